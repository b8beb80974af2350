"""The search for the threshold from which a single agent gains least by departing.

An agent's payoff is its accuracy, less a cost for each unit of its time. The *regret* at a shared
threshold is the most that one agent can add to its payoff by taking another. These are steps 1 and
2 in docs/extensions.md. Nothing here knows the model: it is given a `Game`.
"""

import math
from collections.abc import Callable, Iterable
from enum import IntEnum
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline
from scipy.ndimage import binary_dilation

from decision_waves.statistics.estimates import Estimate, Estimates

# The shared thresholds that are played, from 0.18 to 11, span the results at every cost. One
# agent's own are multiples of them, closest together near 1, where small gains are decided.
THRESHOLDS = 2.0 ** (np.arange(-5, 8) / 2)
RATIOS = 2.0 ** np.array([-4, -3, -2, -1.5, -1, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3])
# Results are interpolated onto steps of 2%, which are finer than their errors in a group.
FINE_THRESHOLDS = np.array([float(f"{2 ** (step / 32):.3g}") for step in range(-80, 113)])
FINE_RATIOS = 2.0 ** (np.arange(-128, 97) / 32)
SAME, FINE_SAME = RATIOS.tolist().index(1), FINE_RATIOS.tolist().index(1)  # as the others do
FINE_STEP = math.log(FINE_THRESHOLDS[-1] / FINE_THRESHOLDS[0]) / len(FINE_THRESHOLDS)
ABOUT_AS_GOOD = 0.0025  # more regret than the least: a quarter of a point, near the survey's noise
IN_DOUBT = 1.5  # standard errors of the survey. More would spend runs on hopeless pairs.
REDRAWS = 60  # of all results within their errors, which gives a reading's error to a tenth
WIDEST_REDRAW = 0.1  # of a value. Larger errors come from very few runs, and would swamp the rest.


class Outcome(NamedTuple):
    """One agent's accuracy and mean decision time. In a `Search`, each holds arrays of them."""

    accuracy: Estimate
    time: Estimate

    def payoff(self, cost: float) -> Estimate:
        """Accuracy less the cost of the time. Adding their errors covers any correlation."""
        value = self.accuracy.value - cost * self.time.value
        return Estimate(value, self.accuracy.standard_error + cost * self.time.standard_error)


class Stage(IntEnum):
    """The stages of the search. Each has its own runs, so that no luck carries over."""

    SURVEY = 0  # of every ratio at every threshold
    CLOSE_LOOK = 1  # at those which may decide the result
    CHOICE = 2  # of the best departures from the threshold that was found
    CONFIRMATION = 3  # of their gains


Game: TypeAlias = Callable[[float, float, Stage], Outcome]  # from its own and the others' threshold
# Every array here is a table, with a row for each shared threshold and a column for each ratio.
THRESHOLD_AXIS, RATIO_AXIS = 0, 1


class Tables(NamedTuple):
    """One agent's accuracy and time, as two such tables with no errors."""

    accuracy: NDArray
    time: NDArray


class Search:
    """Plays every ratio against every threshold. The same runs serve all the costs."""

    def __init__(self, game: Game, costs: Iterable[float], rng: np.random.Generator) -> None:
        played = [[game(t * ratio, t, Stage.SURVEY) for ratio in RATIOS] for t in THRESHOLDS]
        surveyed, decisive = _as_arrays(played), np.zeros((len(THRESHOLDS), len(RATIOS)), bool)
        for cost in costs:
            decisive |= _decisive(surveyed, cost)
        for row, column in np.argwhere(decisive):
            shared = THRESHOLDS[row]
            played[row][column] = game(shared * RATIOS[column], shared, Stage.CLOSE_LOOK)
        found = _as_arrays(played)
        self._found = _interpolated(found.accuracy.value, found.time.value)
        self._redrawn = [_interpolated(*_redrawn(found, rng)) for _ in range(REDRAWS)]

    def at(self, cost: float) -> Estimates:
        """What `_read_off` finds at one cost, with errors from its scatter over the redraws."""
        redrawn, estimates = [_read_off(*each, cost) for each in self._redrawn], {}
        for name, value in _read_off(*self._found, cost).items():
            error = float(np.std([reading[name] for reading in redrawn], ddof=1))
            if name.endswith("threshold"):  # rounding to a step adds 1/√12 of it, as if uniform
                error = math.hypot(error, value * FINE_STEP / math.sqrt(12))
            estimates[name] = Estimate(float(value), error)
        return estimates


def _as_arrays(played: list[list[Outcome]]) -> Outcome:
    """The outcomes as one, whose values and errors are arrays by threshold and ratio."""

    def table(name: str) -> Estimate:
        cells = [[getattr(outcome, name) for outcome in row] for row in played]
        values: Any = np.array([[cell.value for cell in row] for row in cells])
        errors: Any = np.array([[cell.standard_error for cell in row] for row in cells])
        return Estimate(values, errors)

    return Outcome(table("accuracy"), table("time"))


def _decisive(played: Outcome, cost: float) -> NDArray:
    """The ratios that may gain, at or beside the thresholds that may have the least regret."""
    payoff, error = map(np.asarray, played.payoff(cost))
    gain = payoff - payoff[:, [SAME]]
    regret, regret_at_least = gain.max(RATIO_AXIS), (gain - IN_DOUBT * error).max(RATIO_AXIS)
    hopeful = regret_at_least <= regret.min()
    promising = gain + IN_DOUBT * error > 0
    promising[:, [SAME - 1, SAME, SAME + 1]] = True  # these give the slope, so they always count
    return promising & np.expand_dims(binary_dilation(hopeful), RATIO_AXIS)


def _redrawn(found: Outcome, rng: np.random.Generator) -> Tables:
    """Values moved within their errors, by factors, so that no time turns negative."""

    def moved(table: Estimate, noise: NDArray) -> NDArray:
        relative_error = np.minimum(table.standard_error / table.value, WIDEST_REDRAW)
        return table.value * np.exp(relative_error * noise)

    pairs = rng.standard_normal((len(THRESHOLDS), len(RATIOS), 2))  # a pair in each cell
    accuracy_noise, time_noise = pairs[..., 0], pairs[..., 1]
    return Tables(moved(found.accuracy, accuracy_noise), moved(found.time, time_noise))


def _interpolated(accuracy: Any, time: Any) -> Tables:
    """Accuracy and time, by fine threshold and fine ratio."""

    def by_threshold(table: NDArray) -> NDArray:
        return CubicSpline(np.log(THRESHOLDS), table, THRESHOLD_AXIS)(np.log(FINE_THRESHOLDS))

    def fine(table: NDArray) -> NDArray:
        same = table[:, [SAME]]  # the rest is taken relative to this, since that varies least
        by_ratio = CubicSpline(np.log(RATIOS), table - same, RATIO_AXIS)(np.log(FINE_RATIOS))
        return by_threshold(by_ratio) + by_threshold(same)

    return Tables(np.minimum(fine(accuracy), 1), np.exp(fine(np.log(time))))


def _read_off(accuracy: NDArray, time: NDArray, cost: float) -> dict[str, float]:
    """The threshold of least regret, the range about as good, and the best for all, with values."""
    payoff = accuracy - cost * time
    regret = payoff.max(RATIO_AXIS) - payoff[:, FINE_SAME]
    least = np.flatnonzero(regret <= regret.min() + 1e-12)  # several may tie at zero
    best = least[len(least) // 2]
    worse = np.flatnonzero(regret > regret[best] + ABOUT_AS_GOOD)
    lowest = max(worse[worse < best], default=-1) + 1
    highest = min(worse[worse > best], default=len(regret)) - 1
    return {
        "threshold": FINE_THRESHOLDS[best],
        "lowest_threshold": FINE_THRESHOLDS[lowest],
        "highest_threshold": FINE_THRESHOLDS[highest],
        "cooperating_threshold": FINE_THRESHOLDS[payoff[:, FINE_SAME].argmax()],
        "accuracy": accuracy[best, FINE_SAME],
        "time": time[best, FINE_SAME],
        "payoff": payoff[best, FINE_SAME],
        "time_at_lowest": time[lowest, FINE_SAME],
        "time_at_highest": time[highest, FINE_SAME],
        "payoff_at_lowest": payoff[lowest, FINE_SAME],
        "payoff_at_highest": payoff[highest, FINE_SAME],
    }
