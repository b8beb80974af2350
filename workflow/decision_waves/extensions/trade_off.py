"""Accuracy against time at one group size, for uniform groups and for mixes of two thresholds.

Drift and diffusion are 1 throughout, so a threshold is also its κ.
"""

import functools
import itertools
import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline, PchipInterpolator

from decision_waves.engines.request import MAX_RUNS, Request
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.expected_values.whole_runs import FEWEST_RUNS, from_whole_runs
from decision_waves.model.mix import Mix
from decision_waves.model.parameters import Model
from decision_waves.statistics.estimates import Estimate, Row, as_cells
from decision_waves.statistics.picks import close_to_best, listed

THRESHOLDS = 2.0 ** (np.arange(-9, 11) / 3)  # of uniform groups: 0.125 to 10
COSTS = (0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3)  # in accuracy, for a unit of time
# The mixes that are tried: the hasty kind's share and threshold, and the cautious kind's threshold.
SHARES, HASTY, CAUTIOUS = (0.01, 0.05, 0.2, 0.5), (0.5, 1, 2), (1, 2, 3, 5)
EXAMPLE = (0.2, 1, 2)
MARGINS = {"accuracy": 3e-4, "mean_decision_time": 0.002}  # of uniform groups
CONFIRMATION = 10  # times the runs of the search
OF_KINDS = ("hasty_accuracy", "cautious_accuracy", "hasty_time", "cautious_time")
COLUMNS = (
    *("role", "group_size", "cost", "threshold", "hasty_agents", "hasty_threshold"),
    *("accuracy", "standard_error", "time", "gain", "gain_standard_error", "uniform_accuracy"),
    *OF_KINDS,
    *(f"{name}_standard_error" for name in ("threshold", "time", "uniform_accuracy", *OF_KINDS)),
    *("mix", "mix_alternatives"),
)


def trade_off(size: int, runs: int, effort: float, seed: int) -> list[Row]:
    """Rows whose `role` is uniform, best threshold, candidate, winner or example."""
    uniform = [_uniform(size, threshold, effort, seed) for threshold in THRESHOLDS]
    rows = [*uniform, *(_best_threshold(uniform, cost) for cost in COSTS)]
    rival = _rival(uniform)
    # Shares that round to the same whole agents are one mix.
    counts = {two_kinds(share, 1, 2).counts(size)["hasty"] for share in SHARES} - {0, size}
    tried = [mix for mix in itertools.product(sorted(counts), HASTY, CAUTIOUS) if mix[1] < mix[2]]
    found: list[Row] = [
        _mixed(size, *mix, runs, seed, rival) | {"role": "candidate"} for mix in tried
    ]
    if found:
        # Picking the best of noisy estimates flatters it, so it is estimated again from other runs.
        @functools.cache
        def again(mix: tuple[int, float, float]) -> Row:
            return _mixed(size, *mix, min(CONFIRMATION * runs, MAX_RUNS), seed ^ 1, rival)

        best = np.nan_to_num([row["gain"] for row in found], nan=-np.inf).argmax()
        gains = {row["mix"]: Estimate(row["gain"], row["gain_standard_error"]) for row in found}
        close = listed([found[best]["mix"], *close_to_best(gains)])
        rows += [*found, again(tried[best]) | {"role": "winner", "mix_alternatives": close}]
        if hasty := two_kinds(*EXAMPLE).counts(size)["hasty"]:
            rows.append(again((hasty, *EXAMPLE[1:])) | {"role": "example"})
    return [row | {"group_size": size} for row in rows]


def two_kinds(share: float, hasty: float, cautious: float) -> Mix:
    """A `share` of the agents at the threshold `hasty`, and the rest at `cautious`."""
    return Mix(
        {"hasty": (share, Model(1, 1, hasty)), "cautious": (1 - share, Model(1, 1, cautious))}
    )


def accuracy_and_time(mix: Mix, size: int, runs: int, seed: int) -> list[tuple[Estimate, Estimate]]:
    """Of the whole group, and then of each kind."""
    wanted = itertools.product((None, *range(len(mix.kinds))), ("accuracy", "mean_decision_time"))
    each = from_whole_runs(Request(mix, size, max(runs, FEWEST_RUNS), seed), list(wanted)).values()
    return [(found["accuracy"], found["mean_decision_time"]) for found in each]


def _uniform(size: int, threshold: float, effort: float, seed: int) -> Row:
    found = of_uniform_group(
        Request(Model(threshold=threshold), size, 1, seed), effort, only=MARGINS
    )
    return {"role": "uniform", "threshold": threshold} | _columns(
        accuracy=found["accuracy"], time=found["mean_decision_time"]
    )


def _columns(**estimates: Estimate) -> Row:
    """In this table, accuracy's error is plain `standard_error`."""
    cells = as_cells(estimates)
    return cells | {"standard_error": cells["accuracy_standard_error"]}


def _best_threshold(uniform: list[Row], cost: float) -> Row:
    """The top of a spline in ln θ, or NaN if the best may lie beyond the thresholds tried.

    Every agent takes this threshold, so it is the optimum of a group that cooperates.
    """

    def top(payoffs: NDArray) -> float:
        spline = CubicSpline(np.log(THRESHOLDS), payoffs)
        ends = list(spline.x[[0, -1]])
        best = max([*spline.derivative().roots(extrapolate=False), *ends], key=spline)
        return math.nan if best in ends else math.exp(best)

    payoffs = np.array([row["accuracy"] - cost * row["time"] for row in uniform])
    # Accuracy and time come from the same runs. Adding their errors covers any correlation.
    errors = [row["standard_error"] + cost * row["time_standard_error"] for row in uniform]
    best = top(payoffs)
    shifts = [top(payoffs + one_error) - best for one_error in np.diag(errors)]
    threshold = Estimate(best, math.hypot(*shifts))
    return {"role": "best threshold", "cost": cost} | as_cells({"threshold": threshold})


def _rival(uniform: list[Row]) -> Callable[[Estimate], Estimate]:
    """The accuracy of the best uniform group that is as fast as some mean time."""
    times = np.log([row["time"] for row in uniform])
    best = np.maximum.accumulate([row["accuracy"] for row in uniform])
    curve = PchipInterpolator(times, best, extrapolate=False)

    def rival(time: Estimate) -> Estimate:
        at = math.log(time.value)
        own = np.interp(at, times, [row["standard_error"] for row in uniform])
        return Estimate(
            float(curve(at)), math.hypot(own, curve(at, 1) * time.standard_error / time.value)
        )

    return rival


def _mixed(
    size: int,
    agents: int,
    hasty: float,
    cautious: float,
    runs: int,
    seed: int,
    rival: Callable[[Estimate], Estimate],
) -> Row:
    (accuracy, time), *kinds = accuracy_and_time(
        two_kinds(agents / size, hasty, cautious), size, runs, seed
    )
    uniform = rival(time)
    error = math.hypot(accuracy.standard_error, uniform.standard_error)
    gain = Estimate(accuracy.value - uniform.value, error)
    row = {"hasty_agents": agents, "hasty_threshold": hasty, "threshold": cautious}
    row |= _columns(accuracy=accuracy, time=time, uniform_accuracy=uniform, gain=gain)
    for name, (own_accuracy, own_time) in zip(("hasty", "cautious"), kinds, strict=True):
        row |= as_cells({f"{name}_accuracy": own_accuracy, f"{name}_time": own_time})
    return row | {"mix": f"{agents} at {hasty:g} and the rest at {cautious:g}"}
