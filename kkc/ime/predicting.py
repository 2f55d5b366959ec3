"""Predictions: those suggested while a reading is typed or after a commit, and those asked for."""

from dataclasses import replace

from kkc import front_end
from kkc.candidates.predictions.source import Prediction
from kkc.conversion import Conversion
from kkc.ime.composer import Composer
from kkc.ime.draft import Draft
from kkc.ime.session import Session
from kkc.text.unfinished import onward_kana

SHORTEST_SUGGESTED = 2
"""In kana."""
_MOST_SUGGESTED, _MOST_ASKED = 3, 9


def is_suggesting(session: Session) -> bool:
    typed = session.draft.composer.settled_text
    return session.settings.predictions and len(typed) >= SHORTEST_SUGGESTED


def suggestions(session: Session, old: Draft, live: Conversion | None) -> tuple[Prediction, ...]:
    """What to offer unasked, now that a key has turned `old` into the session's draft."""
    composer = session.draft.composer
    if not is_suggesting(session):
        return ()
    if old.state == "composing" and old.composer.text == composer.text and old.predictions:
        return old.predictions
    typed, onward = composer.settled_text, _onward(composer)
    if live and not onward and _finishes_a_key(old, typed):
        # Live conversion has taken this key's time, and the key before has looked ahead.
        fitting = (each for each in old.predictions if each.reading.startswith(typed))
        return tuple(each for each in fitting if each.reading != typed)
    return tuple(
        front_end.suggest(session.converter, typed, _MOST_SUGGESTED, session.context, onward, live)
    )


def _finishes_a_key(old: Draft, typed: str) -> bool:
    """Whether `old` had suggestions made for an unfinished key, which is now a kana."""
    settled = old.composer.settled_text
    was_ahead = len(settled) >= SHORTEST_SUGGESTED and old.composer.text != settled
    return was_ahead and typed != settled and typed.startswith(settled)


def predict(session: Session) -> None:
    """Highlight the first prediction. Those that were suggested keep their places."""
    converter, composer = session.converter, session.draft.composer
    if composer.cells:
        typed, onward = composer.settled_text, _onward(composer)
        found = front_end.predict(converter, typed, _MOST_ASKED, session.context, onward)
    else:
        found = front_end.follow(converter, session.segments, _MOST_ASKED)
    # Another program may have changed the history since they were shown.
    shown = session.draft.predictions
    texts = {prediction.candidate.text for prediction in shown}
    found = [*shown, *(each for each in found if each.candidate.text not in texts)][:_MOST_ASKED]
    if found and not session.draft.shows_keys:
        session.draft = replace(session.draft, predictions=tuple(found), predicted=0)


def follow_on(session: Session) -> None:
    """After a commit that has left no draft."""
    if session.settings.follow_on and still_follows(session):
        found = front_end.follow(session.converter, session.segments, _MOST_SUGGESTED)
        session.draft = replace(session.draft, predictions=tuple(found))


def has_follow_ons(session: Session) -> bool:
    return session.draft.state == "idle" and bool(session.draft.predictions)


def still_follows(session: Session) -> bool:
    """Whether the cursor stands right after the last segment that was committed."""
    return bool(session.segments) and session.context.endswith(session.segments[-1][1])


def dismiss(session: Session) -> None:
    if has_follow_ons(session):
        session.draft = replace(session.draft, predictions=())


def _onward(composer: Composer) -> tuple[str, ...]:
    keys = composer.text[len(composer.settled_text) :]
    return onward_kana(keys, composer.table) if keys else ()
