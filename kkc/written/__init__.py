"""Written text as words, each with its reading, lemma and word class."""
