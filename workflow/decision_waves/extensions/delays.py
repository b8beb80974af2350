"""Accuracy and time against group size, when each choice is seen a fixed time later.

The engine shows news only at looks, so steady watching is approached by short gaps between them.
Times are in units of θ²/D.
"""

import math
from dataclasses import replace

from decision_waves.engines.request import Request
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.expected_values.whole_runs import FEWEST_RUNS, from_whole_runs
from decision_waves.model import theory
from decision_waves.model.parameters import GAP_RANGE, MAX_DELAY, Model
from decision_waves.statistics.estimates import Estimates, Row

SIZES = (3, 5, 10, 17, 30, 55, 100, 200, 400, 1000, 3000, 10**4, 10**5, 10**6, 10**7)
HALVED_AT = (10, 100, 1000, 10**5, 10**7)  # the sizes that are played again with half the gap
FEWEST_GAPS = 4  # in a delay
RUNS, SECONDS = 24_000, 10.0  # at one size and an effort of 1: the most runs, and their rough cost
COSTLIEST_RUN = 4e-3  # seconds. Small groups with short gaps cost more, and are left out.
MARGINS = {"accuracy": 1e-3, "mean_decision_time": 0.005}
COLUMNS = (
    *("role", "kappa", "delay", "look_every", "group_size"),
    *("accuracy", "accuracy_standard_error", "time", "time_standard_error"),
)


def with_delay(kappa: float, delay: float, effort: float, seed: int) -> list[Row]:
    """Accuracy and time by size, at the usual gap and at half. A delay of 0 is the paper's."""
    rows = []
    for size in SIZES:
        if not delay:
            request = Request(Model(kappa), size, 1, seed)
            rows.append(_row("usual gap", request, of_uniform_group(request, effort, only=MARGINS)))
            continue
        gap = delay / gaps_in(delay, kappa, size)
        usual = Request(Model(kappa, look_every=gap, delay=delay), size, 1, seed)
        if usual.seconds_of_looks > COSTLIEST_RUN:
            continue
        rows.append(_row("usual gap", usual, _played(usual, effort)))
        if size in HALVED_AT:
            halved = replace(usual, model=Model(kappa, look_every=gap / 2, delay=delay))
            rows.append(_row("half the gap", halved, _played(halved, effort)))
    return rows


def gaps_in(delay: float, kappa: float, size: int) -> int:
    """How many gaps in a delay show the first choices one by one, with room to double them.

    Around a first decision at the time T, the rate of choices grows e-fold in about 4T².
    """
    first = float(theory.time_at_hazard(kappa, [math.log(2) / size])[0])
    wanted = max(FEWEST_GAPS, math.ceil(delay / first**2))
    return min(wanted, math.floor(delay / GAP_RANGE[0] / 2), MAX_DELAY // 2)


def _played(request: Request, effort: float) -> Estimates:
    runs = math.ceil(effort * min(RUNS, SECONDS / request.seconds_of_looks))
    request = replace(request, runs=max(runs, FEWEST_RUNS))
    return from_whole_runs(request, [(None, name) for name in MARGINS])[None]


def _row(role: str, request: Request, found: Estimates) -> Row:
    ((model, size),) = request.present
    values = (*found["accuracy"], *found["mean_decision_time"])
    cells = (role, model.kappa, model.delay, model.look_every, size, *values)
    return dict(zip(COLUMNS, cells, strict=True))
