"""The one exception that kkc raises for a caller's mistake."""


class KkcError(Exception):
    """Bad input or unusable data. The message is one line that names the cause."""
