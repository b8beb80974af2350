"""The model's parameters from lone trials, with their error.

Accuracy gives κ. The model's times are then a stretched and shifted copy of one distribution, so a
line is fitted to five quantiles, by generalised least squares. A few wild times hardly move those
(Ratcliff and Tuerlinckx, Psychon. Bull. Rev. 9, 438, 2002).
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import logit

from decision_waves.errors import InputError
from decision_waves.experiment.findings import Test, p_value
from decision_waves.experiment.trials import Trials
from decision_waves.model import theory

LEVELS = np.array([0.1, 0.3, 0.5, 0.7, 0.9])
FEWEST_LONE = 10
REFITS = 1000


class Agents(NamedTuple):
    """The parameters of agents. In `LoneFit.plausible` each is an array, with a value a study."""

    kappa: NDArray
    decision_time: NDArray  # the mean, alone
    non_decision_time: NDArray


class LoneFit(NamedTuple):
    """The best fit, the truths that could as well have led to it, and the test of its misfit."""

    best: Agents
    plausible: Agents
    misfit: Test

    @property
    def soonest(self) -> float:
        """The time by which only one lone agent in a thousand has chosen."""
        kappa, decision_time, shift = map(float, self.best)
        return shift + decision_time * float(_quantiles(kappa, np.array(0.001)))


def obstacle(trials: Trials) -> str:
    """Why the model cannot be fitted to these lone trials, or nothing if it can."""
    if not trials.has_right_option:
        return "it needs a task with a right answer, and no column says which choices were correct"
    chose = np.isfinite(trials.lone_times)
    if (count := int(chose.sum())) < FEWEST_LONE:
        return f"it needs {FEWEST_LONE} lone trials with a choice, and there are {count or 'none'}"
    accuracy = trials.lone_correct[chose].mean()
    if accuracy <= 0.5 + 0.5 / math.sqrt(count):  # within a standard error of guessing
        return "lone accuracy is no better than chance. Check that 1 means correct"
    if accuracy == 1:
        return "it needs some errors in the lone trials, so more of them or a harder task"
    if np.ptp(np.quantile(trials.lone_times[chose], LEVELS)) == 0:
        return "most lone trials have the same time"
    return ""


def fit(trials: Trials, non_decision_time: float | None, rng: Generator) -> LoneFit:
    """Fit the lone trials, which must have no `obstacle`. A `non_decision_time` is taken as is."""
    times = trials.lone_times[np.isfinite(trials.lone_times)]
    if non_decision_time is not None and non_decision_time >= times.mean():
        raise InputError(
            f"non_decision_time is {non_decision_time:g}, but lone trials take only "
            f"{times.mean():.3g} on average. Give it in the unit of the trials' times."
        )
    if tick := trials.tick:  # or else each quantile would jump to the nearest frame
        times = times + tick * rng.uniform(-0.5, 0.5, len(times))
    right = trials.lone_correct.sum()
    kappa, late = float(logit(right / len(times))), 1 - len(times) / len(trials.lone_times)
    # Those who never chose count as the slowest, unless far fewer could have missed the deadline.
    for _ in range(5):
        line = _Line(kappa, len(times), late, non_decision_time)
        observed = np.quantile(times, line.levels / (1 - late), method="weibull")
        stretch, shift = line.fit(observed)
        own_deadline = max((trials.deadline - shift) / stretch, 0.01) * _mean_time(kappa)
        if (could_be_late := 1 - theory.decided_by(kappa, own_deadline)) >= late / 2:
            break
        late = could_be_late
    fitted, by_chance = shift + stretch * line.model, shift + stretch * line.samples(rng)
    worst = np.abs(observed / fitted - 1).argmax()
    p = p_value(line.misfit(observed), line.misfit(by_chance))
    # Each refit errs as ours might have, so undoing its error gives a plausible truth.
    stretches, shifts = line.fit(by_chance)
    accuracies = rng.beta(right + 0.5, len(times) - right + 0.5, REFITS)
    true_shifts = np.maximum(shift + (shift - shifts) * stretch / stretches, 0)
    plausible = Agents(logit(accuracies), stretch**2 / stretches, true_shifts)
    best = Agents(np.array(kappa), stretch, shift)
    return LoneFit(best, plausible, Test(observed[worst], fitted[worst], p, 1 / (1 + REFITS)))


class _Line:
    """Quantiles of times against the model's, whose mean is 1. They lie along the last axis."""

    def __init__(self, kappa: float, chose: int, late: float, shift: float | None) -> None:
        self._kappa, self._count, self._shift = kappa, chose / (1 - late), shift
        self.levels = levels = LEVELS * min(1, (1 - late) / 0.95)  # all before the deadline
        self.model = _quantiles(kappa, levels)
        slopes = (_quantiles(kappa, levels + 1e-5) - self.model) / 1e-5
        covariance = np.minimum.outer(levels, levels) - np.outer(levels, levels)
        self._weights = np.linalg.inv(covariance * np.outer(slopes, slopes))

    def fit(self, quantiles: NDArray) -> tuple[NDArray, NDArray]:
        """The mean decision time and the non-decision time, which cannot be negative."""
        design = np.stack([np.ones_like(self.model), self.model])
        weighted = design @ self._weights
        shift = np.maximum(quantiles @ np.linalg.solve(weighted @ design.T, weighted)[0], 0)
        if self._shift is not None:
            shift = np.full_like(shift, self._shift)
        stretch = (quantiles - shift[..., None]) @ weighted[1] / (self.model @ weighted[1])
        return np.maximum(stretch, quantiles[..., -1] / 1000), shift

    def misfit(self, quantiles: NDArray) -> NDArray:
        """The weighted sum of squares that the fit leaves, in mean decision times."""
        stretch, shift = self.fit(quantiles)
        residuals = (quantiles - shift[..., None]) / stretch[..., None] - self.model
        return np.sum(residuals @ self._weights * residuals, axis=-1)

    def samples(self, rng: Generator) -> NDArray:
        """The quantiles of samples from the model. Gaps between ranks are Dirichlet's."""
        gaps = rng.dirichlet((self._count + 1) * np.diff([0, *self.levels, 1]), REFITS)
        return _quantiles(self._kappa, gaps.cumsum(axis=1)[:, :-1].clip(1e-9, 1 - 1e-9))


def _quantiles(kappa: float, levels: NDArray) -> NDArray:
    """Of a lone agent's decision time, over its mean."""
    return theory.time_at_hazard(kappa, -np.log1p(-levels)) / _mean_time(kappa)


def _mean_time(kappa: float) -> float:
    """A lone agent's mean decision time, in units of θ²/D."""
    return math.tanh(kappa / 2) / kappa
