"""Estimators that take the run as the unit, since the agents of a group are correlated."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    import pandas as pd

Row: TypeAlias = dict[str, Any]  # some of COLUMNS
COLUMNS = ("group_size", "series", "x", "lower", "upper", "value", "standard_error")
Z_95 = 1.959964
EXPECTED = "expected_"  # before a statistic's name, marks its value without the noise of plain runs


class Estimate(NamedTuple):
    """A value and its standard error. Either is NaN if there is too little to estimate it from."""

    value: float
    standard_error: float


NOTHING = Estimate(math.nan, math.nan)
Estimates: TypeAlias = dict[str, Estimate]


class Mean(NamedTuple):
    """What to estimate: the mean over runs of `counted`, divided by that of `out_of`."""

    counted: ArrayLike
    out_of: ArrayLike = 1


class Quantile(NamedTuple):
    """What to estimate: a quantile of times, each of which `counts` agents had in its `run`."""

    level: float
    values: NDArray
    run: NDArray
    counts: NDArray | int = 1
    since_start: bool = False  # whether the times are measured from the start of the run


def ratio(counted: ArrayLike, out_of: ArrayLike = 1) -> Estimate:
    """Σ counted / Σ out_of over runs, with the delta method's standard error."""
    y, n = np.broadcast_arrays(counted, out_of)
    runs, total = int(np.count_nonzero(n)), float(n.sum())
    if runs == 0:
        return NOTHING
    value = float(y.sum()) / total
    residuals = value * n - y
    squared = np.einsum("i,i", residuals, residuals)  # BLAS's sum would depend on its threads
    return Estimate(value, float(standard_error(squared, runs, total)))


def standard_error(squared_residuals: Any, runs: int, total: float) -> Any:
    """The standard error of a ratio whose denominators, in `runs` runs, sum to `total`."""
    correction = runs / (runs - 1) if runs > 1 else math.nan
    return np.sqrt(squared_residuals * correction) / total


class Estimator:
    """For plain runs, which all count alike."""

    def ratio(self, counted: ArrayLike, out_of: ArrayLike = 1) -> Estimate:
        """The mean of `counted` over the mean of `out_of`. Each has an element for each run."""
        return ratio(counted, out_of)

    def estimate(self, of: Mean | Quantile) -> Estimate:
        """A quantile's error is Woodruff's: that of the share below it, mapped back to a time."""
        if isinstance(of, Mean):
            return self.ratio(*of)
        if not len(of.values):
            return NOTHING
        at, counts = self._inverse(of), np.broadcast_to(of.counts, len(of.run))
        found = at(of.level)
        below = self._by_run(of.run, counts * (of.values <= found))
        margin = Z_95 * self.ratio(below, self._by_run(of.run, counts)).standard_error
        if not margin > 0:
            return Estimate(found, margin)
        return Estimate(found, (at(of.level + margin) - at(of.level - margin)) / (2 * Z_95))

    def _mass(self, of: Quantile) -> NDArray:
        return np.broadcast_to(of.counts, len(of.run))

    def _by_run(self, run: NDArray, values: NDArray) -> NDArray:
        return np.bincount(run, values)

    def _inverse(self, of: Quantile) -> Callable[[float], float]:
        """The function from a share to the time below which that share lies."""
        order = np.argsort(of.values)
        cumulative = np.cumsum(self._mass(of)[order], dtype=float)

        def at(share: float) -> float:
            # Just under: equal weights reach a quartile exactly, where rounding would pick a side.
            index = np.searchsorted(cumulative, share * cumulative[-1] * (1 - 1e-11))
            return float(of.values[order[min(index, len(order) - 1)]])

        return at


def as_rows(
    estimates: Mapping[str, Estimate],
    group_size: int | None = None,
    prefix: str = "",
    kind: str | None = None,
) -> list[Row]:
    """Named estimates as rows of a table."""
    return [
        {"group_size": group_size, "series": prefix + name, "kind": kind, **estimate._asdict()}
        for name, estimate in estimates.items()
    ]


def as_table(rows: Iterable[Row]) -> "pd.DataFrame":
    """The one layout that all tables of estimates share. That of a mix has `kind` as well."""
    import pandas as pd  # here, because most jobs are far quicker without it

    types = dict.fromkeys(COLUMNS, "float64") | {"group_size": "Int64", "series": "str"}
    table = pd.DataFrame(list(rows), columns=[*COLUMNS, "kind"]).astype(types)
    return table if table.kind.notna().any() else table.drop(columns="kind")
