"""Kana, romaji, and the decoding of files that people saved."""
