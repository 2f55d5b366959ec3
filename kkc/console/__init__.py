"""The input method on a terminal, built on prompt-toolkit. Only `__all__` is public."""

from kkc.console.prompt import attach

__all__ = ["attach"]
