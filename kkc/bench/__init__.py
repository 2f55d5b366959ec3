"""Accuracy and latency of kkc and of other converters."""
