"""The delay in seeing, from the lags between a trial's first choice and its others."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from decision_waves.experiment.accounts import DELAYS, Modelled
from decision_waves.experiment.trials import LAG, Trials

TRIED = DELAYS[-1] * np.linspace(0, 1, 201) ** 2  # in lone decision times; densest near zero
TAIL = 0.025  # on either side of a 95% interval


class Delay(NamedTuple):
    """The best estimate and its 95% interval. Infinity stands for never seeing one another."""

    value: float
    low: float
    high: float


def fit_delay(
    trials: Trials, modelled: Modelled, lone_decision_time: float, rng: Generator
) -> tuple[Delay, NDArray]:
    """The delay with its interval, and for each study a delay drawn within that uncertainty.

    The interval holds each delay whose studies could have had the observed lags (Neyman's
    construction). The spread of the lags comes from the model, since a small sample usually
    lacks their long tail.
    """
    delays, observed = TRIED * lone_decision_time, trials.observed[:, LAG]
    # Lags beyond the model's whole range count as lying at its end, or no delay at all would fit.
    shortest, longest = (np.median(modelled.studies(d)[..., LAG], axis=0) for d in (0, math.inf))
    longer = []  # the share of studies with longer lags than the observed ones
    for delay in delays:
        lags = modelled.studies(delay)[..., LAG]
        weights = 1 / lags.var(axis=0)
        pooled = np.clip(observed @ weights, shortest @ weights, longest @ weights)
        longer.append(np.mean(lags @ weights > pooled))
    rising = np.maximum.accumulate(longer)
    low, value, high = np.interp([TAIL, 0.5, 1 - TAIL], rising, delays).tolist()
    beyond = np.sum((observed - longest) * weights) >= 0
    found = Delay(math.inf if beyond else value, low, high if rising[-1] > 1 - TAIL else math.inf)
    return found, np.interp(rng.random(len(lags)), rising, delays)
