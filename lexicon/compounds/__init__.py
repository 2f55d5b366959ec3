"""Trains the statistics and fits the weights that kkc.analysis.compounds reads."""
