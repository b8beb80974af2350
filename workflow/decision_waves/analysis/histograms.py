"""Distributions at the first reset. Only bins with an observation get a row."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from decision_waves.analysis.estimates import Columns, Row, standard_error
from decision_waves.analysis.per_run import Runs

MOST_COUNT_BINS = 200  # the number undecided has a bin for each value up to this group size
BINS_A_RUN = 2**16  # a key is run × BINS_A_RUN + bin


class Histogram:
    """Counts by run and bin, so that standard errors can take the run as the unit."""

    def __init__(self, start: float, width: float, bins: int) -> None:
        self.start, self.width, self.bins = start, width, bins
        self._keys: list[NDArray] = []
        self._counts: list[NDArray] = []

    def add(self, run: NDArray, values: NDArray, weights: NDArray | None = None) -> None:
        """Count some observations. A run's may come in several pieces."""
        bins = np.clip((values - self.start) // self.width, 0, self.bins - 1).astype(np.int64)
        keys, counts = _merge(run * BINS_A_RUN + bins, weights)
        self._keys.append(keys)
        self._counts.append(counts)

    def rows(self, series: str, group_size: int) -> list[Row]:
        """Each bin's share of the observations."""
        keys, counts = _merge(np.concatenate(self._keys), np.concatenate(self._counts))
        if not len(keys):
            return []
        run, bins = np.divmod(keys, BINS_A_RUN)
        totals = np.bincount(run, counts)
        shares = np.bincount(bins, counts) / totals.sum()
        # Σ (count − share × total)² over runs, multiplied out to skip the empty cells.
        squared = np.bincount(bins, counts * (counts - 2 * shares[bins] * totals[run]))
        squared = np.maximum(squared + shares**2 * np.square(totals).sum(), 0)
        errors = standard_error(squared, int(np.count_nonzero(totals)), totals.sum())
        return [
            {
                "group_size": group_size,
                "series": series,
                "lower": self.start + index * self.width,
                "upper": self.start + (index + 1) * self.width,
                "value": shares[index],
                "standard_error": errors[index],
            }
            for index in np.flatnonzero(shares)
        ]


def histograms(
    events: Columns, undecided: Iterable[Columns], group_size: int, threshold: float, bins: int
) -> list[Row]:
    """The number undecided, over runs with a reset; and their beliefs, over those agents."""
    runs = Runs(events)
    run = np.flatnonzero(runs.reset)
    number = Histogram(0.5, math.ceil(group_size / MOST_COUNT_BINS), MOST_COUNT_BINS)
    number.add(run, runs.left[run])
    # A tie leaves S at exactly ±θ, so these must be the centres of bins, not their edges.
    half = math.ceil(bins / 2)
    social = Histogram(-(2 + 0.5 / half) * threshold, threshold / half, 4 * half + 1)
    social.add(run, runs.after_round0("social_information")[run], runs.left[run])
    beliefs = {
        name: Histogram(-threshold, 2 * threshold / bins, bins)
        for name in ("private_belief", "total_belief")
    }
    for piece in undecided:
        for name, histogram in beliefs.items():
            histogram.add(piece["run"], piece[name])
    every = {"number_undecided": number, "social_information": social, **beliefs}
    rows = [row for name, histogram in every.items() for row in histogram.rows(name, group_size)]
    return [{"group_size": group_size, "series": "resets_seen", "value": len(run)}, *rows]


def _merge(keys: NDArray, weights: NDArray | None) -> tuple[NDArray, NDArray]:
    distinct, which = np.unique(keys, return_inverse=True)
    return distinct, np.bincount(which, weights, len(distinct)).astype(float)
