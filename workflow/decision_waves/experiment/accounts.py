"""Studies as large as the experiment, as each account of a group would have them come out.

An array of studies has a row for each way that the lone trials could have erred, so it holds their
error too. Its other axes are the group size and the statistic. Each study is an account's mean in
that case, plus the noise of so few trials.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import product

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.interpolate import PchipInterpolator

from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.experiment.lone_fit import RESAMPLES, LoneFit
from decision_waves.experiment.trials import (
    ACCURACY,
    FIRST_TIME,
    LAG,
    UNANIMOUS,
    Trials,
    statistics_of,
)
from decision_waves.model.parameters import Model

# The delays that are simulated, in lone decision times. The first is the paper's model, and at the
# last almost everyone has chosen before seeing anyone.
DELAYS = np.array([0, 0.06, 0.15, 0.3, 0.55, 0.9, 1.4, 2.2, 4])
MOST_DRAWN = 100  # trials in a simulated study. The noise of more is scaled from that of so many.


def independent(trials: Trials, lone: LoneFit, rng: Generator) -> NDArray:
    """Studies whose groups are lone trials drawn together."""
    accuracy, studies = lone.accuracy[1:], []
    for size, count in trials.counts.items():
        means = statistics_of(size, lone.fastest[size][1:], lone.mean_time[1:], accuracy)
        means[:, UNANIMOUS] = accuracy**size + (1 - accuracy) ** size
        drawn = rng.integers(len(trials.lone_times), size=(_runs_for(count), size))
        times, correct = trials.lone_times[drawn], trials.lone_correct[drawn]
        groups = statistics_of(size, times.min(axis=1), times.mean(axis=1), correct.mean(axis=1))
        studies.append(means + _noise(groups - groups.mean(axis=0), count, rng))
    return _possible(np.stack(studies, axis=1), trials)


class Modelled:
    """The model's studies at any delay, from simulations at DELAYS and at two lone accuracies."""

    def __init__(
        self,
        trials: Trials,
        lone: LoneFit,
        seed: int,
        rng: Generator,
        cores: int,
        progress: Callable[[float], object],
    ) -> None:
        self._trials, self._lone = trials, lone
        low, high = np.quantile(lone.accuracy, [0.1, 0.9]).tolist()
        self._toward_high = ((lone.accuracy[1:] - low) / (high - low))[:, None, None]
        cases = list(product(DELAYS.tolist(), trials.counts.items()))

        def play(case: int) -> NDArray:
            delay, (size, count) = cases[case]
            models = (replace(Model.from_lone(each, 1), delay=delay) for each in (low, high))
            return np.array(
                [_played(Request(m, size, _runs_for(count) // 2, seed)) for m in models]
            )

        means, noises = [], []
        played = in_parallel(play, range(len(cases)), cores)
        for (_, (_, count)), runs in zip(cases, played, strict=True):
            means.append(runs.mean(axis=1))
            noises.append(_noise(np.concatenate(runs - means[-1][:, None]), count, rng))
            progress(1 / len(cases))
        shape = (len(DELAYS), len(trials.counts), -1, len(trials.observed.T))
        self._means = PchipInterpolator(DELAYS, np.reshape(means, shape))
        self._noises = np.reshape(noises, shape).swapaxes(1, 2)

    def studies(self, delay: float | NDArray) -> NDArray:
        """Studies at one delay or at one each, in the trials' unit. 0 is the paper's model."""
        unit = self._lone.decision_time
        own_delays = np.minimum(delay / unit[1:], DELAYS[-1])
        at_low, at_high = np.moveaxis(self._means(own_delays), 2, 0)
        noise = self._noises[np.abs(DELAYS[:, None] - own_delays).argmin(axis=0), range(RESAMPLES)]
        studies = at_low + self._toward_high * (at_high - at_low) + noise
        studies[..., [FIRST_TIME, LAG]] *= unit[1:, None, None]
        studies[..., FIRST_TIME] += self._lone.non_decision_time[1:, None]
        return _possible(studies, self._trials)


def _runs_for(count: int) -> int:
    """How many groups to simulate, so that their error is small beside that of `count` trials."""
    return max(1000, min(40 * count, 5000), count)


def _played(request: Request) -> NDArray:
    """The statistics of each run."""
    events, size = Simulation(request).events, request.group_size
    run, decided = events["run"], events["decided"]
    times = np.nan_to_num(events.get("mean_decision_time", events["time"]))
    first_time = times[np.searchsorted(run, np.arange(request.runs))]
    mean_time, accuracy = (
        np.bincount(run, decided * x) / size for x in (times, events["choice"] > 0)
    )
    return statistics_of(size, first_time, mean_time, accuracy)


def _noise(residuals: NDArray, count: int, rng: Generator) -> NDArray:
    """How far means of `count` trials stray, with the error of the simulated groups' own mean."""
    drawn = min(count, MOST_DRAWN)
    means = residuals[rng.integers(len(residuals), size=(RESAMPLES, drawn))].mean(axis=1)
    return means * math.sqrt(drawn / count + drawn / len(residuals))


def _possible(studies: NDArray, trials: Trials) -> NDArray:
    """The studies with values that so many trials can give: shares come in whole steps."""
    sizes, counts = np.array(list(trials.counts.items())).T
    for statistic, steps in ((ACCURACY, sizes * counts), (UNANIMOUS, counts)):
        studies[..., statistic] = (np.round(studies[..., statistic] * steps) / steps).clip(0, 1)
    return studies.clip(0)
