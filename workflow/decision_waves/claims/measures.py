"""Tests of trends and shapes. Each turns estimates at several sizes into one or more estimates.

A claim names one of these functions, which takes sizes, values and standard errors.
Different sizes use different random numbers, so their errors are independent.
"""

import math

import numpy as np
from numpy.typing import NDArray

from decision_waves.claims.evidence import Z
from decision_waves.statistics.estimates import Estimate


def each(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    places = [f"N = {size}" if len(sizes) > 1 else "" for size in sizes]
    return dict(zip(places, map(Estimate, values, errors), strict=True))


def steps(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    places = [f"step from N = {size}" for size in sizes[:-1]]
    changes = map(Estimate, np.diff(values), np.hypot(errors[1:], errors[:-1]))
    return dict(zip(places, changes, strict=True))


def odd_to_even(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    """The mean step from an odd size to the next. The sizes must come in such pairs."""
    weights = np.where(sizes % 2, -2, 2) / len(sizes)
    return {"step from odd to even N": _combined(weights, values, errors)}


def mean(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    return {"": _combined(np.full(len(sizes), 1 / len(sizes)), values, errors)}


def slope(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    return {"slope in ln N": _combined(_fit(np.log(sizes), 1)[1], values, errors)}


def even_minus_odd(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    weights = _fit(np.log(sizes), 2, sizes % 2 == 0)[-1]
    return {"even less odd N": _combined(weights, values, errors)}


def crossing(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    """Where a straight line in ln N passes zero, with the delta method's error."""
    intercept, gradient = _fit(np.log(sizes), 1)
    rise = float(gradient @ values)
    log_size = -float(intercept @ values) / rise
    error = _combined(intercept + log_size * gradient, values, errors).standard_error / abs(rise)
    size = math.exp(min(log_size, 50))
    return {"": Estimate(size, size * error)}


def bracket(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    """The first size above zero and the size before, as an estimate with that 99% interval."""
    above = min(sizes[values > 0], default=math.inf)
    if above == math.inf:
        return {"": Estimate(math.inf, 0.0)}
    below = max(sizes[sizes < above], default=1)
    return {"": Estimate((below + above) / 2, (above - below) / 2 / Z)}


def exponent(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    return {"": _combined(_fit(np.log(sizes), 1)[1], np.log(values), errors / values)}


def first_size(sizes: NDArray, values: NDArray, errors: NDArray) -> dict[str, Estimate]:
    return {"": Estimate(float(min(sizes[values > 0], default=math.inf)), 0.0)}


def _fit(x: NDArray, degree: int, *more: NDArray) -> NDArray:
    """Least squares as weights: a row for each coefficient, to be multiplied by the values."""
    return np.linalg.pinv(np.column_stack([np.vander(x, degree + 1, increasing=True), *more]))


def _combined(weights: NDArray, values: NDArray, errors: NDArray) -> Estimate:
    return Estimate(float(weights @ values), float(np.linalg.norm(weights * errors)))
