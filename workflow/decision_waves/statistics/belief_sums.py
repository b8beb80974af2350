"""The beliefs of the agents who are undecided at the first reset, summed run by run."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.engines.columns import Columns
from decision_waves.statistics.definitions import STATISTICS, Stage, of_stages


class Undecided(NamedTuple):
    """Arrays with an element for each agent: its two beliefs, and its θ."""

    private: NDArray
    total: NDArray
    threshold: NDArray

    def within(self, low: float, high: float) -> NDArray:
        """One if the private belief lies from `low` × θ up to `high` × θ, and otherwise zero."""
        belief = self.private / self.threshold
        return ((low <= belief) & (belief < high)).astype(float)


def belief_sums(
    undecided: Iterable[Columns], runs: NDArray, thresholds: Sequence[float]
) -> Columns:
    """Each statistic's sum over each of these runs' agents, who may be too many to hold at once."""
    sums = {name: np.zeros(len(runs)) for name in of_stages(Stage.BELIEFS)}
    for piece in undecided:
        starts = np.flatnonzero(np.diff(piece["run"], prepend=-1))
        rows = np.searchsorted(runs, piece["run"][starts])
        theta = np.take(thresholds, piece.get("kind", 0))
        agents = Undecided(piece["private_belief"], piece["total_belief"], theta)
        for name, of_runs in sums.items():
            values = STATISTICS[name].observe(agents) * piece.get("weight", 1.0)
            of_runs[rows] += np.add.reduceat(values, starts)
    return sums
