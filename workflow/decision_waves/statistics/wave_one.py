"""The social information of wave 1 (the paper's Fig. 5), from a pool of lone decision times."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from scipy.special import bdtr, expit, ndtr

from decision_waves.model import theory
from decision_waves.model.parameters import Model
from decision_waves.statistics.estimates import Estimate, Quantile, Row, as_rows
from decision_waves.statistics.tallies import Sampling
from decision_waves.statistics.uncertainty import Unseen, estimate, share

# Table II's classes of wave 1's total, split at −2θ, −θ, 0, θ and 2θ.
CLASSES = tuple(
    f"wave1_{name}"
    for name in (
        "below_minus_2",
        "minus_2_to_minus_1",
        "minus_1_to_0",
        "zero",
        "0_to_1",
        "1_to_2",
        "above_2",
    )
)
POINTS = 300  # of the pool are kept for drawing: all of them lie on the one curve c(T)
SLOW = 3.5  # in units of θ²/D: where the paper's sixth-order series starts to fail
ROUNDING = 0.3  # the standard error that rounding to a whole number adds
POOL_PER_GROUP = 10  # a group must be this many times smaller than the pool that it is drawn from


def wave_one(
    times: NDArray, model: Model, sizes: Iterable[int], groups: int, seed: int
) -> list[Row]:
    """c(T) over the pool, and what it makes of wave 1 in `groups` groups of each size."""
    pool = np.sort(times) / model.time_scale

    def evidence(time: NDArray | float) -> NDArray:
        return model.threshold * theory.evidence(model.kappa, time, 0, 1)

    # Evenly spaced in log-odds, which keeps every one of the fastest and the slowest agents.
    log_odds = np.linspace(-1, 1, POINTS) * math.log(2 * len(pool))
    kept = pool[np.unique((expit(log_odds) * len(pool)).astype(int))]
    rows: list[Row] = [
        {"series": "lone_evidence", "x": time * model.time_scale, "value": value}
        for time, value in zip(kept, evidence(kept), strict=True)
    ]
    # The fastest agent is a single draw: its error is the spread of such minima.
    early, late = theory.time_at_hazard(model.kappa, -np.log(ndtr([1, -1])) / len(pool))
    fastest = Estimate(float(evidence(pool[0])), float(evidence(late) - evidence(early)) / 2)
    rows += as_rows({"fastest_evidence": fastest, "lone_slow": share(pool > SLOW)})

    for size in sizes:
        if size > 1 and size * POOL_PER_GROUP > len(pool):
            continue
        # The rank of the fastest of `size` agents drawn from the pool, by inversion.
        draws = np.random.Generator(np.random.PCG64([seed, size])).standard_exponential(groups)
        ranks = (-np.expm1(-draws / size) * len(pool)).astype(int)
        first = pool[np.minimum(ranks, len(pool) - 1)]
        tally = Sampling().tally(Quantile(0.5, first, np.arange(groups)))
        median, error = estimate(tally, Unseen(1, float(first.mean())))
        slope = (evidence(median * 1.01) - evidence(median)) / (median * 0.01)
        found = {"median_evidence": Estimate(float(evidence(median)), float(abs(slope) * error))}
        agents = model.threshold / found["median_evidence"].value  # whose evidence adds up to θ
        doubt = agents * found["median_evidence"].standard_error / found["median_evidence"].value
        # Rounding can turn any error, however small, into a whole agent.
        found["undermining_majority"] = Estimate(math.floor(agents), math.hypot(doubt, ROUNDING))
        found["overwhelming_majority"] = Estimate(
            math.ceil(2 * agents), math.hypot(2 * doubt, ROUNDING)
        )
        if size > 1:
            found |= dict(zip(CLASSES, map(share, _classes(model.kappa, first, size)), strict=True))
        # The groups share one pool, whose own sampling error grows with their size.
        widen = math.sqrt(1 + size * groups / len(pool))
        new = as_rows({name: Estimate(v, e * widen) for name, (v, e) in found.items()}, size)
        new[0]["x"] = median * model.time_scale
        rows += new
    return rows


def _classes(kappa: float, times: NDArray, size: int) -> NDArray:
    """Each class's probability at each time, for the total c × (positive − negative)."""
    others = size - 2
    above, c = theory.weigh(kappa, times, 0, 1)
    positive = above / (above + theory.mass(kappa, times, -1, 0))
    tie = np.full(len(times), others / 2)
    most_positive = np.floor(
        [tie - 1 / c, tie - 0.5 / c, tie - 0.25, tie, tie + 0.5 / c, tie + 1 / c]
    )
    cumulative = np.where(
        most_positive < 0, 0.0, bdtr(np.clip(most_positive, 0, others), others, positive)
    )
    return np.diff(cumulative, axis=0, prepend=0.0, append=1.0)
