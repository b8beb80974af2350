"""Checks on the numbers and words that users give, shared by the library, command and config."""

import math
from collections.abc import Collection
from numbers import Integral, Real
from sys import float_info

from decision_waves.errors import InputError, suggestion

PARAMETER_RANGE = (1e-12, 1e12)
EFFORT_RANGE = (0.01, 100.0)
MAX_CORES = 1024


def positive_number(
    name: str, value: object, limits: tuple[float, float] = PARAMETER_RANGE
) -> float:
    """`value` as a float within `limits`, or an error that says why it cannot be `name`."""
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < value < math.inf:  # type: ignore[operator]
        raise InputError(f"{name} must be a positive, finite number, not {value!r}")
    low, high = limits
    if value < low or not value <= high:
        shown = str(value).removesuffix(".0")
        raise InputError(f"{name} is {shown}, outside the limits of {low:g} to {high:g}")
    return float(value)


def zero_or_positive(name: str, value: object) -> float:
    """`value` as a finite float that is not negative, or an error that says why it is none."""
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= value <= float_info.max:  # type: ignore[operator]
        raise InputError(f"{name} must be 0 or a positive, finite number, not {value!r}")
    return abs(float(value))


def whole_number(name: str, value: object, low: int, high: int) -> int:
    """`value` as an int from `low` to `high`, or an error that says why it is none."""
    whole = isinstance(value, Integral) or (isinstance(value, Real) and float(value).is_integer())
    if isinstance(value, bool) or not whole:
        raise InputError(f"{name} must be a whole number, not {value!r}")
    number: int = int(value)  # type: ignore[call-overload]
    if not low <= number <= high:
        raise InputError(f"{name} is {number:,}, outside the limits of {low:,} to {high:,}")
    return number


def one_of(name: str, value: object, known: Collection[str]) -> str:
    """`value` if it is among the `known` words, or an error that suggests one."""
    if not isinstance(value, str) or value not in known:
        raise InputError(f"{name} cannot be {value!r}. {suggestion(str(value), known)}")
    return value
