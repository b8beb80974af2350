"""Whether an experiment departs from an account by more than chance, over all its comparisons.

Each size and statistic is one comparison, and so is each statistic over all sizes. The largest
departure is held against the largest in each of the account's own studies, which allows for their
number and their correlation (Westfall and Young's method).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.experiment.lone_fit import Misfit
from decision_waves.experiment.trials import ACCURACY, FIRST_TIME, LAG, UNANIMOUS, Trials

LEVEL = 0.01  # of each of the five tests, so that any false alarm has a chance of 5% at most
POWER = 0.8  # with which following must have been detectable, for its absence to be reported
TELLING_DELAY = 0.5  # in lone decision times: the following that must have been detectable
Signs = list[tuple[int, int]]  # statistics, each with a direction in which it may depart
FOLLOWING: Signs = [(UNANIMOUS, 1), (LAG, -1), (ACCURACY, 1)]


class Departure(NamedTuple):
    """The comparison in which an account fails worst. A size of 0 stands for all sizes."""

    size: int
    statistic: int
    sign: int


class Verdicts(NamedTuple):
    """What the tests found. Each departure is None if chance could explain it."""

    following: Departure | None  # from independent individuals, in the direction of following
    following_detectable: bool
    from_waves: Departure | None
    from_delayed: Departure | None
    in_company: Departure | None  # of the first choice's time from the lone trials'
    misfit: Misfit | None


def judge(
    trials: Trials, accounts: dict[str, NDArray], slow_followers: NDArray, misfit: Misfit | None
) -> Verdicts:
    """Run the tests of the groups. `slow_followers` are the model's studies at TELLING_DELAY."""
    independent = accounts["independent"]
    in_company = _departure(trials, independent, _either_way(FIRST_TIME))
    # Individuals who are simply faster in company would have shorter lags too.
    signs = FOLLOWING[:1] if in_company else FOLLOWING
    bar = _bar(trials, independent, signs)
    power = np.mean(_scores(trials, independent, slow_followers, signs).max(axis=(1, 2)) > bar)
    unfitted = (FIRST_TIME, ACCURACY, UNANIMOUS)
    return Verdicts(
        following=_departure(trials, independent, signs),
        following_detectable=bool(power >= POWER),
        from_waves=_departure(trials, accounts["waves"], _either_way(*unfitted, LAG)),
        from_delayed=_departure(trials, accounts["delayed"], _either_way(*unfitted)),
        in_company=in_company,
        misfit=misfit,
    )


def _either_way(*statistics: int) -> Signs:
    return [(statistic, sign) for statistic in statistics for sign in (1, -1)]


def _departure(trials: Trials, account: NDArray, signs: Signs) -> Departure | None:
    (scores,) = _scores(trials, account, trials.observed[None], signs)
    if scores.max() <= _bar(trials, account, signs):
        return None
    row, column = np.unravel_index(scores.argmax(), scores.shape)
    return Departure([*trials.counts, 0][row], *signs[column])


def _bar(trials: Trials, account: NDArray, signs: Signs) -> float:
    """The score that the account's own studies seldom pass in any comparison."""
    return float(np.quantile(_scores(trials, account, account, signs).max(axis=(1, 2)), 1 - LEVEL))


def _scores(trials: Trials, account: NDArray, studies: NDArray, signs: Signs) -> NDArray:
    """Departures in standard deviations: by study, by size and then pooled, and by sign."""
    centre, spread = account.mean(axis=0), account.std(axis=0)
    # One odd trial is no surprise, even if the account's studies never had one.
    half_a_trial = 0.5 / np.array([*trials.counts.values()])[:, None]
    spread[:, [ACCURACY, UNANIMOUS]] = np.maximum(spread[:, [ACCURACY, UNANIMOUS]], half_a_trial)
    spread = np.maximum(spread, np.finfo(float).eps)
    scores, own = ((each - centre) / spread for each in (studies, account))
    pooled = scores.sum(axis=1) / np.maximum(own.sum(axis=1).std(axis=0), 1)
    statistics, directions = np.transpose(signs)
    return np.concatenate([scores, pooled[:, None]], axis=1)[..., statistics] * directions
