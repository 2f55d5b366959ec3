"""Learns from what the user has written: docs/writing.md."""
