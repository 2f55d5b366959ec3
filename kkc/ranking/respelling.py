"""As in the paper, the search is done before another spelling is swapped in."""

from collections.abc import Sequence

from kkc.dictionary.entry import Word, place
from kkc.lattice.constraints import Span
from kkc.ranking.context_spelling import in_context_spelling, latest_spellings
from kkc.ranking.habits import in_usual_spelling, unusual_words
from kkc.ranking.settled import in_rivals_place
from kkc.search.path import Path
from kkc.search.search import Query


def respelled(path: Path, query: Query, fixed: Sequence[Span]) -> Path:
    """In the spellings of the context and of the user, except for words that were chosen."""
    recall, dictionary = query.costs.personal.recall, query.costs.dictionary
    latest = latest_spellings(query.context.topic)
    author = query.costs.personal.author
    if not recall and not author and not any(word.key in latest for word in path.words):
        return path
    chosen = {start for span in fixed if span.words for start in range(span.start, span.end)}
    reading = query.pruned.lattice.reading
    words: list[Word] = []
    is_unusual = unusual_words(path.words, query.costs)
    for index, (start, end, word) in enumerate(place(path.words)):
        if start not in chosen:
            kana = reading[start:end]
            if is_unusual[index]:
                word = in_usual_spelling(word, kana, words[-1] if words else None, query.costs)
            word = in_context_spelling(word, kana, latest, dictionary)
            following = path.words[index + 1] if index + 1 < len(path.words) else None
            if recall:
                before = [*query.context.words[-2:], *words[-2:]]
                if settled := recall.settled(word, kana, before, dictionary):
                    word = in_rivals_place(path, index, settled, query.costs)
                word = recall.respelled(word, kana, before, following, dictionary)
            word = author.restyled(word, following) if author else word
        words.append(word)
    return path._replace(words=tuple(words))
