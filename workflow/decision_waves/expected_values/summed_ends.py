"""Statistics of round 0's ends, each with its probability, and the error of that quadrature."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from decision_waves.engines.columns import Columns
from decision_waves.engines.request import Request
from decision_waves.expected_values.first_times import FirstTimes, SpreadOverCells
from decision_waves.expected_values.round_zero import as_runs
from decision_waves.statistics.definitions import STATISTICS, Stage
from decision_waves.statistics.estimates import NOTHING, Estimate, Mean
from decision_waves.statistics.summary import concluded, too_rare, unseen_run
from decision_waves.statistics.tallies import MeanTally, QuantileTally, Tally, pooled
from decision_waves.statistics.uncertainty import has_seen_plenty
from decision_waves.statistics.units import Counted

SUBRULES = 8  # coarser quadratures, each of which takes every eighth node
ROUNDING = 3e-7  # of a statistic's scale: what thinning, the tables and the densities may miss
OF_QUANTILES = 2e-5  # of their value: thinning moves a little probability from node to node
LOST = 1e-12  # the probability of outcomes and of first times that the sums leave out


class SummedEnds:
    """Some ends of round 0. Those with a reset may be left out, to be sampled instead."""

    def __init__(self, request: Request, ends: Columns, grid: FirstTimes) -> None:
        self._counted, self._runs, self._grid = Counted(request), as_runs(request, ends), grid
        self._probability = ends["probability"]
        self._subrule = grid.cell_of(self._runs.time) % SUBRULES
        # What each subrule has beyond these ends: its share of the resets that are left out.
        weights = np.bincount(np.arange(len(grid.shares) - 1) % SUBRULES, np.diff(grid.shares))
        self._left_out = np.maximum(weights - self._by_subrule(1), LOST)
        self._sums: dict[str, NDArray | QuantileTally] = {}

    def estimate(self, name: str, played: Tally | None = None, weight: float = 0.0) -> Estimate:
        """A statistic from these ends, and any runs `played` on from resets at this `weight`."""
        sums, statistic = self._summed(name), STATISTICS[name]
        tally = sums if isinstance(sums, QuantileTally) else MeanTally(*sums.sum(axis=1))
        tally = pooled([tally, played.scaled(weight)] if played else [tally])
        unseen = unseen_run(name, self._counted, weight)
        if too_rare(tally, unseen):
            return NOTHING
        # The strata cover every way to a reset, so plenty of them leave little room for surprise.
        if played and has_seen_plenty(played.scaled(weight), unseen):
            unseen = unseen._replace(out_of=0.0)
        if isinstance(tally, QuantileTally) and tally.since_start:
            tally = SpreadOverCells.of(tally, self._grid)
        value, error = concluded(name, self._counted, tally, unseen)
        if not statistic.fixed(self._counted):
            error = math.hypot(error, self._quadrature_error(name, value, tally.out_of))
        return Estimate(value, error)

    def _quadrature_error(self, name: str, value: float, out_of: float) -> float:
        """The quadrature's error in a statistic, judged by how much the subrules disagree."""
        statistic, sums = STATISTICS[name], self._summed(name)
        lost = LOST / out_of if statistic.stage == Stage.RESET else 0.0
        least = (ROUNDING + lost) * statistic.unit.scale(self._counted)
        if isinstance(sums, QuantileTally):
            return max(least, OF_QUANTILES * value)
        residuals = sums[0] - value * sums[1]
        residuals -= residuals.sum() * self._left_out / self._left_out.sum()
        spread = math.sqrt(np.square(residuals).sum() * SUBRULES / (SUBRULES - 1))
        return max(spread / out_of, least)

    def _summed(self, name: str) -> NDArray | QuantileTally:
        """A distribution, or for a mean each subrule's sums of its numerator and denominator."""
        if name not in self._sums:
            statistic = STATISTICS[name]
            of = Mean(0, 0) if statistic.stage == Stage.BELIEFS else statistic.observe(self._runs)
            if isinstance(of, Mean):
                self._sums[name] = np.array([self._by_subrule(each) for each in of])
            else:
                mass = of.counts * self._probability[of.run]
                self._sums[name] = QuantileTally(of.level, of.values, mass, 0.0, of.since_start)
        return self._sums[name]

    def _by_subrule(self, values: ArrayLike) -> NDArray:
        return np.bincount(self._subrule, self._probability * values, SUBRULES)
