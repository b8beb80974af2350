"""Estimators that take the run as the unit, since the agents of a group are correlated."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

Columns: TypeAlias = Mapping[str, NDArray]
Row: TypeAlias = dict[str, Any]  # some of COLUMNS
COLUMNS = ("group_size", "series", "x", "lower", "upper", "value", "standard_error")
Z_95 = 1.959964


class Estimate(NamedTuple):
    """A value and its standard error. Either is NaN if there is too little to estimate it from."""

    value: float
    standard_error: float


NOTHING = Estimate(math.nan, math.nan)


def ratio(counted: ArrayLike, out_of: ArrayLike = 1) -> Estimate:
    """Σ counted / Σ out_of over runs, with the delta method's standard error."""
    y, n = np.broadcast_arrays(np.asarray(counted, float), np.asarray(out_of, float))
    runs, total = int(np.count_nonzero(n)), float(n.sum())
    if runs == 0:
        return NOTHING
    value = float(y.sum()) / total
    return Estimate(value, float(standard_error(np.square(y - value * n).sum(), runs, total)))


def standard_error(squared_residuals: Any, runs: int, total: float) -> Any:
    """The standard error of a ratio whose denominators, in `runs` runs, sum to `total`."""
    correction = runs / (runs - 1) if runs > 1 else math.nan
    return np.sqrt(squared_residuals * correction) / total


def quantile(
    values: NDArray, level: float, weights: NDArray | None = None, run: NDArray | None = None
) -> Estimate:
    """A weighted quantile. Its error is that of the share below it, mapped back (Woodruff)."""
    if not len(values):
        return NOTHING
    weights = np.ones(len(values)) if weights is None else weights
    run = np.arange(len(values)) if run is None else run
    order = np.argsort(values)
    cumulative = np.cumsum(weights[order], dtype=float)

    def at(share: float) -> float:
        index = np.searchsorted(cumulative, share * cumulative[-1])
        return float(values[order[min(index, len(order) - 1)]])

    below = ratio(np.bincount(run, weights * (values <= at(level))), np.bincount(run, weights))
    margin = Z_95 * below.standard_error
    if math.isnan(margin):
        return Estimate(at(level), math.nan)
    return Estimate(at(level), (at(level + margin) - at(level - margin)) / (2 * Z_95))


def as_rows(estimates: Mapping[str, Estimate], group_size: int | None = None) -> list[Row]:
    """Named estimates as rows of a table."""
    return [
        {"group_size": group_size, "series": name, **estimate._asdict()}
        for name, estimate in estimates.items()
    ]


def as_table(rows: Iterable[Row]) -> pd.DataFrame:
    """The one layout that all tables of estimates share."""
    types = dict.fromkeys(COLUMNS, "float64") | {"group_size": "Int64", "series": "str"}
    return pd.DataFrame(list(rows), columns=COLUMNS).astype(types)
