"""Distributions at the first reset. Only bins with an observation get a row."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from decision_waves.analysis.estimates import Row, standard_error
from decision_waves.analysis.statistics import Batch

MOST_COUNT_BINS = 200  # the number undecided has a bin for each value up to this group size
BINS_A_RUN = 2**16  # a key is run × BINS_A_RUN + bin


class Histogram:
    """Sums of the counts by run and bin, so that standard errors can take the run as the unit.

    They are whole numbers, so it makes no difference how the observations are cut into pieces.
    """

    def __init__(self, start: float, width: float, bins: int) -> None:
        self.start, self.width, self.bins = start, width, bins
        self._sums = np.zeros((3, bins))  # of count, count², and count × its run's total
        self._runs = 0
        self._keys, self._counts = np.empty(0, np.int64), np.empty(0)  # of the latest run

    def add(self, run: NDArray, values: NDArray, weights: NDArray | None = None) -> None:
        """Count some observations, in order of run. A run's may come in several pieces."""
        if not len(run):
            return
        bins = np.clip((values - self.start) // self.width, 0, self.bins - 1).astype(np.int64)
        keys, counts = _merge(
            np.concatenate([self._keys, run * BINS_A_RUN + bins]),
            np.concatenate([self._counts, np.ones(len(run)) if weights is None else weights]),
        )
        latest = np.searchsorted(keys, run[-1] * BINS_A_RUN)
        self._close(keys[:latest], counts[:latest])
        self._keys, self._counts = keys[latest:], counts[latest:]

    def rows(self, series: str, group_size: int) -> list[Row]:
        """Each bin's share of the observations, once all have been added."""
        self._close(self._keys, self._counts)
        self._keys, self._counts = self._keys[:0], self._counts[:0]
        if not self._runs:
            return []
        counts, squares, products = self._sums
        shares = counts / counts.sum()
        # Σ (count − share × total)² over runs, multiplied out to skip the empty cells.
        squared = np.maximum(squares - 2 * shares * products + shares**2 * products.sum(), 0)
        errors = standard_error(squared, self._runs, counts.sum())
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

    def _close(self, keys: NDArray, counts: NDArray) -> None:
        run, bins = np.divmod(keys, BINS_A_RUN)
        which = np.cumsum(np.diff(run, prepend=-1) > 0) - 1
        totals = np.bincount(which, counts)
        self._runs += len(totals)
        for sums, factor in zip(self._sums, (1, counts, totals[which]), strict=True):
            sums += np.bincount(bins, counts * factor, self.bins)


def histograms(batches: Iterable[Batch], group_size: int, threshold: float, bins: int) -> list[Row]:
    """The number undecided, over runs with a reset; and their beliefs, over those agents."""
    number = Histogram(0.5, math.ceil(group_size / MOST_COUNT_BINS), MOST_COUNT_BINS)
    # A tie leaves S at exactly ±θ, so these must be the centres of bins, not their edges.
    half = math.ceil(bins / 2)
    social = Histogram(-(2 + 0.5 / half) * threshold, threshold / half, 4 * half + 1)
    beliefs = {
        name: Histogram(-threshold, 2 * threshold / bins, bins)
        for name in ("private_belief", "total_belief")
    }
    resets = 0
    for events, undecided in batches:
        row = np.flatnonzero((events["round"] == 1) & (events["wave"] == 0)) - 1
        run, left = events["run"][row], events["undecided"][row]
        resets += len(row)
        number.add(run, left)
        social.add(run, events["social_information"][row], left)
        for piece in undecided:
            for name, histogram in beliefs.items():
                histogram.add(piece["run"], piece[name])
    every = {"number_undecided": number, "social_information": social, **beliefs}
    rows = [row for name, histogram in every.items() for row in histogram.rows(name, group_size)]
    return [{"group_size": group_size, "series": "resets_seen", "value": resets}, *rows]


def _merge(keys: NDArray, weights: NDArray) -> tuple[NDArray, NDArray]:
    distinct, which = np.unique(keys, return_inverse=True)
    return distinct, np.bincount(which, weights, len(distinct))
