"""Accuracy against group size, precise enough to find its very flat peak."""

import math

import numpy as np

from decision_waves.engines.request import MAX_GROUP_SIZE, Request
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.model.parameters import Model
from decision_waves.validation import EFFORT_RANGE

SIZES_PER_DECADE = 5
PEAK_POINTS = 31  # between the best coarse size's neighbours
RUNS_PER_EFFORT = 100_000  # plain runs that hold about as many resets as an effort of 1 plays
ROUGH = 25  # times less effort, for a rough value
MARGIN = {"accuracy": 2e-6}  # neighbouring sizes near the peak differ by about this much


def accuracy_curve(model: Model, runs: int, seed: int) -> dict[int, tuple[float, float]]:
    """Accuracy and its error by size: densest and most precise at the peak and at the limit."""
    curve: dict[int, tuple[float, float]] = {}
    precise: set[int] = set()
    effort = float(np.clip(runs / RUNS_PER_EFFORT, *EFFORT_RANGE))

    def estimate(size: int, effort: float) -> tuple[float, float]:
        return of_uniform_group(Request(model, size, 1, seed), effort, only=MARGIN)["accuracy"]

    def accuracy(size: int, level: float = math.inf) -> float:
        """A rough value, or a precise one where that could be on either side of `level`."""
        if size not in curve:
            curve[size] = estimate(size, effort / ROUGH)
        value, error = curve[size]
        if size not in precise and abs(value - level) < 4 * error:
            curve[size] = estimate(size, effort)
            precise.add(size)
        return curve[size][0]

    points = SIZES_PER_DECADE * round(math.log10(MAX_GROUP_SIZE)) + 1
    coarse = sorted({round(size) for size in np.geomspace(1, MAX_GROUP_SIZE, points)})
    best = coarse.index(max(coarse, key=accuracy))
    around = coarse[max(best - 1, 0) : best + 2]
    fine = {round(size) for size in np.geomspace(around[0], around[-1], PEAK_POINTS)}
    for size in sorted(fine | set(coarse), key=accuracy, reverse=True):
        accuracy(size, level=max((curve[done][0] for done in precise), default=curve[size][0]))

    limit = model.infinite_group_accuracy
    above = next((size for size in sorted(curve) if accuracy(size, limit) > limit), 0)
    below = max((size for size in curve if size < above), default=above)
    while above - below > max(1, above / 200):
        # Always precise: or a processor's rounding could decide how large a row's error is.
        middle = (below + above) // 2
        curve[middle] = estimate(middle, effort)
        below, above = (below, middle) if curve[middle][0] > limit else (middle, above)
    return dict(sorted(curve.items()))
