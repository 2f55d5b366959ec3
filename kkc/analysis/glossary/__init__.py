"""English equivalents of Japanese terms. See docs/gloss.md."""

from typing import TYPE_CHECKING

from kkc.lazy import lazy_names

if TYPE_CHECKING:
    from kkc.analysis.glossary.equivalent import Equivalent, GlossEntry
    from kkc.analysis.glossary.glossary import Glossary

__all__ = ["Equivalent", "GlossEntry", "Glossary"]

# The console imports `short` while the user types, and must not wait for the rest.
if not TYPE_CHECKING:
    __getattr__ = lazy_names(
        __name__, {"equivalent": "Equivalent GlossEntry", "glossary": "Glossary"}
    )
