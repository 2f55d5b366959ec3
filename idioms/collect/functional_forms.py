"""Conjugates the last word of a functional expression."""

from functools import cache

from idioms.collect.functional_grammar import SOURCES, read_fields
from kkc.errors import KkcError


@cache
def _paradigms() -> list[list[str]]:
    rows = read_fields(SOURCES / "functional_paradigms.tsv")
    return sorted(rows, key=lambda row: -len(row[1]))


def inflected_forms(reading: str, inflects: str | None) -> list[str]:
    """The reading (split by /) and its conjugated forms, all without slashes."""
    if inflects is None:
        return [reading.replace("/", "")]
    text = f"/{reading}"
    for kind, ending, forms in _paradigms():
        if kind == inflects and text.endswith(ending):
            stem = text.removesuffix(ending)
            return [(stem + form).replace("/", "") for form in (ending, *forms.split(","))]
    raise KkcError(f"{reading} does not end like any {inflects}")
