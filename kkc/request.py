"""One reading to convert, with everything that decides its result. Nothing in it ever changes."""

import datetime
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from kkc.lattice.constraints import Span
from kkc.lattice.source import Vocabulary
from kkc.lattice.suppression import Suppression
from kkc.search.context import Context
from kkc.search.costs import Costs
from kkc.search.own_expressions import own_expressions
from kkc.text.kana import Reading

if TYPE_CHECKING:
    from kkc.ranking.style.style import Style


class Request(NamedTuple):
    reading: Reading
    context: Context
    vocabulary: Vocabulary
    costs: Costs
    suppression: Suppression
    written: Sequence[Span] = ()
    """The segments of a text that is being reconverted."""
    time: datetime.time = datetime.time()
    """Of the day, for いま."""
    style: "Style | None" = None
    """None unless the house style chooses something."""

    @classmethod
    def of(cls, reading: Reading, context: Context, costs: Costs) -> "Request":
        dictionary, model, weights, personal, *_ = costs
        corpus = None if "corpus-words" in weights.without else model
        vocabulary = Vocabulary(dictionary, corpus, weights.dropped_kinds, personal)
        if personal.expressions:
            links, coined, favoured = own_expressions(reading.text, context.words, vocabulary)
            vocabulary = vocabulary._replace(coined=coined)
            costs = costs._replace(own_links=links, favoured=favoured)
        return cls(
            reading, context, vocabulary, costs, Suppression(personal.suppressed(reading.text))
        )
