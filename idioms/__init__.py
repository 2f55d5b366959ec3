"""The expression tables and the scripts that collect them. Not installed."""
