"""Filling in the template. A passage is printed only if the results bear it out."""

import functools
import math
from collections.abc import Callable

import jinja2

from decision_waves.article.ingredients import TEMPLATE
from decision_waves.article.named_results import NotAssessedError, Results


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
    environment.filters |= {each.__name__: each for each in (percent, points, count, about, up)}
    return environment.from_string(TEMPLATE.read_text(encoding="utf-8"))


def expect(holds: bool, premise: str) -> None:
    """Withhold the passage unless the premise of its next sentence holds."""
    if not holds:
        raise NotAssessedError(f"these results do not show that {premise}")


def percent(share: float, digits: int = 1) -> str:
    """0.731 as 73.1%."""
    return f"{share:.{digits}%}"


def points(difference: float, digits: int = 1) -> str:
    """A difference of two shares, in percentage points."""
    return f"{100 * difference:.{digits}f}".replace("-", "−")


def count(number: float) -> str:
    """10000.0 as 10,000."""
    return f"{number:,.0f}"


def about(number: float) -> str:
    """To two significant digits: 941 as 940, and 0.0597 as 0.060."""
    rounded = float(f"{number:.2g}")
    return f"{rounded:,.{max(0, 1 - math.floor(math.log10(abs(rounded) or 1)))}f}"


def up(number: float, digits: int) -> float:
    """Rounded up, so that a bound is still true as printed."""
    return math.ceil(number * 10**digits) / 10**digits
