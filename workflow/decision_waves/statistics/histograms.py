"""Distributions at the first reset. Only bins with an observation get a row."""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from decision_waves.engines.columns import Columns, reset_rows, rows_of
from decision_waves.engines.request import Request
from decision_waves.model.mix import names
from decision_waves.statistics.estimates import Row
from decision_waves.statistics.summary import Batch
from decision_waves.statistics.uncertainty import variance

MOST_COUNT_BINS = 200  # the number undecided has a bin for each value up to this group size
BINS_PER_RUN = 2**16  # a key is run × BINS_PER_RUN + bin


class Histogram:
    """Sums of the counts by run and bin, so that standard errors can take the run as the unit.

    They are whole numbers, so it makes no difference how the observations are cut into pieces.
    """

    def __init__(self, start: float, width: float, bins: int) -> None:
        self.start, self.width, self.bins = start, width, bins
        self._sums = np.zeros((3, bins))  # of count, count², and count × its run's total
        self._runs, self._largest = 0, 0.0  # the most that one run has put in one bin
        self._keys, self._counts = np.empty(0, np.int64), np.empty(0)  # of the latest run

    def add(self, run: NDArray, values: NDArray, weights: NDArray | None = None) -> None:
        """Count some observations, in order of run. A run's may come in several pieces."""
        if not len(run):
            return
        bins = np.clip((values - self.start) // self.width, 0, self.bins - 1).astype(np.int64)
        keys = np.append(self._keys, run * BINS_PER_RUN + bins)
        counts = np.append(self._counts, np.ones(len(run)) if weights is None else weights)
        keys, which = np.unique(keys, return_inverse=True)
        counts = np.bincount(which, counts).astype(float)
        latest = np.searchsorted(keys, run[-1] * BINS_PER_RUN)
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
        squared *= self._runs / max(self._runs - 1, 1)
        errors = np.sqrt(variance(squared, self._largest)) / counts.sum()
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
        run, bins = np.divmod(keys, BINS_PER_RUN)
        which = np.cumsum(np.diff(run, prepend=-1) > 0) - 1
        totals = np.bincount(which, counts)
        self._runs, self._largest = self._runs + len(totals), counts.max(initial=self._largest)
        for sums, factor in zip(self._sums, (1, counts, totals[which]), strict=True):
            sums += np.bincount(bins, counts * factor, self.bins)


def histograms(batches: Iterable[Batch], request: Request, bins: int) -> list[Row]:
    """The number undecided, over runs with a reset; and each kind's beliefs, over those agents."""
    if not request.model.has_waves:  # and so no reset
        return []
    size, kinds = request.group_size, [*names(request.model)] or [""]
    number = Histogram(0.5, math.ceil(size / MOST_COUNT_BINS), MOST_COUNT_BINS)
    beliefs = [_of_beliefs(threshold, bins) for threshold in request.thresholds]
    resets = np.zeros(len(kinds) + 1, int)  # of each kind, then of the group
    for events, undecided in batches:
        ends = rows_of(events, reset_rows(events, len(kinds)))
        runs, which = np.unique(ends["run"], return_inverse=True)
        number.add(runs, np.bincount(which, ends["undecided"]))
        resets[-1] += len(runs)
        for kind, own in _by_kind(ends, len(kinds)):
            resets[kind] += len(own["run"])
            beliefs[kind]["social_information"].add(
                own["run"], own["social_information"], own["undecided"]
            )
        for piece in undecided:
            for kind, own in _by_kind(piece, len(kinds)):
                for name in ("private_belief", "total_belief"):
                    beliefs[kind][name].add(own["run"], own[name])
    seen = {"group_size": size, "series": "resets_seen"}
    found = [seen | {"value": resets[-1]}, *number.rows("number_undecided", size)]
    for name, own_beliefs, count in zip(kinds, beliefs, resets, strict=False):
        own_rows = [row for series, each in own_beliefs.items() for row in each.rows(series, size)]
        if name:  # a uniform group's one kind has no name, and the group's count
            own_rows.insert(0, seen | {"value": count})
        found += [row | {"kind": name or None} for row in own_rows]
    return found


def _of_beliefs(threshold: float, bins: int) -> dict[str, Histogram]:
    # A tie leaves S at exactly ±θ, so these must be the centres of bins, not their edges.
    half = math.ceil(bins / 2)
    return {
        "social_information": Histogram(
            -(2 + 0.5 / half) * threshold, threshold / half, 4 * half + 1
        ),
        "private_belief": Histogram(-threshold, 2 * threshold / bins, bins),
        "total_belief": Histogram(-threshold, 2 * threshold / bins, bins),
    }


def _by_kind(columns: Columns, kinds: int) -> Iterator[tuple[int, Columns]]:
    for kind in range(kinds):
        yield kind, rows_of(columns, columns["kind"] == kind) if kinds > 1 else columns
