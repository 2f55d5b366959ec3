"""Draws the real console, as tmux shows it: python -m benchmarks.screenshot docs/console.png.

Needs tmux, Pillow, and the fonts of Debian's fonts-noto-cjk and fonts-dejavu-core.
"""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont
from prompt_toolkit.formatted_text import ANSI, to_formatted_text
from prompt_toolkit.styles import Attrs, Style
from prompt_toolkit.utils import get_cwidth

from benchmarks.tmux import KKC, Tmux

THEMES = {"dark": ("#e4e4e4", "#1c1c1c"), "light": ("#1c1c1c", "#ffffff")}
_COLUMNS, _ROWS = 80, 20
_CELL_WIDTH, _CELL_HEIGHT, _BASELINE, _MARGIN = 12, 28, 22, 12
_FONTS = Path("/usr/share/fonts")
# Keys, and what is on the screen once they have been handled.
_SCENE = (
    (("F2", "F4", "sonohanashiniharawohidokutateta.", "Space", "Enter", "Enter"), "立てた。"),
    (("karehaaburawoitsumoutteiru.", "Space", "Enter", "Enter"), "いる。"),
    (("kanojohakitengatotemokiku", "Space", "End", "Space"), ">2"),
    (("Up",), ">1 利く"),
)


def picture(screen: str, columns: int, theme: str) -> Image.Image:
    """`screen` is what `capture-pane -e` prints."""
    ink, paper = THEMES[theme]
    size = columns * _CELL_WIDTH + 2 * _MARGIN, screen.count("\n") * _CELL_HEIGHT + 2 * _MARGIN
    image = Image.new("RGB", size, paper)
    draw, fonts = ImageDraw.Draw(image), _fonts()
    for column, row, character, look in _cells(screen):
        colour, background = _colour(look.color, ink), _colour(look.bgcolor, paper)
        if look.reverse:
            colour, background = background, colour
        cells = get_cwidth(character)
        left, top = _MARGIN + column * _CELL_WIDTH, _MARGIN + row * _CELL_HEIGHT
        right, bottom = left + max(1, cells * _CELL_WIDTH) - 1, top + _CELL_HEIGHT - 1
        draw.rectangle((left, top, right, bottom), background)
        font = fonts[character >= "\u3000", bool(look.bold)]
        draw.text((left, top + _BASELINE), character, colour, font, anchor="ls")
        if look.underline:
            draw.line((left, bottom - 1, right, bottom - 1), colour, 2)
    return image


def _colour(value: str | None, default: str) -> str:
    return default if value in (None, "", "ansidefault") else f"#{value}"


def _fonts() -> dict[tuple[bool, bool], ImageFont.FreeTypeFont]:
    """By whether a character is Japanese, and whether it is bold."""
    files = {
        (False, False): ("truetype/dejavu/DejaVuSansMono.ttf", 20),
        (False, True): ("truetype/dejavu/DejaVuSansMono-Bold.ttf", 20),
        (True, False): ("opentype/noto/NotoSansCJK-Regular.ttc", 23),
        (True, True): ("opentype/noto/NotoSansCJK-Bold.ttc", 23),
    }
    return {kind: ImageFont.truetype(_FONTS / name, size) for kind, (name, size) in files.items()}


def _cells(screen: str) -> Iterator[tuple[int, int, str, Attrs]]:
    column = row = 0
    for style, character, *_ in to_formatted_text(ANSI(screen)):
        if character == "\n":
            column, row = 0, row + 1
            continue
        yield column, row, character, Style([]).get_attrs_for_style_str(style)
        column += get_cwidth(character)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("--theme", choices=THEMES, default="dark")
    arguments = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        Tmux(f"{KKC} edit --profile . 日記.txt", Path(folder), _COLUMNS, _ROWS) as terminal,
    ):
        terminal.wait_for("F1")
        for keys, shown in _SCENE:
            terminal.send(*keys)
            terminal.wait_for(shown)
        screen = terminal.screen(with_colours=True)
    picture(screen, _COLUMNS, arguments.theme).save(arguments.output, optimize=True)


if __name__ == "__main__":
    main()
