"""Typed boundaries between morphemes, and the units that they make (Sato 2004)."""
