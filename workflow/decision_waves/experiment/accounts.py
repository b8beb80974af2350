"""Studies like the experiment, as each account of a group would have them come out."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from decision_waves.experiment.trials import Groups, Studies, Trials

AT_ONCE = 300_000  # simulated individuals
MOST_LONE = 20_000  # trials in a resample. The error of more is too small to matter.


class Account(NamedTuple):
    """A way for groups to come about."""

    draw: Callable[[NDArray], Any]  # a study for each of some numbers from 0 up
    individuals: int  # that one study takes to draw

    def measured(
        self, progress: Callable[[float], object], *measures: Callable[[Any], NDArray]
    ) -> list[NDArray]:
        """Each measure of 999 studies, or of as few as 199 if they are large."""
        studies, found = int(np.clip(3e7 / self.individuals, 199, 999)), []
        batches = min(studies, 1 + studies * self.individuals // AT_ONCE)
        for batch in np.array_split(np.arange(studies), batches):
            drawn = self.draw(batch)
            found.append([measure(drawn) for measure in measures])
            progress(1 / batches)
        return [np.concatenate(each) for each in zip(*found, strict=True)]


def shuffled(alike: NDArray, rng: Generator) -> Account:
    """The rows that take each place, when members trade with those that they are `alike`."""
    places = np.argsort(np.argsort(alike, kind="stable"))

    def draw(batch: NDArray) -> NDArray:
        return np.argsort(alike + rng.random((len(batch), len(alike))), axis=1)[:, places]

    return Account(draw, len(alike))


def independent(trials: Trials, rng: Generator) -> Account:
    """Lone trials drawn together. Each study resamples them first, and so holds their error."""
    lone, needed = len(trials.lone_times), len(trials.members)
    resampled = min(lone, MOST_LONE)

    def draw(batch: NDArray) -> Studies:
        resamples = rng.integers(lone, size=(len(batch), resampled))
        drawn = np.take_along_axis(resamples, rng.integers(resampled, size=(len(batch), needed)), 1)
        return {
            size: Groups(trials.lone_times[own], trials.lone_correct[own])
            for size, own in trials.by_size(drawn).items()
        }

    return Account(draw, needed + resampled)
