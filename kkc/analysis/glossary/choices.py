"""What a caller can choose. The command line reads this at every start, so it imports little."""

from typing import Literal, get_args

Method = Literal["combined", "dictionary", "corpus", "paper"]

METHODS: tuple[Method, ...] = get_args(Method)
DEFAULT_LIMIT = 25
MOST_EQUIVALENTS = 500
