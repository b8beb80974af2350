"""The estimator for a mixture of summed ends and sampled runs, each with its probability."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from decision_waves.expected_values.round_zero import first_times
from decision_waves.model import theory
from decision_waves.model.parameters import Model
from decision_waves.statistics.estimates import NOTHING, Estimate, Estimator


class FirstTimes:
    """The quadrature's nodes. Each stands for a cell of times, across which it is spread."""

    def __init__(self, model: Model, size: int, nodes: int) -> None:
        self._model, self._size = model, size
        times, weights = first_times(model.kappa, size, nodes)
        self.inner_edges = model.time_scale * (times[1:] + times[:-1]) / 2
        self.shares = np.cumsum([0, *weights])  # of first decisions, up to each edge

    def time_at(self, share: float) -> float:
        """The time by which this share of groups have had their first decision."""
        hazard = -math.log1p(-share) / self._size
        return float(theory.time_at_hazard(self._model.kappa, [hazard])[0]) * self._model.time_scale


class WeightedEstimator(Estimator):
    """Summed rows, which add no error, followed by `layers` of rows for the `sampled` runs.

    Sampled runs come in pairs from one stratum. A second layer holds their mirror images.
    """

    def __init__(
        self, weight: NDArray, grid: FirstTimes | None, sampled: int = 0, layers: int = 1
    ) -> None:
        self._weight, self._grid, self._layers = weight, grid, layers
        self._tail = slice(len(weight) - layers * sampled, None)

    def ratio(self, counted: ArrayLike, out_of: ArrayLike = 1) -> Estimate:
        # One large temporary at a time: with more, the allocator maps fresh pages for each.
        total = float((self._weight * out_of).sum())
        if total == 0:
            return NOTHING
        value = float((self._weight * counted).sum()) / total
        weight, y, n = (a[self._tail] for a in np.broadcast_arrays(self._weight, counted, out_of))
        residuals = -value * n
        residuals += y
        residuals *= weight
        # The two runs of a stratum are independent, so their difference has their sum's variance.
        differences = (residuals[0::2] - residuals[1::2]).reshape(self._layers, -1).sum(axis=0)
        variance = np.square(differences).sum()
        return Estimate(value, float(np.sqrt(variance)) / total)

    def median_time(self, times: NDArray, run: NDArray, counts: NDArray) -> Estimate:
        if (grid := self._grid) is None:
            return super().median_time(times, run, counts)
        cells = np.searchsorted(grid.inner_edges, times)
        mass = np.cumsum([0, *np.bincount(cells, self._mass(run, counts), len(grid.shares) - 1)])

        def at(share: float) -> float:
            return grid.time_at(float(np.interp(share * mass[-1], mass, grid.shares)))

        return self._woodruff(0.5, times, run, counts, at)

    def _mass(self, run: NDArray, counts: NDArray) -> NDArray:
        return self._weight[run] * counts

    def _by_run(self, run: NDArray, values: NDArray) -> NDArray:
        return np.bincount(run, values, len(self._weight))
