"""Estimators that take the run as the unit, since the agents of a group are correlated."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    import pandas as pd

Columns: TypeAlias = Mapping[str, NDArray]
Row: TypeAlias = dict[str, Any]  # some of COLUMNS
COLUMNS = ("group_size", "series", "x", "lower", "upper", "value", "standard_error")
Z_95 = 1.959964
EXPECTED = "expected_"  # before a statistic's name, marks its value without the noise of plain runs


class Estimate(NamedTuple):
    """A value and its standard error. Either is NaN if there is too little to estimate it from."""

    value: float
    standard_error: float


NOTHING = Estimate(math.nan, math.nan)


def ratio(counted: ArrayLike, out_of: ArrayLike = 1) -> Estimate:
    """Σ counted / Σ out_of over runs, with the delta method's standard error."""
    y, n = np.broadcast_arrays(counted, out_of)
    runs, total = int(np.count_nonzero(n)), float(n.sum())
    if runs == 0:
        return NOTHING
    value = float(y.sum()) / total
    residuals = value * n
    residuals -= y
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

    def quantiles(
        self, levels: Iterable[float], values: NDArray, run: NDArray, counts: NDArray
    ) -> list[Estimate]:
        """Quantiles of values that were each seen `counts` times in the run `run`."""
        at = self._inverse(values, run, counts)
        return [self._woodruff(level, values, run, counts, at) for level in levels]

    def median_time(self, times: NDArray, run: NDArray, counts: NDArray) -> Estimate:
        """The median of some times since the runs began."""
        return self.quantiles([0.5], times, run, counts)[0]

    def _mass(self, run: NDArray, counts: NDArray) -> NDArray:
        return counts

    def _by_run(self, run: NDArray, values: NDArray) -> NDArray:
        return np.bincount(run, values)

    def _inverse(self, values: NDArray, run: NDArray, counts: NDArray) -> Callable[[float], float]:
        order = np.argsort(values)
        cumulative = np.cumsum(self._mass(run, counts)[order], dtype=float)

        def at(share: float) -> float:
            # Just under: equal weights reach a quartile exactly, where rounding would pick a side.
            index = np.searchsorted(cumulative, share * cumulative[-1] * (1 - 1e-11))
            return float(values[order[min(index, len(order) - 1)]])

        return at

    def _woodruff(
        self,
        level: float,
        values: NDArray,
        run: NDArray,
        counts: NDArray,
        at: Callable[[float], float],
    ) -> Estimate:
        """A quantile's error is that of the share below it, mapped back through `at`."""
        if not len(values):
            return NOTHING
        found = at(level)
        below = self.ratio(self._by_run(run, counts * (values <= found)), self._by_run(run, counts))
        margin = Z_95 * below.standard_error
        if not margin > 0:
            return Estimate(found, margin)
        return Estimate(found, (at(level + margin) - at(level - margin)) / (2 * Z_95))


def quantile(values: NDArray, level: float) -> Estimate:
    """A quantile of values of which each plain run has one."""
    return Estimator().quantiles([level], values, np.arange(len(values)), np.ones(len(values)))[0]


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
