"""Filling in the template. A passage is printed only if the results bear it out."""

import functools
from collections.abc import Callable

import jinja2

from decision_waves.article.ingredients import TEMPLATE
from decision_waves.article.named_results import NotAssessedError, Results
from decision_waves.article.numbers import FILTERS


def write_article(results: Results, description: str) -> tuple[str, list[str]]:
    """The Markdown, and the topics that it had to withhold. `description` names seed and effort."""
    withheld = []

    def passage(topic: str, caller: Callable[[], str]) -> str:
        try:
            return caller()
        except NotAssessedError as reason:
            withheld.append(topic)
            return f"*We could not assess {topic}, because {reason}.*\n"

    text = _template().render(r=results, description=description, passage=passage, expect=expect)
    return text, withheld


@functools.cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined,
        extensions=["jinja2.ext.do"],
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {each.__name__: each for each in FILTERS}
    return environment.from_string(TEMPLATE.read_text(encoding="utf-8"))


def expect(holds: bool, premise: str) -> None:
    """Withhold the passage unless the premise of its next sentence holds."""
    if not holds:
        raise NotAssessedError(f"these results do not show that {premise}")
