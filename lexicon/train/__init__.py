"""Trains the model from a folder of text: python -m lexicon.train."""
