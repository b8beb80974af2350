"""Whether a most accurate group size survives when agents look only now and then.

A peak survives if some size up to a million is more accurate, beyond the errors, than every size
tried above that, up to ten million.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from decision_waves.engines.request import MAX_GROUP_SIZE, Request
from decision_waves.expected_values.whole_runs import from_whole_runs, runs_for
from decision_waves.model.parameters import Model, with_gap
from decision_waves.statistics.estimates import Z_95, Estimate, Row
from decision_waves.statistics.picks import CLOSE_CALL, close_to_best, listed

LARGEST_PEAK, SIZES_PER_DECADE = 10**6, 3
# Without looks, the paper's four scenarios peak at sizes from 700/κ² to 2,000/κ².
SMALLEST_TRIED = 500  # over κ²
ROUGH = 6  # times less effort, for choosing among the smaller sizes
COLUMNS = (
    *("scenario", "kappa", "gap", "look_every", "best_size", "best_accuracy"),
    *("large_size", "large_accuracy", "lead", "standard_error", "peak"),
    *("best_accuracy_standard_error", "large_accuracy_standard_error"),
    *("best_size_alternatives", "large_size_alternatives", "peak_alternatives"),
)


def peak_at_gap(model: Model, gap: float, effort: float, seed: int) -> Row:
    """Whether accuracy has a peak at this gap between looks, as a row of peak_survival.csv."""
    model = with_gap(model, gap)

    def accuracy(size: int, fresh: bool) -> Estimate:
        # With another seed, so that the luck of being chosen does not inflate the value.
        request = Request(model, size, 1, seed if fresh else seed ^ 1)
        request = replace(request, runs=runs_for(request, effort if fresh else effort / ROUGH))
        return from_whole_runs(request, [(None, "accuracy")])[None]["accuracy"]

    smallest = min(SMALLEST_TRIED / model.kappa**2, LARGEST_PEAK / 10)
    row = {"kappa": model.kappa, "gap": gap, "look_every": model.look_every}
    return row | compare_sizes(accuracy, smallest)


def compare_sizes(accuracy: Callable[[int, bool], Estimate], smallest: float) -> Row:
    """The best size up to a million, the best above, and how far the first leads the second.

    `accuracy(size, fresh)` gives a rough estimate, or a fresh and precise one.
    """
    points = SIZES_PER_DECADE * round(math.log10(MAX_GROUP_SIZE)) + 1
    sizes = [round(size) for size in np.geomspace(1, MAX_GROUP_SIZE, points)]
    rough = {size: accuracy(size, False) for size in sizes if smallest <= size <= LARGEST_PEAK}
    large = {size: accuracy(size, True) for size in sizes if size > LARGEST_PEAK}
    best_size = max(rough, key=lambda size: rough[size].value - rough[size].standard_error)
    large_size = max(large, key=lambda size: large[size].value)
    best, rival = accuracy(best_size, True), large[large_size]
    lead, error = best.value - rival.value, math.hypot(best.standard_error, rival.standard_error)
    reach = CLOSE_CALL * error
    within_reach = [lead - reach, min(max(lead - reach, 0), lead + reach), lead + reach]
    return {
        "best_size": best_size,
        "best_size_alternatives": listed(sorted({best_size, *close_to_best(rough)})),
        "best_accuracy": best.value,
        "best_accuracy_standard_error": best.standard_error,
        "large_size": large_size,
        "large_size_alternatives": listed(sorted({large_size, *close_to_best(large)})),
        "large_accuracy": rival.value,
        "large_accuracy_standard_error": rival.standard_error,
        "lead": lead,
        "standard_error": error,
        "peak": _peak(lead, error),
        "peak_alternatives": listed(_peak(each, error) for each in within_reach),
    }


def _peak(lead: float, error: float) -> str:
    return "unclear" if abs(lead) <= Z_95 * error else "yes" if lead > 0 else "no"
