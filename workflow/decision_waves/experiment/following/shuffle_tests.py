"""Whether members of a group are more alike than individuals who only had a like trial.

Shuffled groups are the usual control (the shift predictor of Perkel, Gerstein and Moore, Biophys.
J. 7, 419, 1967). They need neither a model nor lone trials.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import ndtri

from decision_waves.experiment import accounts
from decision_waves.experiment.findings import LEVEL, Test, p_value
from decision_waves.experiment.measures import Curves, choosers, share
from decision_waves.experiment.trials import Studies, Trials

POWER = 0.8  # with which a `detectable` effect is found
FEWEST_RARE = 10  # errors, or right choices if those are fewer, for any power at all


def who_may_trade(trials: Trials) -> NDArray:
    """A number that individuals share if they may trade places.

    They keep to their group size, which may change them, unless that costs half the freedom.
    """
    alike = pd.factorize(trials.members.alike)[0]
    by_size = pd.factorize(alike + len(alike) * _sizes(trials))[0]
    return by_size if 2 * _freedom(trials, by_size) >= _freedom(trials, alike) else alike


def tests(
    trials: Trials, curves: Curves, rng: Generator, progress: Callable[[float], object]
) -> tuple[dict[str, Test], NDArray]:
    """`choose_alike` and `move_together`, and the response curves of the same shuffles."""
    alike = who_may_trade(trials)
    times, correct = trials.members.time.to_numpy(), trials.members.correct.to_numpy()
    ranks = pd.Series(times).groupby(_sizes(trials)).rank(pct=True)
    ranks -= ranks.groupby(_sizes(trials)).transform("mean")
    scores = np.where(np.isfinite(times), ranks / (ranks.std() or 1), np.inf)
    scored = trials._replace(members=trials.members.assign(time=scores))
    measures = {"choose_alike": _agreement, "move_together": _rank_correlation}
    *by_chance, shuffled_curves = accounts.shuffled(alike, rng).measured(
        progress,
        lambda rows: _agreement(scored.regrouped(rows)),
        lambda rows: _rank_correlation(scored.regrouped(rows)),
        lambda rows: curves.of(trials.regrouped(rows)),
    )
    freedom, found = _freedom(trials, alike), {}
    for (name, measure), shuffled in zip(measures.items(), by_chance, strict=True):
        (observed,), expected = measure(scored.groups), shuffled.mean()
        # Pairs that a shuffle leaves together carry their share of an effect into the control.
        needed = np.quantile(shuffled, 1 - LEVEL) - expected + ndtri(POWER) * shuffled.std()
        detectable = needed / freedom if freedom > 1e-9 and needed > 1e-9 else np.inf
        found[name] = Test(observed, expected, p_value(observed, shuffled), detectable)
    if min(correct.sum(), np.isfinite(times).sum() - correct.sum()) < FEWEST_RARE:
        found["choose_alike"] = found["choose_alike"]._replace(detectable=np.inf)
    return found, shuffled_curves


def _agreement(studies: Studies) -> NDArray:
    """The share of pairs within groups that made the same choice, by study."""
    split = sum(
        np.sum((right := groups.correct.sum(axis=0)) * (choosers(groups) - right), axis=-1)
        for groups in studies.values()
    )
    return 1 - share(np.asarray(split), _pairs(studies))


def _rank_correlation(studies: Studies) -> NDArray:
    """The mean product of two members' times, which must be standard scores, by study."""
    scores = (np.where(np.isfinite(each.times), each.times, 0) for each in studies.values())
    products = sum(np.sum(s.sum(axis=0) ** 2 - np.sum(s**2, axis=0), axis=-1) / 2 for s in scores)
    return share(np.asarray(products), _pairs(studies))


def _pairs(studies: Studies) -> NDArray:
    """The number of pairs within groups of which both chose, by study."""
    return np.sum([np.sum(n * (n - 1) / 2, axis=-1) for n in map(choosers, studies.values())], 0)


def _sizes(trials: Trials) -> NDArray:
    """Each individual's group size."""
    return np.repeat(list(trials.counts), [size * count for size, count in trials.counts.items()])


def _freedom(trials: Trials, alike: NDArray) -> float:
    """Roughly, the share of pairs within groups that a shuffle parts."""
    sizes = _sizes(trials)
    trial = np.concatenate(
        [np.tile(np.arange(count), size) for size, count in trials.counts.items()]
    )
    members = pd.Series(alike)
    own = members.groupby([alike, sizes, trial]).transform("size")
    # The chance that a companion's place goes to someone from another trial.
    parted = 1 - own / members.groupby(alike).transform("size")
    return float(np.average(parted, weights=sizes - 1))
