"""Peaks in the distributions at the first reset, measured on round 0's summed ends."""

import math

import numpy as np
from numpy.typing import NDArray

from decision_waves.claims.evidence import Value, Values
from decision_waves.claims.statements import PAPER_RUNS
from decision_waves.engines.columns import rows_of
from decision_waves.expected_values.round_zero import ends_of_round_zero
from decision_waves.model import theory

SIZES = (5, 10, 15, 20, 50)  # those of the paper's histograms


def shapes(kappa: float) -> Values:
    """The values behind the claims on the shapes of Figs 7a and S12."""
    return {(name, n): value for n in SIZES for name, value in _at_size(kappa, n).items()}


def _at_size(kappa: float, size: int) -> dict[str, Value]:
    ends = ends_of_round_zero(kappa, size, 768, 1e-6)
    resets = rows_of(ends, ends["undecided"] > 0)
    probability, undecided, social = (
        resets["probability"],
        resets["undecided"],
        resets["social_information"],
    )

    def ratio(counted: NDArray, out_of: NDArray) -> Value:
        total = probability @ out_of
        if total == 0:
            return Value(0.0)
        value = probability @ counted / total
        variance = probability @ (counted - value * out_of) ** 2 / PAPER_RUNS
        return Value(float(value), study_error=math.sqrt(variance) / total)

    def excess(number: int, other: int) -> Value:
        return ratio(1.0 * (undecided == number) - (undecided == other), undecided > 0)

    def around(centre: NDArray | float, width: float) -> NDArray:
        return undecided * (np.abs(np.abs(social) - centre) < width)

    mode = int(np.bincount(undecided.astype(int), probability).argmax())
    c, minority = theory.evidence(kappa, resets["time"], 0, 1), 2 * undecided < size
    near, tied = around(1, 0.2), np.abs(social) == 1
    overturned = (resets["first_correct"] == (social < 0)) & np.isin(
        size - 2 - 2 * resets["wave1"], (6, 8)
    )
    return {
        "rise_above_peak": max(excess(n + 1, n) for n in range(mode, size)),
        "fall_below_peak": max(excess(n, n + 1) for n in range(1, max(mode, 2))),
        # The paper counts the wave whose information ends the round; our waves each cut a piece.
        "minorities_after_three_waves": ratio(minority & (resets["last_wave"] >= 2), minority),
        "peak_at_threshold": ratio(near * np.where(tied, 1, -1), undecided),
        "peak_at_majority_of_one": ratio(around(1 - c, 0.1) - around(1 - 2 * c, 0.1), undecided),
        "peak_from_ties": ratio(near * tied, near),
        "peak_from_majorities": ratio(near * overturned, near),
    }
