"""Studies like the experiment, as each account of a group would have them come out."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from decision_waves.experiment.trials import Groups, Studies, Trials, in_a_row, in_groups

AT_ONCE = 300_000  # simulated individuals
MOST_LONE = 20_000  # trials in a resample. The error of more is too small to matter.


class Account(NamedTuple):
    """A way for groups to come about."""

    draw: Callable[[NDArray], Studies]  # a study for each of some numbers from 0 up
    individuals: int  # that one study takes to draw

    def measured(
        self, progress: Callable[[float], object], *measures: Callable[[Studies], NDArray]
    ) -> list[NDArray]:
        """Each measure of 999 studies, or of as few as 199 if they are large."""
        studies, found = int(np.clip(3e7 / self.individuals, 199, 999)), []
        batches = min(studies, 1 + studies * self.individuals // AT_ONCE)
        for batch in np.array_split(np.arange(studies), batches):
            drawn = self.draw(batch)
            found.append([measure(drawn) for measure in measures])
            progress(1 / batches)
        return [np.concatenate(each) for each in zip(*found, strict=True)]


def shuffled(study: Studies, alike: NDArray, rng: Generator) -> Account:
    """The groups' own individuals, who trade places with those that they are `alike`."""
    individuals, places = in_a_row(study), np.argsort(np.argsort(alike, kind="stable"))
    counts = {size: groups.times.shape[-1] for size, groups in study.items()}

    def draw(batch: NDArray) -> Studies:
        order = np.argsort(alike + rng.random((len(batch), len(alike))), axis=1)[:, places]
        return in_groups(Groups(*(each[order] for each in individuals)), counts)

    return Account(draw, len(alike))


def independent(trials: Trials, rng: Generator) -> Account:
    """Lone trials drawn together. Each study resamples them first, and so holds their error."""
    lone, needed = len(trials.lone_times), len(trials.alike)
    resampled = min(lone, MOST_LONE)

    def draw(batch: NDArray) -> Studies:
        resamples = rng.integers(lone, size=(len(batch), resampled))
        drawn = np.take_along_axis(resamples, rng.integers(resampled, size=(len(batch), needed)), 1)
        return in_groups(
            Groups(trials.lone_times[drawn], trials.lone_correct[drawn]), trials.counts
        )

    return Account(draw, needed + resampled)
