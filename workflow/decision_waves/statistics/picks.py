"""A choice among estimates, such as the best of some sizes, and how else it could have fallen."""

import math
from collections.abc import Iterable, Mapping
from typing import TypeVar

from decision_waves.statistics.estimates import Estimate

Option = TypeVar("Option")

CLOSE_CALL = 5 * math.sqrt(2)  # standard errors: five of the difference between two samples
SEPARATOR = "; "


def close_to_best(estimates: Mapping[Option, Estimate]) -> list[Option]:
    """The options that other random numbers could have put highest, the best among them."""
    known = {option: each for option, each in estimates.items() if not math.isnan(each.value)}
    best = max(known.values(), default=None)
    return [
        option
        for option, (value, error) in known.items()
        if best and best.value - value <= CLOSE_CALL * math.hypot(error, best.standard_error)
    ]


def listed(options: Iterable[object]) -> str:
    """Some options as the text of a cell in an `_alternatives` column."""
    return SEPARATOR.join(dict.fromkeys(map(str, options)))
