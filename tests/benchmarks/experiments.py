"""How often `compare` is right about simulated experiments, and how its cost grows."""

import sys
import tracemalloc
from functools import partial
from pathlib import Path

import pandas as pd
from engines import timed

import decision_waves as dw

sys.path.append(str(Path(__file__).parents[1]))
from studies import DELAYS, scores, study

STUDIES = 100


def measure():
    for account in DELAYS:
        found = pd.DataFrame(scores(account, seed) for seed in range(STUDIES))
        shares = (
            f"{name} {share:.1%}" for name, share in found.drop(columns="delay").mean().items()
        )
        yield (
            f"{STUDIES} studies, {account}",
            f"{', '.join(shares)}; median {found.delay.median():.2f}",
        )
    for times in (1, 10, 100):
        trials = study("delayed", 1, lone=400 * times, groups=40 * times)
        seconds, _ = timed(partial(dw.compare, trials))
        tracemalloc.start()
        dw.compare(trials)
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        yield f"compare, {len(trials):,} rows", f"{seconds:.0f} s on one core, {megabytes:.0f} MB"
