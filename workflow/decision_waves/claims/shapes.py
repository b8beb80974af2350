"""Peaks in the distributions at the first reset, measured on round 0's summed ends."""

import math

import numpy as np
from numpy.typing import NDArray

from decision_waves.claims.evidence import Value, Values
from decision_waves.claims.statements import PAPER_RUNS
from decision_waves.expected_values.round_zero import ends_of_round_zero, rows_of
from decision_waves.model import theory

SIZES = (5, 10, 15, 20, 50)  # those of the paper's histograms


def shapes(kappa: float) -> Values:
    """For the claims about Figs 7a and S12."""
    return {(name, n): value for n in SIZES for name, value in _at_size(kappa, n).items()}


def _at_size(kappa: float, size: int) -> dict[str, Value]:
    both = [ends_of_round_zero(kappa, size, first, 768, 1e-6) for first in (1, -1)]
    ends = {name: np.concatenate([each[name] for each in both]) for name in both[0]}
    resets = rows_of(ends, ends["left"] > 0)
    probability, left, social = resets["probability"], resets["left"], resets["social_information"]

    def ratio(counted: NDArray, out_of: NDArray) -> Value:
        total = probability @ out_of
        if total == 0:
            return Value(0.0)
        value = probability @ counted / total
        variance = probability @ (counted - value * out_of) ** 2 / PAPER_RUNS
        return Value(float(value), study_error=math.sqrt(variance) / total)

    def excess(number: int, other: int) -> Value:
        return ratio(1.0 * (left == number) - (left == other), left > 0)

    def around(centre: NDArray | float, width: float) -> NDArray:
        return left * (np.abs(np.abs(social) - centre) < width)

    mode = int(np.bincount(left.astype(int), probability).argmax())
    c, minority = theory.evidence(kappa, resets["time"], 0, 1), 2 * left < size
    near, tied = around(1, 0.2), np.abs(social) == 1
    overturned = (resets["right"] == (social < 0)) & np.isin(size - 2 - 2 * resets["wave1"], (6, 8))
    return {
        "rise_above_peak": max(excess(n + 1, n) for n in range(mode, size)),
        "fall_below_peak": max(excess(n, n + 1) for n in range(1, max(mode, 2))),
        # The paper counts the wave whose information ends the round; our waves each cut a piece.
        "minorities_after_three_waves": ratio(minority & (resets["last_wave"] >= 2), minority),
        "peak_at_threshold": ratio(near * np.where(tied, 1, -1), left),
        "peak_at_majority_of_one": ratio(around(1 - c, 0.1) - around(1 - 2 * c, 0.1), left),
        "peak_from_ties": ratio(near * tied, near),
        "peak_from_majorities": ratio(near * overturned, near),
    }
