"""A wave's binomial number of deciders, with the numbers that no statistic tells apart merged."""

import numpy as np
from numpy.typing import NDArray
from scipy.special import betainc, gammaln, xlog1py, xlogy

NEGLIGIBLE = 1e-13  # an outcome's probability
DEVIATIONS = 8  # beyond which, plus 10 agents, a binomial's tail is negligible


def binomial_outcomes(
    n: NDArray, p: NDArray, low: NDArray, high: NDArray, tie: NDArray
) -> tuple[NDArray, NDArray, NDArray]:
    """Outcomes of each Binomial(n, p), as (which binomial, count, probability).

    Counts from `low` to `high` stand alone, and so do 0, `tie` and n. Each stretch between these
    is one outcome, at its mean count.
    """
    margin = DEVIATIONS * np.sqrt(n * p * (1 - p)) + 10
    first = np.clip(np.ceil(np.maximum(low, n * p - margin)), 0, n)
    stop = np.clip(np.floor(np.minimum(high, n * p + margin)) + 1, first, n)
    none, one, at_tie, past_tie = np.zeros_like(n), np.ones_like(n), np.ceil(tie), np.floor(tie) + 1
    below = np.sort(np.clip([none, one, at_tie, past_tie, first], 0, first), axis=0)
    above = np.array([stop, n, n + 1])
    parts = _stretches(n, p, below), _stretches(n, p, above)
    which, count, chance = map(np.concatenate, zip(_singly(n, p, first, stop), *parts, strict=True))
    possible = chance > NEGLIGIBLE
    return which[possible], count[possible], chance[possible]


def _singly(n: NDArray, p: NDArray, first: NDArray, stop: NDArray) -> tuple[NDArray, ...]:
    """An outcome for each count from `first` up to `stop`."""
    lengths = (stop - first).astype(int)
    which = np.repeat(np.arange(len(n)), lengths)
    place = np.arange(len(which)) - (np.cumsum(lengths) - lengths)[which]
    count = first[which] + place
    return which, count, _pmf(count, n[which], p[which])


def _stretches(n: NDArray, p: NDArray, edges: NDArray) -> tuple[NDArray, ...]:
    """An outcome for the counts from each row of `edges` up to the next."""
    clipped = np.clip(edges, 1, n)
    inside = edges == clipped
    less = np.where(inside, betainc(n - clipped + 1, clipped, 1 - p), edges > n)  # P(k < edge)
    moment = n * p * less - inside * clipped * (1 - p) * _pmf(clipped, n, p)  # E[k; k < edge]
    chance = np.diff(less, axis=0)
    mean = np.diff(moment, axis=0) / np.maximum(chance, NEGLIGIBLE)
    mean = np.clip(mean, edges[:-1], edges[1:] - 1)
    return np.tile(np.arange(len(n)), len(chance)), mean.ravel(), chance.ravel()


def _pmf(k: NDArray, n: NDArray, p: NDArray) -> NDArray:
    ways = gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1)
    return np.exp(ways + xlogy(k, p) + xlog1py(n - k, -p))
