"""The search for the threshold from which a single agent gains least by departing.

An agent's payoff is its accuracy, less a cost for each unit of its time. The *regret* at a shared
threshold is the most that one agent can add to its payoff by taking another. Nothing here knows the
model: it is given a `Game`.
"""

import math
from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline
from scipy.ndimage import binary_dilation

from decision_waves.statistics.estimates import Estimate

# The shared thresholds that are played, and one agent's own as multiples of them.
THRESHOLDS = 2.0 ** (np.arange(-5, 8) / 2)  # 0.18 to 11
RATIOS = 2.0 ** np.array([-4, -3, -2, -1.5, -1, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3])
SAME = RATIOS.tolist().index(1)
# Between those, results are interpolated.
FINE_THRESHOLDS = np.array([float(f"{2 ** (step / 32):.3g}") for step in range(-80, 113)])
FINE_RATIOS = 2.0 ** (np.arange(-128, 97) / 32)
ABOUT_AS_GOOD = 0.0025  # more regret than the least: a quarter of a percentage point of accuracy
IN_DOUBT = 1.5  # standard errors of the survey
REDRAWS = 60  # of all results within their errors, to find the errors of what is read off them


class Outcome(NamedTuple):
    """Of one agent."""

    accuracy: Estimate
    time: Estimate

    def payoff(self, cost: float) -> Estimate:
        """The two errors come from the same runs. Adding them covers any correlation."""
        (accuracy, error), (time, time_error) = self
        return Estimate(accuracy - cost * time, error + cost * time_error)


class Stage(IntEnum):
    """Each has runs of its own, so that none is flattered by the luck of the one before."""

    SURVEY = 0  # of every ratio at every threshold
    CLOSE_LOOK = 1  # at those which may decide the result
    CHOICE = 2  # of the best departures from the threshold that was found
    CONFIRMATION = 3  # of their gains


class Game(Protocol):
    def __call__(self, own: float, others: float, stage: Stage) -> Outcome:
        """Of one agent whose threshold is `own`."""


class Reading(NamedTuple):
    """What the search finds at one cost. The range holds the thresholds about as good."""

    threshold: Estimate
    lowest_threshold: Estimate
    highest_threshold: Estimate
    cooperating_threshold: Estimate  # the best for all, if all keep to it
    # At the threshold, and then at the ends of its range.
    accuracy: Estimate
    time: Estimate
    payoff: Estimate
    time_at_lowest: Estimate
    time_at_highest: Estimate
    payoff_at_lowest: Estimate
    payoff_at_highest: Estimate


class Search:
    """Plays every ratio against every threshold. The same runs serve all the costs."""

    def __init__(self, game: Game, costs: Iterable[float], rng: np.random.Generator) -> None:
        played = np.array([[game(t * r, t, Stage.SURVEY) for r in RATIOS] for t in THRESHOLDS])
        for row, column in np.argwhere(np.any([_decisive(played, c) for c in costs], axis=0)):
            threshold = THRESHOLDS[row]
            played[row, column] = game(threshold * RATIOS[column], threshold, Stage.CLOSE_LOOK)
        values, errors = played[..., 0], played[..., 1]
        noise = rng.standard_normal((REDRAWS, *values.shape))
        # An error of over a tenth, which only very few runs give, must not make a time negative.
        redrawn = values * np.exp(np.minimum(errors / values, 0.1) * noise)
        self._surfaces = [_interpolated(each) for each in (values, *redrawn)]

    def at(self, cost: float) -> Reading:
        found, *redrawn = (_read_off(*surface, cost) for surface in self._surfaces)
        errors = np.std(redrawn, axis=0, ddof=1)
        half_step = math.log(FINE_THRESHOLDS[-1] / FINE_THRESHOLDS[0]) / len(FINE_THRESHOLDS) / 2
        errors[:4] = np.hypot(errors[:4], half_step * found[:4] / math.sqrt(3))
        return Reading(*map(Estimate, found.tolist(), errors.tolist()))


def _decisive(played: NDArray, cost: float) -> NDArray:
    """The ratios that may gain, at or beside the thresholds that may have the least regret."""
    payoff, error = np.moveaxis(played[:, :, 0] + [-cost, cost] * played[:, :, 1], -1, 0)
    gain = payoff - payoff[:, [SAME]]
    hopeful = (gain - IN_DOUBT * error).max(axis=1) <= gain.max(axis=1).min()
    promising = gain + IN_DOUBT * error > 0
    promising[:, SAME - 1 : SAME + 2] = True
    return promising & binary_dilation(hopeful)[:, None]


def _interpolated(values: NDArray) -> tuple[NDArray, NDArray]:
    """Accuracy and time, by fine threshold and fine ratio.

    Both are taken relative to the agent who does as the others, since that varies least.
    """
    smooth = np.stack([values[..., 0], np.log(values[..., 1])])
    same = smooth[..., SAME, None]

    def by_threshold(table: NDArray) -> NDArray:
        return CubicSpline(np.log(THRESHOLDS), table, axis=1)(np.log(FINE_THRESHOLDS))

    by_ratio = CubicSpline(np.log(RATIOS), smooth - same, axis=2)(np.log(FINE_RATIOS))
    accuracy, log_time = by_threshold(by_ratio) + by_threshold(same)
    return np.minimum(accuracy, 1), np.exp(log_time)


def _read_off(accuracy: NDArray, time: NDArray, cost: float) -> NDArray:
    """The fields of a `Reading`."""
    payoff, same = accuracy - cost * time, FINE_RATIOS.tolist().index(1)
    regret = payoff.max(axis=1) - payoff[:, same]
    least = np.flatnonzero(regret <= regret.min() + 1e-12)
    best = least[len(least) // 2]
    worse = np.flatnonzero(regret > regret[best] + ABOUT_AS_GOOD)
    lowest = max(worse[worse < best], default=-1) + 1
    highest = min(worse[worse > best], default=len(regret)) - 1
    ends = [lowest, highest]
    return np.array(
        [
            *FINE_THRESHOLDS[[best, *ends, payoff[:, same].argmax()]],
            *(each[best, same] for each in (accuracy, time, payoff)),
            *time[ends, same],
            *payoff[ends, same],
        ]
    )


def departures(game: Game, others: float, cost: float) -> dict[float, Estimate]:
    """One agent's payoff by its threshold over the others', from fresh runs."""
    return {
        ratio: game(others * ratio, others, Stage.CHOICE).payoff(cost) for ratio in RATIOS.tolist()
    }


def confirmed_gain(game: Game, others: float, ratio: float, cost: float) -> Estimate:
    """What one departure gains, from runs that had no part in choosing it."""
    own, usual = (
        game(others * each, others, Stage.CONFIRMATION).payoff(cost) for each in (ratio, 1)
    )
    return Estimate(own.value - usual.value, math.hypot(own.standard_error, usual.standard_error))
