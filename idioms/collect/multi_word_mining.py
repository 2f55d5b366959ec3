"""Lists the corpus's most strongly associated phrases, as candidates for multi_word_mined.tsv.

python -m idioms.collect.multi_word_mining CORPUS_FOLDER
"""

import argparse
import math
import re
import sys
from collections import Counter
from pathlib import Path

from idioms.collect.multi_word_counts import Triple, cached_counts
from idioms.collect.multi_word_phrases import LIGHT_PREDICATES
from kkc.errors import KkcError

MIN_COUNT = 6
# In bits. に, で and と also mark any place, time or means, so they must show more.
MIN_ASSOCIATION = {"を": 4.5, "が": 5.0, "に": 6.5, "で": 9.0, "と": 9.0, "から": 9.0}
LONGEST_NOUN = 5


def candidates(counts: Counter[Triple]) -> dict[Triple, float]:
    """Pointwise mutual information of noun and predicate, given the particle."""
    nouns: Counter[tuple[str, str]] = Counter()
    predicates: Counter[tuple[str, str]] = Counter()
    totals: Counter[str] = Counter()
    for (noun, particle, predicate), count in counts.items():
        nouns[noun, particle] += count
        predicates[particle, predicate] += count
        totals[particle] += count
    found = {}
    for triple, count in counts.items():
        noun, particle, predicate = triple
        if count < MIN_COUNT or len(noun) > LONGEST_NOUN or predicate in LIGHT_PREDICATES:
            continue
        expected = nouns[noun, particle] * predicates[particle, predicate] / totals[particle]
        association = math.log2(count / expected)
        if association >= MIN_ASSOCIATION.get(particle, math.inf):
            found[triple] = association
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description="List candidates for multi-word expressions.")
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    parser.add_argument("--cache", type=Path, help="a file that keeps the corpus's counts")
    arguments = parser.parse_args()
    try:
        modern, old = cached_counts(arguments.corpus, arguments.cache)
    except (KkcError, OSError) as error:
        sys.exit(str(error))
    counts = modern + old
    for triple, association in sorted(candidates(counts).items()):
        # What all its inflections begin with, for by_error.py to look for.
        stem = re.sub("(する|[ぁ-ゖ])$", "", "".join(triple))
        print(*triple, counts[triple], f"{association:.1f}", stem, sep="\t")


if __name__ == "__main__":
    main()
