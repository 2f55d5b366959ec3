"""The named cost terms. Each can be switched off, and `explain` gives each one's share."""

TERMS = {
    "word": "each word's cost in the dictionary",
    "connection": "the dictionary's cost of one word class after another",
    "bunsetsu": "each extended bunsetsu, and its affixes",
    "inter-bunsetsu": "how one bunsetsu fits the next",
    "functional": "functional expressions (に対して)",
    "one-word": "one-word expressions (一石を投じる)",
    "multi-word": "multi-word expressions (油を…売る)",
    "concord": "adverbs that call for an ending (めったに…ない)",
    "word-pair": "learned dependencies of a word on a word",
    "class-word": "learned dependencies between a meaning class and a word",
    "class-pair": "learned dependencies between two meaning classes",
    "dependency": "all links between words: concord, and the four strengths of dependency",
    "ngram": "word n-grams",
    "compound": "co-occurrence of the elements of a compound noun",
    "topic": "the other content words of the sentence and the context",
    "neural": "the neural ranker: how well each word fits all the words around it",
    "corpus-words": "katakana words that only the corpus has",
    "learned": "the user's earlier choices",
    "author": "the user's own words and spellings, as counted in their documents and commits",
}
