"""Typing and editing the reading."""

from dataclasses import replace

from kkc import front_end
from kkc.conversion import Conversion
from kkc.errors import KkcError
from kkc.ime import spacing
from kkc.ime.committing import commit_if_converted, discard
from kkc.ime.composer import Composer
from kkc.ime.draft import Draft
from kkc.ime.predicting import is_suggesting, suggestions
from kkc.ime.session import LONGEST_READING, Session
from kkc.ime.settings import kana_keys_of


def type_key(session: Session, key: str) -> None:
    """Typing on while converting commits."""
    old, settings = session.draft, session.settings
    knows_latin = settings.english and settings.typing == "romaji"
    if knows_latin and (mark := spacing.list_mark(old, session.context)):
        session.write(mark)
        session.draft = old = session.empty_draft()
    commit_if_converted(session)
    composer, kana = session.draft.composer, kana_keys_of(settings).get(key)
    # The last character of shift+0 is its key.
    composer = composer.typed_kana(kana, key[-1]) if kana else composer.typed(key)
    if knows_latin:
        composer = spacing.with_address(composer)
        if after := spacing.words_before_space(old, session.context):
            session.draft = replace(session.draft, after=after)
    compose(session, composer)


def insert(session: Session, text: str) -> None:
    commit_if_converted(session)
    compose(session, session.draft.composer.inserted(text))


def move(session: Session, by: int) -> None:
    composer, selection = session.draft.composer, session.draft.selection
    if selection:
        session.select(selection.focused(selection.focus + by))
    else:
        compose(session, composer.moved(composer.cursor + by))


def delete(session: Session, offset: int) -> None:
    composer = session.draft.composer
    if session.draft.shows_keys and offset:
        composer = spacing.without_last_key(composer)
    elif session.draft.state == "composing":
        composer = composer.without(composer.cursor + offset, composer.cursor + offset + 1)
    elif session.draft.selection:
        session.draft = replace(session.draft, shows_kana=True)
    compose(session, composer)


def cancel(session: Session) -> None:
    """One step back: the window, the conversion, then the reading."""
    draft = session.draft
    if draft.selection and draft.window and draft.window[0]:
        session.select(draft.selection.restored())
    elif draft.selection and draft.original:
        discard(session)
    elif draft.selection or draft.shows_keys or (draft.live and draft.predicted is None):
        session.draft = replace(draft, shows_kana=True)
        compose(session, draft.composer)
        if draft.selection and draft.selection.meant.text != draft.composer.text:
            session.draft = replace(session.draft, proposal=draft.proposal)
    elif draft.predicted is not None:
        compose(session, draft.composer)
    else:
        discard(session)


def compose(session: Session, composer: Composer) -> None:
    """Show a reading, with its live conversion and its suggestions."""
    if len(composer.cells) > LONGEST_READING:
        raise KkcError(f"a reading holds at most {LONGEST_READING} characters: convert it first")
    old = session.draft
    after = old.after if session.context.endswith(old.after) else ""
    if not composer.cells:
        # A table's special key shows nothing, but the next key needs it.
        empty = Draft(composer) if composer.unsettled else session.empty_draft()
        session.draft = replace(empty, after=after)
        return
    session.draft = Draft(composer, shows_kana=old.shows_kana, original=old.original, after=after)
    if composer.cursor < len(composer.cells):
        return
    if after and not old.shows_kana and spacing.is_next_word(composer, after):
        session.draft = replace(session.draft, shows_keys=True)
    elif composer.settled_text and composer.is_typable:
        live = _live_conversion(session, old)
        found = suggestions(session, old, live)
        session.draft = replace(session.draft, live=live, predictions=found)


def _live_conversion(session: Session, old: Draft) -> Conversion | None:
    """Where there is none, the time between keys goes into making Space quick."""
    draft, converter = session.draft, session.converter
    text, same = draft.composer.settled_text, draft.has_the_kana_of(old)
    # Whoever chose a katakana mode wants to see katakana.
    if session.settings.live_conversion and not draft.shows_kana and session.mode == "hiragana":
        return (same and old.live) or converter.convert(text, session.context)
    if not same and not is_suggesting(session):  # Predicting does the same work.
        front_end.prepare(converter, text, session.context)
    return None
