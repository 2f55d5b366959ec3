"""Where the joined glosses stand among a corpus's phrases, which may hold no equivalent at all."""

from collections.abc import Sequence

import numpy as np

from kkc.analysis.glossary.evidence import Coverage
from kkc.analysis.glossary.ranking import UNATTESTED, weights_of
from kkc.analysis.glossary.retrieval import Rendering
from kkc.analysis.glossary.storage import Floats

COMPETING, LIFTED = 5, 3
# A rendering with less of the best one's weight is too far-fetched to be lifted.
MIN_LIFTED_WEIGHT = 0.2
# A phrase this far above a joined gloss is believed: 自動列車停止装置 is Automatic Train Stop.
CONVINCING = 3.6
LIFT_STEP = 0.3


def rendering_scores(renderings: Sequence[Rendering], scores: Floats, cover: Coverage) -> Floats:
    """For the first few, which rise above the phrases that account for only part of the term."""
    if not renderings:
        return np.zeros(0)
    base = weights_of("combined")[UNATTESTED]
    weights = np.array([each.weight / renderings[0].weight for each in renderings[:COMPETING]])
    own: Floats = base + np.log(weights) / 2
    convinces = scores > base + CONVINCING
    is_fragment = cover.is_partial & (cover.is_one_word | ~convinces)
    # Beside a good phrase of the corpus, more joined glosses would only crowd out its rivals.
    most = 1 if (convinces & ~is_fragment).any() else LIFTED
    count = min(most, int((weights >= MIN_LIFTED_WEIGHT).sum()))
    bar = scores[is_fragment].max(initial=-np.inf)
    own[:count] = np.maximum(own[:count], bar + LIFT_STEP * np.arange(count, 0, -1) / count)
    return own
