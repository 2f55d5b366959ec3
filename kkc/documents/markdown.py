"""Markdown, by way of HTML, which it may hold anyway.

pyromark (pulldown-cmark) takes linear time, where markdown-it-py takes minutes over stray brackets.
"""

import re

import pyromark

from kkc.documents.plain import without_ruby
from kkc.documents.prose import GAP, paragraphs
from kkc.documents.web import html_paragraphs
from kkc.errors import KkcError

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_MATH
)
_FRONT_MATTER = re.compile(
    r"\A\s*(---|\+\+\+)[ \t]*\n(?=[^\n]*[:=]|#).*?^(?:\1|\.\.\.)[ \t]*$", re.S | re.M
)
# Taken out first, since a formula's lines may look like a list or a heading.
_FORMULA = re.compile(r"^\$\$[ \t]*\n[^`$]*+\$\$", re.M)
_ADMONITION_FENCE = re.compile("^:::.*", re.M)
# Site generators' tags, attribute lists, and Obsidian's comments and embeds.
_TEMPLATE_TAGS = re.compile(
    r"\{\{[^{}]*\}\}|\{%[^{}]*%\}|\{[#.:][^{}]*\}|%%[^%]*%%|!\[\[[^\[\]]*\]\]"
)
_RUBY = re.compile(r"\{([^{}|]+)\|[^{}]+\}")
_WIKI_LINK = re.compile(r"\[\[(?:[^\[\]|]*\|)?([^\[\]|]*)\]\]")
# CommonMark sees no emphasis in これは**「大事」**です, but the writer meant one.
_STRAY_EMPHASIS = re.compile(r"\*\*+")


def read_markdown(text: str) -> list[str]:
    text = _FRONT_MATTER.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))
    markup = _rendered(_ADMONITION_FENCE.sub("", _FORMULA.sub("\n", text)))
    # Many sites show each line end, so it need not lie within a sentence.
    return paragraphs(map(_without_extensions, html_paragraphs(markup, keeps_lines=True)))


def _rendered(text: str) -> str:
    try:
        return pyromark.html(text, options=_OPTIONS)
    except BaseException as error:  # Rust's panic is no Exception, and cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        raise KkcError("the Markdown parser failed on it") from None


def _without_extensions(text: str) -> str:
    text = _STRAY_EMPHASIS.sub("", _TEMPLATE_TAGS.sub(GAP, text))
    return without_ruby(_WIKI_LINK.sub(r"\1", _RUBY.sub(r"\1", text)))
