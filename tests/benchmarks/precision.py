"""What `expected` gains over plain runs, and what a second core gains."""

import itertools
import subprocess
import sys
import time
from functools import partial

import numpy as np
from engines import RUNS, SIZES, timed

import decision_waves as dw
from decision_waves.pipeline.config.scenarios import PAPER

TURNS = 5


def cost(table):
    """The variance of accuracy times the CPU time that the table takes, and that time."""
    start = time.process_time()
    variance = table().standard_error["accuracy"] ** 2
    seconds = time.process_time() - start
    return variance * seconds, seconds


def plain(model, size):
    return dw.simulate(model, size, RUNS).summary()


def two_cores():
    """Turns are dealt around the cases, so that a slow spell of the machine hits them alike."""
    works = {"`simulate`, 50,000 runs": partial(dw.simulate, dw.Model(), 10, 50_000)}
    for effort in (1, 5):
        works[f"`expected`, effort {effort}"] = partial(dw.expected, dw.Model(), 10, effort=effort)
    mix = dw.Mix({"hasty": (0.2, dw.Model()), "cautious": (0.8, dw.Model(threshold=2))})
    works["`expected`, a mix"] = partial(dw.expected, mix, 100)

    turns = {name: [] for name in works}
    for _, (name, work) in itertools.product(range(TURNS), works.items()):
        turns[name].append([timed(partial(work, cores=cores))[0] for cores in (1, 2)])
    for name, times in turns.items():
        one, two = np.transpose(times)
        low, middle, high = np.quantile(one / two, [0.25, 0.5, 0.75])
        yield (
            f"Two cores against one: {name}",
            f"{middle:.2f}× (quartiles {low:.2f} and {high:.2f}; {np.median(one):.2f} s on one)",
        )


def measure():
    dw.expected(dw.Model(), 2)  # compile
    gains, seconds = {}, []
    for name, model in PAPER.items():
        for size in SIZES[2::3]:  # for one or two agents, accuracy is exact
            ours, taken = cost(partial(dw.expected, model, size))
            gains.setdefault(name, []).append(cost(partial(plain, model, size))[0] / ours)
            seconds.append(taken)
    yield (
        "`expected` at every third of the paper's sizes",
        f"median {np.median(seconds):.2f} s, at most {max(seconds):.2f} s",
    )
    each = ", ".join(f"{name} {np.median(gain):.0f}×" for name, gain in gains.items())
    yield "Gain in variance × CPU time, median", f"{np.median(list(gains.values())):.0f}× ({each})"

    yield from two_cores()

    simulating, result = timed(partial(dw.simulate, dw.Model(), 10, 200_000))
    yield (
        "`summary()` of 200,000 runs",
        f"{timed(result.summary)[0] / simulating:.2f}× simulating",
    )


def memory():
    """Each in a process of its own, whose peak is then that of the call."""
    cases = {
        "a mix, N = 1": "dw.Mix({'a': (1, dw.Model()), 'b': (1, dw.Model(2))}), 1",
        "κ = 0.001, N = 10^5": "dw.Model(0.001), 10**5",
    }
    for name, arguments in cases.items():
        code = (
            f"import resource, decision_waves as dw; dw.expected({arguments}, effort=100, cores=2);"
            "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000)"
        )
        peak = subprocess.check_output([sys.executable, "-c", code], text=True).strip()
        yield f"Peak memory of `expected` at effort 100: {name}", f"{peak} MB"
