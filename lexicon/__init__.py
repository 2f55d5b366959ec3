"""Compiles the dictionary and trains the model. Not installed."""
