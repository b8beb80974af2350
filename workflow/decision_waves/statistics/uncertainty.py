"""From a tally to a value and an error that can be trusted. docs/statistics.md gives the rules.

A sample's own scatter understates its error whenever a few runs decide the result, and it knows
nothing of the kinds of run that the sample happens to lack.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from decision_waves.statistics.estimates import NOTHING, Estimate, Mean
from decision_waves.statistics.tallies import MeanTally, QuantileTally, Sampling, Tally

EXTRA_RUNS = 4  # as in Agresti and Coull's interval for a proportion
PLENTY = 100  # runs as telling as the most telling one, from which on none need be added
QUANTILE_DEVIATIONS = 4.0


class Unseen(NamedTuple):
    """The most that one run which the sample lacks could have counted for."""

    out_of: float  # its weight, times its number of agents if the statistic is about agents
    scale: float  # how far its own value could lie from the estimate


def variance(squares: Any, largest: Any) -> Any:
    """A sum of squared residuals, raised if it rests on few runs like the `largest`."""
    return squares + EXTRA_RUNS * np.maximum(largest**2 - squares / PLENTY, 0)


def estimate(tally: Tally, unseen: Unseen) -> Estimate:
    """The value and its standard error, or NaN if there is no observation."""
    if tally.out_of == 0:
        return NOTHING
    unseen_share = math.sqrt(EXTRA_RUNS) * unseen.out_of / tally.out_of
    if isinstance(tally, QuantileTally):
        return _quantile(tally, unseen_share, unseen.scale)
    seen = math.sqrt(variance(tally.rr, tally.largest)) / tally.out_of
    return Estimate(tally.centre, max(seen, min(unseen_share, 1) * unseen.scale))


def share(counted: Any, out_of: Any = 1) -> Estimate:
    """Σ counted / Σ out_of over plain runs, where each run's own ratio lies from 0 to 1."""
    return estimate(Sampling().tally(Mean(counted, out_of)), Unseen(np.max(out_of), 1.0))


def has_seen_plenty(tally: Tally, unseen: Unseen) -> bool:
    """Whether a mean's scatter comes from many runs, some of them not far short of extreme."""
    if not isinstance(tally, MeanTally):
        return False
    extreme = unseen.out_of * unseen.scale
    return tally.rr > PLENTY / 4 * tally.largest**2 and tally.largest > extreme / 20


def _quantile(tally: QuantileTally, unseen_share: float, scale: float) -> Estimate:
    """A quantile, and by Woodruff's method the error of the share below it, as a time.

    It goes far out and takes the worse side, since a distribution can be skewed or have a gap.
    """
    of_share = max(math.sqrt(tally.squares) / 2 / tally.out_of, unseen_share)
    shares = tally.level + QUANTILE_DEVIATIONS * of_share * np.array([-1, 0, 1])
    low, value, high = tally.at(shares.clip(0, 1))
    low = low if shares[0] > 0 else 0.0
    high = high if shares[2] < 1 else high + QUANTILE_DEVIATIONS * scale
    return Estimate(float(value), float(max(value - low, high - value)) / QUANTILE_DEVIATIONS)
