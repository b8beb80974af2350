"""Checks on the numbers and words that users give, shared by the library, command and config."""

import contextlib
import math
from collections.abc import Collection
from numbers import Integral, Real

from decision_waves.errors import InputError, suggestion

PARAMETER_RANGE = (1e-12, 1e12)
EFFORT_RANGE = (0.01, 100.0)
MAX_CORES = 1024
ROUNDING = 2e-7  # of a value: what single precision, or printing it and typing it again, can lose


def exceeds(value: float, limit: float) -> bool:
    """Whether a positive value is above a computed limit by more than rounding."""
    return value > limit * (1 + ROUNDING)


def positive_number(
    name: str, value: object, limits: tuple[float, float] = PARAMETER_RANGE
) -> float:
    """`value` as a float within `limits`, or an error that says why it cannot be `name`."""
    number, (low, high) = _as_float(value), limits
    if not number > 0:
        raise InputError(f"{name} must be a positive, finite number, not {value!r}")
    if not low <= number <= high:
        shown = str(value).removesuffix(".0")
        raise InputError(f"{name} is {shown}, outside the limits of {low:g} to {high:g}")
    return number


def zero_or_positive(name: str, value: object) -> float:
    """`value` as a finite float that is not negative, or an error that says why it is none."""
    if not _as_float(value) >= 0:
        raise InputError(f"{name} must be 0 or a positive, finite number, not {value!r}")
    return _as_float(value)


def finite_number(name: str, value: object) -> float:
    """`value` as a finite float of either sign, or an error that says why it is none."""
    if math.isnan(number := _as_float(value)):
        raise InputError(f"{name} must be a finite number, not {value!r}")
    return number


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


def _as_float(value: object) -> float:
    """NaN for all but finite numbers. Compared as it is, NumPy's float32 could overflow."""
    if isinstance(value, Real) and not isinstance(value, bool):
        with contextlib.suppress(OverflowError):
            if math.isfinite(value):
                return float(value) + 0.0  # which turns −0 into 0
    return math.nan
