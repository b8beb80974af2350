"""Whether a most accurate group size survives when agents look only now and then.

A peak survives if some size up to a million is more accurate, beyond the errors, than every size
tried above that, up to ten million.
"""

import math
from dataclasses import replace

import numpy as np

from decision_waves.engines.request import MAX_GROUP_SIZE, Request
from decision_waves.expected_values.whole_runs import from_whole_runs, runs_for
from decision_waves.model.parameters import Model, with_gap
from decision_waves.statistics.estimates import Z_95, Estimate, Row

LARGEST_PEAK, SIZES_PER_DECADE = 10**6, 3
# Without looks, the paper's four scenarios peak at sizes from 700/κ² to 2,000/κ².
SMALLEST_TRIED = 500  # over κ²
ROUGH = 6  # times less effort, for choosing among the smaller sizes


def peak_at_gap(model: Model, gap: float, effort: float, seed: int) -> Row:
    """The best size up to a million, the best above, and how far the first leads the second."""
    model = with_gap(model, gap)

    def accuracy(size: int, effort: float, seed: int) -> Estimate:
        request = Request(model, size, 1, seed)
        request = replace(request, runs=runs_for(request, effort))
        return from_whole_runs(request, [(None, "accuracy")])[None]["accuracy"]

    def at_least(size: int) -> float:
        # With another seed, so that the luck of being chosen does not inflate the value.
        value, error = accuracy(size, effort / ROUGH, seed ^ 1)
        return value - error

    points = SIZES_PER_DECADE * round(math.log10(MAX_GROUP_SIZE)) + 1
    sizes = [round(size) for size in np.geomspace(1, MAX_GROUP_SIZE, points)]
    smallest = min(SMALLEST_TRIED / model.kappa**2, LARGEST_PEAK / 10)
    best_size = max((size for size in sizes if smallest <= size <= LARGEST_PEAK), key=at_least)
    best = accuracy(best_size, effort, seed)
    large = {size: accuracy(size, effort, seed) for size in sizes if size > LARGEST_PEAK}
    large_size = max(large, key=lambda size: large[size].value)
    lead = best.value - large[large_size].value
    error = math.hypot(best.standard_error, large[large_size].standard_error)
    return {
        "kappa": model.kappa,
        "gap": gap,
        "look_every": model.look_every,
        "best_size": best_size,
        "best_accuracy": best.value,
        "large_size": large_size,
        "large_accuracy": large[large_size].value,
        "lead": lead,
        "standard_error": error,
        "peak": "unclear" if abs(lead) <= Z_95 * error else "yes" if lead > 0 else "no",
    }
