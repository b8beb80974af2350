"""The exact engine with looks, on one core."""

import itertools
import math
from dataclasses import replace
from functools import partial

from engines import timed

import decision_waves as dw
from decision_waves.engines.request import Request
from decision_waves.expected_values.whole_runs import from_whole_runs

CASES = [  # the gap, the group size and the runs to time
    *((0.01, size, 20_000) for size in (10, 100, 1000, 10**7)),
    *(
        (0.001, size, runs)
        for size, runs in ((10, 1000), (100, 3000), (1000, 20_000), (10**7, 20_000))
    ),
    *(
        (1e-4, size, runs)
        for size, runs in ((10, 200), (100, 500), (1000, 20_000), (10**7, 20_000))
    ),
]


def measure():
    dw.simulate(dw.Model(look_every=0.1), 3, 1)  # compile
    for gap, size, runs in CASES:
        seconds, _ = timed(partial(dw.simulate, dw.Model(look_every=gap), size, runs))
        yield f"look_every {gap:g}, N = {size:,}", f"{seconds / runs * 1e3:.3g} ms a group"


def steady_watching():
    """The mean lag with a delay alone, over that of ever shorter gaps."""

    def lag(size, **parameters):
        request = Request(dw.Model(**parameters), size, 1, 1)
        runs = int(min(100_000, 6 / request.seconds_of_looks))
        wanted = [(None, "mean_lag")]
        return from_whole_runs(replace(request, runs=max(runs, 12_000)), wanted)[None]["mean_lag"]

    cases = [(1, 0.002, 1000), (1, 0.002, 10**7), (1, 0.01, 4), (1, 0.01, 20), (1, 0.01, 1000)]
    cases += itertools.product((0.2, 1.4, 6), (0.02, 0.08, 0.4), (2, 8, 100))
    for kappa, delay, size in [*cases, (30, 0.004, 8), (1, 0.05, 10**5), (1, 3, 8)]:
        shared = {"drift": kappa, "delay": delay}
        gaps = Request(dw.Model(**shared), size, 1, 1).gaps_of_delay
        gaps = 4 * int(min(max(gaps, 24), delay / 1e-4) / 4)
        fine, coarse = (lag(size, look_every=delay / m, **shared) for m in (gaps, gaps // 4))
        # The lag is linear in the gap, so two gaps give its limit.
        limit, steady = fine.value - (coarse.value - fine.value) / 3, lag(size, **shared)
        error = math.hypot(
            steady.standard_error, 4 / 3 * fine.standard_error, coarse.standard_error / 3
        )
        result = f"{steady.value / limit - 1:+.1%} ± {error / limit:.1%}"
        yield f"Steady watching's lag at κ = {kappa}, δ = {delay}, N = {size:,}", result
