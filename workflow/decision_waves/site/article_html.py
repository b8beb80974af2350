"""The article's Markdown as part of the page. Any HTML in it stays text."""

import re
from typing import NamedTuple

from markdown_it import MarkdownIt
from markupsafe import Markup

LINKS = {"](../figures/": "](files/", "](claims.md)": "](#claims)"}
PICTURE = re.compile(r"!\[[^]]*\]\((files/[^)]*)\)")


class Part(NamedTuple):
    """The article's title or one section. The style sheets know the `role` "summary"."""

    role: str
    html: Markup


def to_html(markdown: str) -> Markup:
    """Markdown as HTML. Any HTML in it is escaped."""
    return Markup(MarkdownIt("js-default").render(markdown))


def article_parts(markdown: str) -> list[Part]:
    """The article's sections, with links within the page and headings one level lower."""
    for old, new in LINKS.items():
        markdown = markdown.replace(old, new)
    markdown = PICTURE.sub(r"[\g<0>](\1)", markdown)  # each becomes a link to its figure
    parts = []
    for text in re.split(r"^(?=## )", markdown, flags=re.MULTILINE):
        role = "summary" if text.startswith("## Summary\n") else "section"
        lowered = re.sub(r"^#", "##", text, flags=re.MULTILINE)
        parts.append(Part(role, to_html(lowered)))
    return parts
