"""The quadrature over the time of a uniform group's first decision."""

import functools
import math

import numpy as np
from numpy.typing import NDArray

from decision_waves.model import theory
from decision_waves.model.parameters import Model
from decision_waves.statistics.tallies import QuantileTally

EARLIEST, LATEST = -30.0, 3.4  # of ln(N × hazard): beyond them lies a probability of 2e-13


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
    """The quadrature's nodes, each of which stands for a cell of first-decision times."""

    def __init__(self, model: Model, size: int, nodes: int) -> None:
        self._model, self._size = model, size
        times, weights = first_times(model.kappa, size, nodes)
        self._inner_edges = model.time_scale * (times[1:] + times[:-1]) / 2
        self.shares = np.cumsum([0, *weights])  # of first decisions, up to each edge

    def cell_of(self, times: NDArray) -> NDArray:
        return np.searchsorted(self._inner_edges, times)

    def time_at(self, shares: NDArray) -> NDArray:
        """The times by which these shares of groups have had their first decision."""
        hazards = -np.log1p(-shares.clip(1e-12, 1 - 1e-12)) / self._size
        return theory.time_at_hazard(self._model.kappa, hazards) * self._model.time_scale


class SpreadOverCells(QuantileTally):
    """A tally that spreads each node across its cell, so that a median does not jump."""

    grid: FirstTimes

    @classmethod
    def of(cls, tally: QuantileTally, grid: FirstTimes) -> "SpreadOverCells":
        spread = cls(*tally)
        spread.grid = grid
        return spread

    def at(self, shares: NDArray) -> NDArray:
        cells = np.bincount(self.grid.cell_of(self.values), self.mass, len(self.grid.shares) - 1)
        mass = np.cumsum([0, *cells])
        return self.grid.time_at(np.interp(shares * mass[-1], mass, self.grid.shares))
