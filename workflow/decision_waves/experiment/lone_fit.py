"""The model's parameters from lone trials, with their error.

The fit is EZ-diffusion (Wagenmakers, van der Maas and Grasman, Psychon. Bull. Rev. 14, 3, 2007).
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import logit

from decision_waves.errors import InputError
from decision_waves.expected_values.first_times import first_times
from decision_waves.experiment.trials import Trials
from decision_waves.model import theory
from decision_waves.validation import zero_or_positive

RESAMPLES = 2000
POOL = 4000  # the fewest lone times that stand for the fitted model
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
    """The mean time of the fastest of `size`, by the fitted model and by the lone trials."""

    size: int
    fitted: float
    observed: float


def fit(trials: Trials, non_decision_time: float | None, rng: Generator) -> LoneFit:
    """Fit the accuracy and the mean time, and the variance unless `non_decision_time` is given."""
    return _resampled(trials, len(trials.lone_times), non_decision_time, rng)


def refit(
    trials: Trials, lone: LoneFit, non_decision_time: float | None, rng: Generator
) -> LoneFit:
    """The same fit on as many lone trials from the fitted model, which shows how a fit can err.

    Resamples of the trials themselves often lack the long tail of times, and understate that.
    """
    count, kappa = len(trials.lone_times), float(logit(lone.accuracy[0]))
    levels = (np.arange(max(count, POOL)) + 0.5) / max(count, POOL)
    times = theory.time_at_hazard(kappa, -np.log1p(-levels)) / _mean_time(kappa)
    pool = trials._replace(
        lone_times=lone.non_decision_time[0] + lone.decision_time[0] * times,
        lone_correct=rng.permutation(levels < lone.accuracy[0]),
    )
    return _resampled(pool, count, non_decision_time, rng)


def plausible(lone: LoneFit, refitted: LoneFit) -> LoneFit:
    """The fit, and then the truths from which each error of `refitted` would have led to it."""
    stretch = refitted.decision_time[0] / refitted.decision_time
    shift = stretch * (refitted.non_decision_time[0] - refitted.non_decision_time)
    decision_time = lone.decision_time[0] * stretch
    mean_time = decision_time + np.maximum(lone.non_decision_time[0] + shift, 0)
    accuracy = np.concatenate([lone.accuracy[:1], refitted.accuracy[1:]])
    return LoneFit(accuracy, mean_time, decision_time, {})


def misfit(lone: LoneFit, refitted: LoneFit, level: float) -> Misfit | None:
    """Where the fit is worst on the fastest of N, if that is beyond chance at this `level`."""
    by_chance, gaps = _gaps(refitted)[1:], _gaps(lone)[0]
    centre, spread = by_chance.mean(axis=0), by_chance.std(axis=0)
    scores = np.abs(gaps - centre) / spread
    if scores.max() <= np.quantile((np.abs(by_chance - centre) / spread).max(axis=1), 1 - level):
        return None
    size = list(lone.fastest)[scores.argmax()]
    observed = lone.fastest[size][0]
    return Misfit(size, observed + gaps[scores.argmax()] * lone.decision_time[0], observed)


def _resampled(
    trials: Trials, count: int, non_decision_time: float | None, rng: Generator
) -> LoneFit:
    """The fit to all the lone trials, and to samples of `count` of them."""
    times, sizes, moments = trials.lone_times, sorted({*trials.counts, USUAL_SIZE}), []
    for resample in range(RESAMPLES + 1):
        drawn = rng.integers(len(times), size=count) if resample else np.arange(len(times))
        weights = np.bincount(drawn, minlength=len(times)) / len(drawn)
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


def _gaps(lone: LoneFit) -> NDArray:
    """The model's fastest of N less the trials', in lone decision times: by fit, and by size."""
    kappas, gaps = logit(lone.accuracy), []
    nodes = np.linspace(kappas.min(), kappas.max(), 5).tolist()
    for size, observed in lone.fastest.items():
        fastest = [np.dot(*first_times(kappa, size, 100)) / _mean_time(kappa) for kappa in nodes]
        seen = (observed - lone.non_decision_time) / lone.decision_time
        gaps.append(np.interp(kappas, nodes, fastest) - seen)
    return np.transpose(gaps)


def _mean_time(kappa: NDArray | float) -> NDArray:
    """A lone agent's mean decision time, in units of θ²/D."""
    return np.tanh(kappa / 2) / np.asarray(kappa)


def _relative_spread(kappa: NDArray) -> NDArray:
    """The standard deviation of a lone agent's decision time, over its mean."""
    variance = (2 * np.tanh(kappa / 2) - kappa / np.cosh(kappa / 2) ** 2) / kappa**3
    return np.sqrt(variance) / _mean_time(kappa)
