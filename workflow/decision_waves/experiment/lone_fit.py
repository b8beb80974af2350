"""The model's parameters from lone trials, with their error.

The fit is EZ-diffusion (Wagenmakers, van der Maas and Grasman, Psychon. Bull. Rev. 14, 3, 2007).
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import logit

from decision_waves.errors import InputError
from decision_waves.expected_values.first_times import first_times
from decision_waves.experiment.trials import Trials
from decision_waves.validation import zero_or_positive

RESAMPLES = 2000
USUAL_SIZE = 8  # the fit is tested on the fastest of so many, whatever the experiment's sizes
LOWEST_ACCURACY = 0.501  # of a resample, since the model has no agents at or below chance


class LoneFit(NamedTuple):
    """Each array holds a value for the trials themselves, and then one for each resample."""

    accuracy: NDArray
    mean_time: NDArray
    decision_time: NDArray  # the mean, without the non-decision time
    fastest: dict[int, NDArray]  # the mean of the fastest of N lone trials, with no model

    @property
    def non_decision_time(self) -> NDArray:
        return self.mean_time - self.decision_time


class Misfit(NamedTuple):
    """The fastest of some individuals, by the fitted model and by the lone trials themselves."""

    deviations: float  # the gap between the two, in its standard errors
    size: int
    fitted: float
    observed: float


def fit(trials: Trials, non_decision_time: float | None, rng: Generator) -> LoneFit:
    """Fit the accuracy and the mean time, and the variance unless `non_decision_time` is given."""
    times, count = trials.lone_times, len(trials.lone_times)
    sizes, moments = sorted({*trials.counts, USUAL_SIZE}), []
    for resample in range(RESAMPLES + 1):
        drawn = rng.integers(count, size=count) if resample else np.arange(count)
        weights = np.bincount(drawn, minlength=count) / count
        mean, slower = weights @ times, (1 - np.cumsum(weights)[:-1]).clip(0)
        # The fastest of N gets past each step between two times only if all N are slower.
        fastest = [times[0] + np.diff(times) @ slower**size for size in sizes]
        moments.append(
            [weights @ trials.lone_correct, mean, weights @ (times - mean) ** 2, *fastest]
        )
    accuracy, mean_time, variance, *by_size = np.transpose(moments)
    accuracy = accuracy.clip(LOWEST_ACCURACY, 1 - 0.5 / count)
    if non_decision_time is None:
        # A non-decision time cannot be negative, however widely the times are spread.
        decision_time = np.minimum(np.sqrt(variance) / _relative_spread(logit(accuracy)), mean_time)
    elif zero_or_positive("non_decision_time", non_decision_time) < mean_time[0]:
        decision_time = mean_time - non_decision_time
    else:
        raise InputError(
            f"non_decision_time is {non_decision_time:g}, but lone trials take only "
            f"{mean_time[0]:.3g} on average. Give it in the unit of the trials' times."
        )
    decision_time = np.maximum(decision_time, decision_time[0] / 100)  # in a freak resample
    return LoneFit(accuracy, mean_time, decision_time, dict(zip(sizes, by_size, strict=True)))


def worst_misfit(lone: LoneFit) -> Misfit:
    """The size at which the fit is worst on the fastest individual, who would lead a group."""
    kappas, found = logit(lone.accuracy), []
    nodes = np.linspace(kappas.min(), kappas.max(), 5).tolist()
    for size, observed in lone.fastest.items():
        shares = np.interp(kappas, nodes, [_fastest_over_mean(kappa, size) for kappa in nodes])
        fitted = lone.non_decision_time + lone.decision_time * shares
        gap = fitted - observed
        found.append(Misfit(abs(gap[0]) / gap[1:].std(), size, fitted[0], observed[0]))
    return max(found)


def _relative_spread(kappa: NDArray) -> NDArray:
    """The standard deviation of a lone agent's decision time, over its mean."""
    mean = np.tanh(kappa / 2) / kappa
    return np.sqrt((2 * np.tanh(kappa / 2) - kappa / np.cosh(kappa / 2) ** 2) / kappa**3) / mean


def _fastest_over_mean(kappa: float, size: int) -> float:
    times, weights = first_times(kappa, size, nodes=100)
    return float(times @ weights) * kappa / math.tanh(kappa / 2)
