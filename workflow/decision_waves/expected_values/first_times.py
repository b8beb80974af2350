"""The quadrature over the time of a uniform group's first decision."""

import functools
import math

import numpy as np
from numpy.typing import NDArray

from decision_waves.model import theory
from decision_waves.model.parameters import Model

EARLIEST, LATEST = -18.0, 3.0  # of ln(N × hazard): beyond them lies a probability of 2e-8


@functools.lru_cache(maxsize=8)
def first_times(kappa: float, group_size: int, nodes: int) -> tuple[NDArray, NDArray]:
    """Times and weights that average a function over a group's first decision time."""
    # y = ln(N × hazard) has the density exp(y − e^y), and sinh crowds the nodes around its peak.
    # The midpoint rule is as good as any: the outcome has a kink wherever k × c(T) crosses θ.
    edges = np.linspace(math.asinh(EARLIEST), math.asinh(LATEST), nodes + 1)
    middles = (edges[1:] + edges[:-1]) / 2
    y = np.sinh(middles)
    weights = np.cosh(middles) * np.exp(y - np.exp(y))
    return theory.time_at_hazard(kappa, np.exp(y) / group_size), weights / weights.sum()


class FirstTimes:
    """For medians, which must not jump from node to node: each node is spread across a cell."""

    def __init__(self, model: Model, size: int, nodes: int) -> None:
        self._model, self._size = model, size
        times, weights = first_times(model.kappa, size, nodes)
        self.inner_edges = model.time_scale * (times[1:] + times[:-1]) / 2
        self.shares = np.cumsum([0, *weights])  # of first decisions, up to each edge

    def time_at(self, share: float) -> float:
        """The time by which this share of groups have had their first decision."""
        hazard = -math.log1p(-share) / self._size
        return float(theory.time_at_hazard(self._model.kappa, [hazard])[0]) * self._model.time_scale
