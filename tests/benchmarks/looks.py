"""The exact engine with looks, on one core."""

from functools import partial

from engines import timed

import decision_waves as dw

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
