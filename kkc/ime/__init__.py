"""The key-driven input method that every front end shares. Only `__all__` is public."""

from kkc.ime.input_method import InputMethod
from kkc.ime.settings import Settings
from kkc.ime.view import Piece, View

__all__ = ["InputMethod", "Piece", "Settings", "View"]
