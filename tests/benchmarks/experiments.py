"""How often `compare` is right about studies whose truth is known, and how its cost grows.

Run as a script, it draws groups from a CSV file of real lone trials, which needs the columns item,
individual, time and correct, in the order of the trials:

    envs/run python tests/benchmarks/experiments.py FILE
"""

import math
import os
import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd
from engines import timed

import decision_waves as dw
from decision_waves.experiment.findings import FOLLOWING, LEVEL
from decision_waves.experiment.fit.first_choice import first_choice_test
from decision_waves.experiment.reading.rows import read
from decision_waves.experiment.trials import gather

sys.path.append(str(Path(__file__).parents[1]))
from studies import SORTS, fixed_groups, fixed_strangers, strangers, study

SEEDS = range(1000, 1040)  # the tests use seeds below 1000
AGENTS = dw.Model.from_lone(accuracy=0.8, mean_time=2.8)


def outcome(trials, delay=None):
    """Which tests are significant by default, and whether the interval holds the delay."""
    found = dw.compare(trials)
    row = {name: bool(value) for name, value in found.tests.significant.fillna(False).items()}
    row |= {"yes": "? Yes" in found.sentences[1], "in doubt": bool(found.doubts)}
    if delay is not None:
        row |= {"given": not math.isnan(found.delay.value), "delay": found.delay.value}
        row |= {"covered": found.delay.low <= delay <= found.delay.high}
    return row


def of_sort(sort, seed):
    return outcome(study(sort, seed), SORTS[sort].delay)


def of_seed(make, seed):
    return outcome(make(rng=np.random.default_rng(seed)))


def planned(rng, members, **design):
    return fixed_groups(rng, members=members, **design).assign(group_size=members)


def moved_by_a_wild_time(seed):
    trials = study("A delay of 0.5 s", seed)
    wild = trials.time.mask(trials.index == np.random.default_rng(seed).choice(trials.index), 120)
    before, after = (dw.compare(each).delay.value for each in (trials, trials.assign(time=wild)))
    return abs(after / before - 1)


def warned_of_company(size, seed):
    sizes = ((1, 300), (size, 20))
    trials = gather(read(pd.concat(dw.simulate(AGENTS, *each, seed).choices for each in sizes)))
    return first_choice_test(trials, np.random.default_rng(seed)).p_value <= LEVEL


def workers():
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # since each core has a worker
    return ProcessPoolExecutor(mp_context=get_context("spawn"))


def summary(outcomes):
    found = pd.DataFrame(outcomes)
    counts = (f"{name} {n}" for name, n in found.select_dtypes(bool).sum().items())
    medians = (f"median {name} {x:.3f}" for name, x in found.select_dtypes(float).median().items())
    return f"Of {len(found)}: {', '.join([*counts, *medians])}"


def rates():
    with workers() as pool:
        for sort in SORTS:
            yield sort, summary(pool.map(partial(of_sort, sort), SEEDS))
        moves = pool.map(moved_by_a_wild_time, SEEDS[:10])
        yield "One time of 120 s", f"moves the delay by at most {np.nanmax(list(moves)):.1%}"
        for size in (30, 100, 500):
            warned = sum(pool.map(partial(warned_of_company, size), range(1000, 1200)))
            yield f"Groups of {size}", f"{warned} of 200 are said to differ in company"


def power(**design):
    """How often following is found in groups that stay together. `design` is for `fixed_groups`."""
    with workers() as pool:
        found = pd.DataFrame(pool.map(partial(of_seed, partial(planned, **design)), SEEDS))
    for test in FOLLOWING:
        yield f"`{test}`", f"significant in {found[test].sum()} of {len(found)} studies"


def cost():
    designs = {
        "the example": {1: 400, 2: 40, 4: 40, 8: 40},
        "a hundred times that": {1: 40_000, 2: 4000, 4: 4000, 8: 4000},
        "800,000 lone trials": {1: 800_000, 4: 40},
        "40 sizes with a trial each": {1: 400} | dict.fromkeys(range(2, 42), 1),
        "groups of 500": {1: 400, 500: 100},
    }
    for name, design in designs.items():
        with workers() as fresh:
            yield f"compare, {name}", fresh.submit(cost_of, design).result()


def cost_of(design):
    trials = pd.concat(dw.simulate(AGENTS, *each).choices for each in design.items())
    seconds, _ = timed(partial(dw.compare, trials))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    return f"{len(trials):,} rows, {seconds:.0f} s on one core, {megabytes:.0f} MB"


def real_people(path):
    people = pd.read_csv(path)
    designs = {
        "New groups, 180 trials": partial(strangers, design={2: 60, 4: 60, 8: 60}),
        "New groups, 400 trials": partial(strangers, design={4: 200, 8: 200}),
        "Fixed groups, each item once": partial(fixed_strangers, in_order=False),
        "Fixed groups, trials in their order": partial(fixed_strangers, in_order=True),
    }
    with workers() as pool:
        for (name, make), copying in product(designs.items(), (0, 0.3)):
            found = pool.map(partial(of_seed, partial(make, people, copying=copying)), SEEDS)
            yield f"{name}, {copying:.0%} copy the first", summary(found)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for name, result in real_people(sys.argv[1]):
        print(f"| {name} | {result} |", flush=True)
