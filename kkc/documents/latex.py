"""LaTeX, in one pass and without expanding macros.

pylatexenc takes 15 seconds for a million characters, and fails on deep nesting.
"""

import re

from kkc.documents.prose import GAP, flowed, paragraphs

# What becomes of each braced argument: k is kept, d is dropped. The text around these runs on.
_INLINE = {
    **dict.fromkeys(["emph", "underline", "uline", "mbox", "text", "kenten", "bou"], "k"),
    **{f"text{face}": "k" for face in ["bf", "it", "sf", "rm", "sl", "sc", "gt", "mc", "normal"]},
    **dict.fromkeys(["label", "index", "sout", "deleted", "todo", "hspace", "color"], "d"),
    **dict.fromkeys(["ruby", "jruby", "replaced"], "kd"),
    **dict.fromkeys(["textcolor", "colorbox", "href"], "dk"),
    "added": "k",
}
# The kept argument of these is a paragraph of its own. Any other command's arguments are dropped.
_APART = {
    **dict.fromkeys(["part", "chapter", "section", "subsection", "subsubsection"], "k"),
    **dict.fromkeys(["paragraph", "subparagraph", "title", "subtitle", "frametitle"], "k"),
    **dict.fromkeys(["caption", "footnote", "footnotetext", "item", "fbox", "centerline"], "k"),
    **dict.fromkeys(["multicolumn", "multirow"], "ddk"),
    "parbox": "dk",
}
_SWITCHES = re.compile(
    "bf|it|em|rm|sf|gt|mc|(?:bf|md)series|(?:it|sl|up)shape|(?:rm|sf|gt|mc)family"
    "|small|[lL]arge|noindent|relax|protect"
)
_LEFT_OUT_ENVIRONMENTS = re.compile(
    r"(?:[vV]erbatim|lstlisting|minted|alltt|comment|filecontents|Shaded|quote|quotation|verse"
    r"|equation|align|alignat|flalign|gather|multline|eqnarray|math|displaymath|algorithmic"
    r"|tikzpicture|picture|thebibliography)\*?"
)
_TOKEN = re.compile(
    r"(?P<text>[^\\%${}&~\n]+|\n(?![ \t]*\n))"
    r"|(?P<comment>%[^\n]*(?:\n(?![ \t]*\n)[ \t]*)?)"
    r"|\\(?P<edge>begin|end)\s*\{(?P<environment>[^{}\\]*)\}"
    r"|\\(?:verb\*?|lstinline(?:\[[^\[\]\n]*\])?)(?P<delimiter>[^A-Za-z{\s])"
    r"|(?P<address>\\(?:url|path)\{[^{}]*\})"
    r"|\\(?P<command>[A-Za-z@]+)\*?[ \t]*"
    r"|(?P<maths>\$\$?|\\[(\[])"
    r"|\\(?P<escaped>[%$&#_{} ])"
    r"|\\\\\*?(?:\[[^\[\]\n]*\])?|\\.|.",
    re.S,
)
_ARGUMENT = re.compile(r"(?:\[[^\[\]]{0,500}\]|#\d)*+(\{)?")
_GROUP_PART = re.compile(r"\\(?:url|href)\{[^{}]*\}|\\.|%[^\n]*|[{}]", re.S)
_ADDRESS_ARGUMENT = re.compile(r"[^{}\\\n]*\}")
# No formula reaches over an empty line, so a stray $ loses one paragraph.
_MATHS_PART = re.compile(r"\\.|\$\$?|%[^\n]*|\n[ \t]*\n", re.S)
_MATHS_ENDS = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_BEGINNING = re.compile(r"^[^%\n]*?\\begin\{document\}", re.M)
_FALSE_END = re.compile(r"\\(?:fi|else)(?![A-Za-z])")
_LIGATURES = {"``": "“", "''": "”", "---": "—"}


def read_latex(text: str) -> list[str]:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    beginning = _BEGINNING.search(text)
    prose = _Reader(text, beginning.end() if beginning else 0).read()
    for ligature, character in _LIGATURES.items():
        prose = prose.replace(ligature, character)
    return paragraphs([flowed(prose)])


class _Reader:
    def __init__(self, text: str, start: int) -> None:
        self._text = text
        self._at = start
        self._prose: list[str] = []
        # For each open brace: what its end writes, and the arguments that are still to come.
        self._groups: list[tuple[str, str]] = []

    def read(self) -> str:
        while token := _TOKEN.match(self._text, self._at):
            self._at = token.end()
            self._take(token)
        return "".join(self._prose)

    def _take(self, token: re.Match[str]) -> None:
        if kept := token["text"] or token["escaped"]:
            self._prose.append(kept)
        elif token["command"]:
            self._command(token["command"])
        elif token[0] == "{":
            self._groups.append(("", ""))
        elif token[0] == "}":
            if self._groups:
                self._arguments(*self._groups.pop())
        elif token[0] == "~":
            self._prose.append(" ")
        elif token["comment"] is None:
            self._prose.append(GAP)
            if token["maths"]:
                self._skip_maths(_MATHS_ENDS[token["maths"]])
            elif token["delimiter"]:
                self._skip_past(re.compile(f"[{re.escape(token['delimiter'])}\n]"))
            elif token["edge"]:
                self._environment(token["edge"], token["environment"])

    def _command(self, name: str) -> None:
        if name in _INLINE:
            self._arguments("", _INLINE[name])
        elif name in _APART:
            self._arguments(GAP, _APART[name])
        elif name == "iffalse":
            self._skip_past(_FALSE_END)
        elif name in ("tt", "ttfamily") and self._groups:
            self._skip_group()
            self._arguments(GAP, self._groups.pop()[1])
        elif not _SWITCHES.fullmatch(name):
            self._drop_arguments()

    def _environment(self, edge: str, name: str) -> None:
        if edge == "end":
            if name == "document":
                self._at = len(self._text)
        elif _LEFT_OUT_ENVIRONMENTS.fullmatch(name):
            self._skip_past(re.compile(rf"\\end\s*\{{{re.escape(name)}\}}"))
        else:
            self._drop_arguments()

    def _arguments(self, edge: str, fates: str) -> None:
        """Read up to the next argument that is kept."""
        self._prose.append(edge)
        for at, fate in enumerate(fates):
            if not self._opens_argument():
                return
            if fate == "k":
                self._groups.append((edge, fates[at + 1 :]))
                return
            self._skip_group()

    def _drop_arguments(self) -> None:
        self._prose.append(GAP)
        while self._opens_argument():
            self._skip_group()

    def _opens_argument(self) -> bool:
        found = _ARGUMENT.match(self._text, self._at)
        assert found
        self._at = found.end()
        return bool(found[1])

    def _skip_group(self) -> None:
        # The % of an address begins no comment.
        if simple := _ADDRESS_ARGUMENT.match(self._text, self._at):
            self._at = simple.end()
            return
        depth = 1
        for part in _GROUP_PART.finditer(self._text, self._at):
            depth += (part[0] == "{") - (part[0] == "}")
            if not depth:
                self._at = part.end()
                return
        self._at = len(self._text)

    def _skip_maths(self, end: str) -> None:
        for part in _MATHS_PART.finditer(self._text, self._at):
            if part[0].startswith((end, "\n")):
                self._at = part.start() + len(end)
                return
        self._at = len(self._text)

    def _skip_past(self, end: re.Pattern[str]) -> None:
        found = end.search(self._text, self._at)
        self._at = found.end() if found else len(self._text)
