"""What is measured in a study, real or simulated: its statistics and its response curves.

A statistic is NaN in a trial in which too few chose to give it a value.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.experiment.trials import Groups, Studies

CHOICES = ("same", "other")  # than the first one: there is a response curve for each
BINS = 40  # of a curve. Their edges are squares, so they are narrowest just after the first choice.
EDGES = np.linspace(0, 1, BINS + 1) ** 2  # as shares of the window
# A guess comes sooner than any agent would decide, and than this share of the usual first choice.
GUESS = 0.75


def share(part: NDArray, whole: NDArray) -> NDArray:
    """Their ratio, or NaN where the whole is nothing."""
    return part / np.where(whole > 0, whole, np.nan)


def choosers(groups: Groups) -> NDArray:
    """How many chose, by study and trial."""
    return np.isfinite(groups.times).sum(axis=0)


def _first_time(groups: Groups) -> NDArray:
    first = groups.times.min(axis=0)
    return np.where(np.isfinite(first), first, np.nan)


def _accuracy(groups: Groups) -> NDArray:
    return share(groups.correct.sum(axis=0), choosers(groups))


def _unanimous(groups: Groups) -> NDArray:
    chose = choosers(groups)
    return np.where(chose > 1, groups.correct.sum(axis=0) % chose.clip(1) == 0, np.nan)


def _lag(groups: Groups) -> NDArray:
    lags = groups.times - _first_time(groups)
    return share(lags.sum(axis=0, where=np.isfinite(lags)), choosers(groups) - 1)


class Statistic(NamedTuple):
    """A value for each trial, whose mean over a group size stands in the table."""

    of_trials: Callable[[Groups], NDArray]
    title: str
    is_time: bool


STATISTICS = {
    "first_time": Statistic(_first_time, "Time of the first choice", True),
    "accuracy": Statistic(_accuracy, "Share of right choices", False),
    "unanimous": Statistic(_unanimous, "Trials in which all agree", False),
    "lag": Statistic(_lag, "Mean lag of the others", True),
}


def statistics(studies: Studies) -> NDArray:
    """The means over trials, by study, group size and statistic."""
    means = [
        [_mean(each.of_trials(groups)) for each in STATISTICS.values()]
        for groups in studies.values()
    ]
    return np.moveaxis(np.array(means), -1, 0)


def _mean(values: NDArray) -> NDArray:
    return share(np.nansum(values, axis=-1), np.isfinite(values).sum(axis=-1))


class Curves(NamedTuple):
    """How to measure response curves: the share of the others who have chosen by each lag.

    A lag is the time since the trial's first choice. Those who never chose are not counted.
    """

    window: float  # the longest lag that is shown
    soonest: float  # that an agent could decide, or 0 with no model
    counts: dict[int, int]  # of the real trials, by which the group sizes are weighted

    @property
    def lags(self) -> NDArray:
        """The middle of each bin."""
        return self.window * (EDGES[1:] + EDGES[:-1]) / 2

    def used(self, groups: Groups) -> NDArray:
        """Which trials count, by study: those whose first choice cannot be put down to a guess."""
        first = groups.times.min(axis=0)
        usual = np.sort(first)[:, [(first.shape[1] - 1) // 2]]  # the lower median
        return np.isfinite(first) & (first >= np.minimum(self.soonest, GUESS * usual))

    def guesses(self, study: Studies) -> int:
        """The number of trials with a choice that do not count."""
        return sum(int(np.sum((choosers(each) > 0) & ~self.used(each))) for each in study.values())

    def of(self, studies: Studies) -> NDArray:
        """Each bin's mean share, by study, choice and bin."""
        chosen, others = np.zeros(1), np.zeros(1)
        for size, groups in studies.items():
            weight, used = self.counts[size] / groups.times.shape[-1], self.used(groups)
            chosen = chosen + weight * self._chosen(groups, used)
            others = others + weight * np.sum((choosers(groups) - 1) * used, axis=-1)
        return chosen / np.maximum(others, 1)[:, None, None]

    def _chosen(self, groups: Groups, used: NDArray) -> NDArray:
        """How many others have chosen, on average over each bin."""
        lags = (groups.times - np.where(used, groups.times.min(axis=0), np.nan)) / self.window
        at_once = lags == 0  # several, if the times tie. Their majority is the first choice.
        lead = np.sign(2 * (groups.correct & at_once).sum(axis=0) - at_once.sum(axis=0))
        # 0 for the same choice as that, 2 for the other, and 1 if the first were evenly split.
        kind = 3 * np.arange(len(used))[:, None] + 1 - np.where(groups.correct, lead, -lead)
        inside = lags < 1
        lags, shape = lags[inside], (len(used), 3, BINS)
        bins = (BINS * np.sqrt(lags)).astype(int).clip(max=BINS - 1)
        too_soon = (lags - EDGES[bins]) / np.diff(EDGES)[bins]  # the part of its bin before a lag
        within, before = (
            np.bincount(kind[inside] * BINS + bins, weights, np.prod(shape)).reshape(shape)
            for weights in (None, too_soon)
        )
        chosen = within.cumsum(axis=-1) - before.astype(float)
        chosen = chosen[:, ::2] + chosen[:, 1:2] / 2
        chosen[:, 0] -= used.sum(axis=-1)[:, None]  # the first themselves
        return chosen
