"""Sums over runs, from which a statistic and its error follow. Those of several batches add up.

The run is the unit throughout, since the agents of a group are correlated.
"""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from decision_waves.statistics.estimates import Mean, Quantile

MOST_POINTS = 200_000  # that need be kept of a distribution
BLOCKS_AT_ONCE = 50


class MeanTally(NamedTuple):
    """Sums for a mean. A run's residual r is its count, less `centre` times its own total n."""

    counted: float
    out_of: float
    centre: float = 0.0
    rr: float = 0.0  # sums over runs of r², rn and n²
    rn: float = 0.0
    nn: float = 0.0
    largest: float = 0.0  # of any |r|

    def squares_about(self, value: float) -> float:
        """The sum of squared residuals, had they been taken about `value`."""
        shift = self.centre - value
        return max(self.rr + 2 * shift * self.rn + shift**2 * self.nn, 0.0)

    def scaled(self, factor: float) -> "MeanTally":
        """This tally, as if every run weighed this many times as much."""
        counted, out_of = factor * self.counted, factor * self.out_of
        rr, rn, nn = (factor**2 * each for each in (self.rr, self.rn, self.nn))
        return MeanTally(counted, out_of, self.centre, rr, rn, nn, factor * self.largest)


class QuantileTally(NamedTuple):
    """A weighted distribution of times."""

    level: float
    values: NDArray
    mass: NDArray
    squares: float = 0.0  # of each run's mass, summed
    since_start: bool = False  # as in `Quantile`

    @property
    def out_of(self) -> float:
        return float(self.mass.sum())

    def scaled(self, factor: float) -> "QuantileTally":
        """This tally, as if every run weighed this many times as much."""
        return self._replace(mass=factor * self.mass, squares=factor**2 * self.squares)

    def thinned(self) -> "QuantileTally":
        """This tally with no more than MOST_POINTS values, evenly spaced in probability."""
        if len(self.values) <= MOST_POINTS:
            return self
        values = self.at((np.arange(MOST_POINTS) + 0.5) / MOST_POINTS)
        return self._replace(values=values, mass=np.full(MOST_POINTS, self.out_of / MOST_POINTS))

    def at(self, shares: NDArray) -> NDArray:
        """The times below which these shares of the mass lie."""
        order = np.argsort(self.values)
        cumulative = np.cumsum(self.mass[order], dtype=float)
        # Just under: equal weights reach a quartile exactly, where rounding would pick a side.
        index = np.searchsorted(cumulative, shares * cumulative[-1] * (1 - 1e-11))
        return self.values[order[np.minimum(index, len(order) - 1)]]


Tally: TypeAlias = MeanTally | QuantileTally


class Sampling(NamedTuple):
    """How some rows were drawn. By default they are plain runs, which all count alike."""

    weight: NDArray | float = 1.0
    with_images: bool = False  # the second half of the rows are the first half's mirror images
    paired: bool = False  # runs 2i and 2i + 1 come from one stratum

    def tally(self, of: Mean | Quantile) -> Tally:
        return self._mean(of) if isinstance(of, Mean) else self._quantile(of)

    def _mean(self, of: Mean) -> MeanTally:
        counted, out_of = np.broadcast_arrays(*of)
        y, n = self._by_run(self.weight * counted), self._by_run(self.weight * out_of)
        total, runs = float(n.sum()), int(np.count_nonzero(n))
        if total == 0:
            return MeanTally(0.0, 0.0)
        centre = float(y.sum()) / total
        r, correction = y - centre * n, runs / max(runs - 1, 1)
        if self.paired:
            # A stratum's two runs are independent, so their difference has their sum's variance.
            r, n, correction = r[0::2] - r[1::2], n[0::2] - n[1::2], 1.0
        # BLAS's sums would depend on its threads.
        rr, rn, nn = (correction * float(np.einsum("i,i", *ab)) for ab in ((r, r), (r, n), (n, n)))
        return MeanTally(float(y.sum()), total, centre, rr, rn, nn, float(np.abs(r).max()))

    def _quantile(self, of: Quantile) -> QuantileTally:
        weight = np.asarray(self.weight)
        mass = of.counts * (weight[of.run] if weight.ndim else np.full(len(of.run), weight))
        of_runs = self._by_run(np.bincount(of.run, mass, weight.size))
        return QuantileTally(
            of.level, of.values, mass, float(np.square(of_runs).sum()), of.since_start
        )

    def _by_run(self, rows: NDArray) -> NDArray:
        return rows.reshape(2, -1).sum(axis=0) if self.with_images else rows


def pooled(tallies: Sequence[Tally]) -> Tally:
    """One statistic's tally over all the batches."""
    if quantiles := [each for each in tallies if isinstance(each, QuantileTally)]:
        return quantiles[0]._replace(
            values=np.concatenate([each.values for each in quantiles]),
            mass=np.concatenate([each.mass for each in quantiles]),
            squares=sum(each.squares for each in quantiles),
        )
    means = [each for each in tallies if isinstance(each, MeanTally)]
    counted, out_of = sum(each.counted for each in means), sum(each.out_of for each in means)
    centre = counted / out_of if out_of else 0.0
    rr = sum(each.squares_about(centre) for each in means)
    rn = sum(each.rn + (each.centre - centre) * each.nn for each in means)
    nn, largest = sum(each.nn for each in means), max(each.largest for each in means)
    return MeanTally(counted, out_of, centre, rr, rn, nn, largest)


def added(blocks: Iterable[list[Tally]]) -> list[Tally]:
    """Several statistics' tallies over any number of blocks, in bounded memory."""
    remaining = iter(blocks)
    total = next(remaining)
    while some := list(islice(remaining, BLOCKS_AT_ONCE)):
        total = [pooled(tallies) for tallies in zip(total, *some, strict=True)]
        total = [each.thinned() if isinstance(each, QuantileTally) else each for each in total]
    return total
