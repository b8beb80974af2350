"""What `expected` gains over plain runs, and what a second core gains."""

import itertools
import time
from functools import partial

import numpy as np
from engines import RUNS, SIZES, timed

import decision_waves as dw
from decision_waves.pipeline.config.scenarios import PAPER

TURNS = 15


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
    works = {
        f"`simulate`, {runs:,} runs": partial(dw.simulate, dw.Model(), 10, runs)
        for runs in (10_000, 200_000)
    }
    for effort, size in itertools.product((1, 10), (3, 10, 100, 1000)):
        name = f"`expected`, N = {size}, effort {effort}"
        works[name] = partial(dw.expected, dw.Model(), size, effort=effort)
    for rule in ("alone", "rational"):
        works[f"`expected`, `{rule}`"] = partial(dw.expected, dw.Model(after_reset=rule), 100)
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
        for size in SIZES[2:]:  # for one or two agents, accuracy is exact
            ours, taken = cost(partial(dw.expected, model, size))
            gains.setdefault(name, []).append(cost(partial(plain, model, size))[0] / ours)
            seconds.append(taken)
    yield (
        "`expected` at the paper's sizes",
        f"median {np.median(seconds):.2f} s, at most {max(seconds):.2f} s",
    )
    each = ", ".join(f"{name} {np.median(gain):.0f}×" for name, gain in gains.items())
    yield "Gain in variance × CPU time, median", f"{np.median(list(gains.values())):.0f}× ({each})"

    for rule in ("lump_sum", "alone", "rational"):
        slowest = max(
            timed(partial(dw.expected, dw.Model(kappa, after_reset=rule), size))[0]
            for kappa in (0.001, 0.05, 1, 5, 30)
            for size in (2, 7, 100, 10**4, 10**4 if rule == "alone" else 10**7)
        )
        yield f"`expected` under `{rule}`, slowest within the limits", f"{slowest:.1f} s"

    yield from two_cores()

    simulating, result = timed(partial(dw.simulate, dw.Model(), 10, 10**6))
    yield (
        "`summary()` of a million runs",
        f"{timed(result.summary)[0] / simulating:.2f}× simulating",
    )
