"""The stages of one search, from a reading to its scored graph."""

from collections.abc import Sequence

from kkc.dictionary.word_class import BOUNDARY_CLASS
from kkc.search.constraints import Span, constrain
from kkc.search.engine import Engine
from kkc.search.paths import Context, Effort, Search
from kkc.search.pruning import favour, prune, spot_expressions

_WIDEST_SCALE = 3.0
# The paper's costs count bunsetsu and little else. With a dictionary this large they would string
# rare suffixes together (大一階帯海に), so they choose among fewer words.
_PAPER_SCALE = 0.35


def search_reading(
    reading: str, context: Context, engine: Engine, spans: Sequence[Span] = (), count: int = 1
) -> Search:
    """Prepare a search that is wide enough for `count` different texts."""
    dictionary, weights, lattice = engine.dictionary, engine.weights, engine.lattice(reading)
    if "fixed-link" in weights.values:
        spot_expressions(lattice, dictionary)
    if engine.favoured:
        favour(lattice, dictionary, [word.key for word in engine.favoured])
    if spans:
        lattice = constrain(lattice, spans, dictionary)
    before = context.words[-1].right if context.words else BOUNDARY_CLASS
    effort, scale = Effort(), 1.0
    if weights.is_paper:
        scale = _PAPER_SCALE
    if count > 1:
        # Short readings have few texts near the best, so they are searched further.
        scale *= min(_WIDEST_SCALE, 1 + count / len(reading))
        effort = Effort(
            effort.margin * 2 * scale, effort.width * 2 * scale, effort.breadth + 4 * count
        )
    return Search(prune(lattice, dictionary, before, scale), context, engine, effort)
