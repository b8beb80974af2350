"""The estimator for summed ends and sampled runs together, each with its probability."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from decision_waves.expected_values.first_times import FirstTimes
from decision_waves.statistics.estimates import NOTHING, Estimate, Estimator, Quantile


class WeightedEstimator(Estimator):
    """Summed rows, which add no error, then rows for the `sampled` runs, then any for their images.

    Sampled runs come in pairs from one stratum.
    """

    def __init__(
        self,
        weight: NDArray,
        grid: FirstTimes | None = None,
        sampled: int = 0,
        with_images: bool = False,
    ) -> None:
        self._weight, self._grid, self._layers = weight, grid, 2 if with_images else 1
        self._tail = slice(len(weight) - self._layers * sampled, None)

    def ratio(self, counted: ArrayLike, out_of: ArrayLike = 1) -> Estimate:
        total = float((self._weight * out_of).sum())
        if total == 0:
            return NOTHING
        value = float((self._weight * counted).sum()) / total
        weight, y, n = (a[self._tail] for a in np.broadcast_arrays(self._weight, counted, out_of))
        residuals = weight * (y - value * n)
        # The two runs of a stratum are independent, so their difference has their sum's variance.
        differences = (residuals[0::2] - residuals[1::2]).reshape(self._layers, -1).sum(axis=0)
        variance = np.square(differences).sum()
        return Estimate(value, float(np.sqrt(variance)) / total)

    def _inverse(self, of: Quantile) -> Callable[[float], float]:
        if (grid := self._grid) is None or not of.since_start:
            return super()._inverse(of)
        cells = np.searchsorted(grid.inner_edges, of.values)
        mass = np.cumsum([0, *np.bincount(cells, self._mass(of), len(grid.shares) - 1)])
        return lambda share: grid.time_at(float(np.interp(share * mass[-1], mass, grid.shares)))

    def _mass(self, of: Quantile) -> NDArray:
        return self._weight[of.run] * of.counts

    def _by_run(self, run: NDArray, values: NDArray) -> NDArray:
        return np.bincount(run, values, len(self._weight))
