"""Space converts, so the spaces between Latin words have to be put back."""

import re
from dataclasses import replace
from functools import reduce

from kkc.ime.composer import Composer
from kkc.ime.draft import Draft
from kkc.ime.repairs.prose import follows_in_english, latin_words_ending
from kkc.text.romaji import Cell, Kind, keys_of

_ADDRESS = re.compile(
    r"(?:(?:https?|s?ftp|file|ssh)://|^www\.[a-z]|^[\w.+-]+@[\w-]+\.(?:com|net|org|jp|[cg]o\.))\Z",
    re.ASCII,
)
_LIST_MARK = re.compile(r"[-*>]|#{1,6}|[0-9]{1,2}\.")


def list_mark(draft: Draft, context: str) -> str:
    """The -, # or 1. that starts a line, with its space, if Space has only just converted it."""
    selection = draft.selection
    if not selection or selection.form[0] or draft.original or (draft.window and draft.window[0]):
        return ""
    keys, starts_line = keys_of(draft.composer.cells), not context.rpartition("\n")[2].strip()
    return f"{keys} " if starts_line and _LIST_MARK.fullmatch(keys) else ""


def words_before_space(draft: Draft, context: str) -> str:
    """The Latin words that end a text which Space has converted, if they are the typed keys."""
    selection = draft.selection
    if not selection or selection.form[0] or draft.original:
        return ""
    last = selection.conversion.text[-1].lower()
    is_typed = last.isascii() and keys_of(selection.meant.cells).lower().endswith(last)
    return latin_words_ending(context) if is_typed else ""


def is_next_word(composer: Composer, after: str) -> bool:
    """Whether the keys so far are better shown as they are: the you of Thank you."""
    is_typed = all(cell.kind is not Kind.GIVEN for cell in composer.cells)
    return is_typed and follows_in_english(keys_of(composer.cells), after)


def without_last_key(composer: Composer) -> Composer:
    empty = Composer(composer.table, script=composer.script)
    return reduce(Composer.typed, keys_of(composer.cells)[:-1], empty)


def with_address(composer: Composer) -> Composer:
    """Once keys can only be an address, they are shown as one, and so are those that follow."""
    cells = composer.cells
    found = _ADDRESS.search(keys := keys_of(cells)) if composer.cursor == len(cells) else None
    if not found or cells[-1].kind is Kind.LATIN:
        return composer
    kept, length = len(cells), 0
    while length < len(keys) - found.start():
        kept -= 1
        length += len(cells[kept].keys)
    cells = (*cells[:kept], *(Cell(key, key, Kind.LATIN) for key in keys[-length:]))
    return replace(composer, cells=cells, cursor=len(cells), unsettled=())
