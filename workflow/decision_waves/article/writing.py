"""Filling in the template. A passage is printed only if the results bear it out."""

import functools
from collections.abc import Callable
from types import SimpleNamespace

import jinja2

from decision_waves.article import own_passages, passages
from decision_waves.article.ingredients import TEMPLATE
from decision_waves.article.named_results import NotAssessedError, Results
from decision_waves.article.numbers import FILTERS


def write_article(results: Results, description: str) -> tuple[str, list[str]]:
    """The Markdown, and the topics that it had to withhold. `description` names seed and effort."""
    withheld, functions = [], vars(passages) | vars(own_passages)

    def passage(topic: str, caller: Callable[[SimpleNamespace], str]) -> str:
        try:
            return caller(SimpleNamespace(**functions[topic.replace(" ", "_")](results)))
        except NotAssessedError as reason:
            withheld.append(topic)
            return f"*We could not assess {topic}, because {reason}.*\n"

    return _template().render(description=description, passage=passage), withheld


@functools.cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {each.__name__: each for each in FILTERS}
    return environment.from_string(TEMPLATE.read_text(encoding="utf-8"))
