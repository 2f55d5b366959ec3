"""The inner structure of compound nouns. See docs/compounds.md."""

from kkc.analysis.compounds.parser import CompoundParser
from kkc.analysis.compounds.tree import Compound, Link, Part

__all__ = ["Compound", "CompoundParser", "Link", "Part"]
