"""Accuracy against time at one group size, for uniform groups and for mixes of two thresholds.

Drift and diffusion are 1 throughout, so a threshold is also its κ.
"""

import functools
import itertools
import math

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline, PchipInterpolator

from decision_waves.engines.request import MAX_RUNS, Request
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.expected_values.whole_runs import FEWEST_RUNS, from_whole_runs
from decision_waves.model.mix import Mix
from decision_waves.model.parameters import Model
from decision_waves.statistics.estimates import Estimate, Estimates, Row, as_cells
from decision_waves.statistics.picks import close_to_best, listed

THRESHOLDS = 2.0 ** (np.arange(-9, 11) / 3)  # of uniform groups: 0.125 to 10
COSTS = (0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3)  # in accuracy, for a unit of time
# The mixes that are tried: the hasty kind's share and threshold, and the cautious kind's threshold.
SHARES, HASTY, CAUTIOUS = (0.01, 0.05, 0.2, 0.5), (0.5, 1, 2), (1, 2, 3, 5)
EXAMPLE = (0.2, 1, 2)
# Of uniform groups. The share of runs with a right majority takes whatever precision those give.
MARGINS = {"accuracy": 3e-4, "mean_decision_time": 0.002, "runs_majority_correct": None}
CONFIRMATION = 10  # times the runs of the search
OF_KINDS = ("hasty_accuracy", "cautious_accuracy", "hasty_time", "cautious_time")
COLUMNS = (
    *("role", "group_size", "cost", "threshold", "hasty_agents", "hasty_threshold"),
    *("accuracy", "standard_error", "time", "gain", "gain_standard_error", "uniform_accuracy"),
    *OF_KINDS,
    *(f"{name}_standard_error" for name in ("threshold", "time", "uniform_accuracy", *OF_KINDS)),
    *("mix", "mix_alternatives"),
    *("majority", "majority_standard_error", "uniform_majority", "uniform_majority_standard_error"),
)


def trade_off(size: int, runs: int, effort: float, seed: int) -> list[Row]:
    """The rows of trade_offs.csv at one size: uniform groups, best thresholds and mixes."""
    uniform = [_uniform(size, threshold, effort, seed) for threshold in THRESHOLDS]
    rows = [*uniform, *(_best_threshold(uniform, cost) for cost in COSTS)]
    # Shares that round to the same whole agents are one mix.
    counts = {two_kinds(share, 1, 2).counts(size)["hasty"] for share in SHARES} - {0, size}
    tried = [mix for mix in itertools.product(sorted(counts), HASTY, CAUTIOUS) if mix[1] < mix[2]]
    found: list[Row] = [
        _mixed(size, *mix, runs, seed, uniform) | {"role": "candidate"} for mix in tried
    ]
    if found:
        # Picking the best of noisy estimates flatters it, so it is estimated again from other runs.
        @functools.cache
        def again(mix: tuple[int, float, float]) -> Row:
            return _mixed(size, *mix, min(CONFIRMATION * runs, MAX_RUNS), seed ^ 1, uniform)

        best = np.nan_to_num([row["gain"] for row in found], nan=-np.inf).argmax()
        gains = {row["mix"]: Estimate(row["gain"], row["gain_standard_error"]) for row in found}
        close = listed([found[best]["mix"], *close_to_best(gains)])
        rows += [*found, again(tried[best]) | {"role": "winner", "mix_alternatives": close}]
        if hasty := two_kinds(*EXAMPLE).counts(size)["hasty"]:
            rows.append(again((hasty, *EXAMPLE[1:])) | {"role": "example"})
    return [row | {"group_size": size} for row in rows]


def two_kinds(share: float, hasty: float, cautious: float) -> Mix:
    """A mix with a `share` of agents at the threshold `hasty`, and the rest at `cautious`."""
    return Mix(
        {"hasty": (share, Model(1, 1, hasty)), "cautious": (1 - share, Model(1, 1, cautious))}
    )


def of_a_mix(mix: Mix, size: int, runs: int, seed: int) -> list[Estimates]:
    """The whole group's statistics, and then each kind's accuracy and time."""
    wanted = itertools.product(range(len(mix.kinds)), ("accuracy", "mean_decision_time"))
    request = Request(mix, size, max(runs, FEWEST_RUNS), seed)
    return list(from_whole_runs(request, [*((None, name) for name in MARGINS), *wanted]).values())


def _uniform(size: int, threshold: float, effort: float, seed: int) -> Row:
    found = of_uniform_group(
        Request(Model(threshold=threshold), size, 1, seed), effort, only=MARGINS
    )
    return {"role": "uniform", "threshold": threshold} | _columns(
        accuracy=found["accuracy"],
        time=found["mean_decision_time"],
        majority=found["runs_majority_correct"],
    )


def _columns(**estimates: Estimate) -> Row:
    """Estimates as cells of trade_offs.csv, where accuracy's error is plain `standard_error`."""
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


def _rival(uniform: list[Row], column: str, time: Estimate) -> Estimate:
    """The highest value in a column among the uniform groups that are as fast as a mean time."""
    times, at = np.log([row["time"] for row in uniform]), math.log(time.value)
    best = np.maximum.accumulate([row[column] for row in uniform])
    curve = PchipInterpolator(times, best, extrapolate=False)
    own = np.interp(at, times, [row[f"{column}_standard_error"] for row in uniform])
    from_time = curve(at, 1) * time.standard_error / time.value
    return Estimate(float(curve(at)), math.hypot(own, from_time))


def _mixed(
    size: int, agents: int, hasty: float, cautious: float, runs: int, seed: int, uniform: list[Row]
) -> Row:
    group, *kinds = of_a_mix(two_kinds(agents / size, hasty, cautious), size, runs, seed)
    accuracy, time = group["accuracy"], group["mean_decision_time"]
    rival = _rival(uniform, "accuracy", time)
    error = math.hypot(accuracy.standard_error, rival.standard_error)
    row = {"hasty_agents": agents, "hasty_threshold": hasty, "threshold": cautious} | _columns(
        accuracy=accuracy,
        time=time,
        uniform_accuracy=rival,
        gain=Estimate(accuracy.value - rival.value, error),
        majority=group["runs_majority_correct"],
        uniform_majority=_rival(uniform, "majority", time),
    )
    for name, own in zip(("hasty", "cautious"), kinds, strict=True):
        row |= as_cells(
            {f"{name}_accuracy": own["accuracy"], f"{name}_time": own["mean_decision_time"]}
        )
    return row | {"mix": f"{agents} at {hasty:g} and the rest at {cautious:g}"}
