"""Whether members of a group are more alike than individuals who only had a like trial."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import ndtri

from decision_waves.experiment import accounts
from decision_waves.experiment.design import Design, leanings, time_scores
from decision_waves.experiment.findings import LEVEL, Test, p_value
from decision_waves.experiment.following import groups
from decision_waves.experiment.following.lags import Lags
from decision_waves.experiment.measures import Curves, share
from decision_waves.experiment.reading.sheet import differing
from decision_waves.experiment.trials import Trials

POWER = 0.8  # with which a `detectable` effect is found
FEWEST_RARE = 10  # choices that differ from most in like trials, for any power at all
PLENTY = 100  # trials, in which choices that vary at all would have shown it


class Following(NamedTuple):
    """What the shuffles show. `Comparison` describes the tables."""

    tests: dict[str, Test]
    agreement: pd.DataFrame
    groups: pd.DataFrame
    curves: NDArray  # the response curves of each shuffle
    left_out: int  # trials that have no like trial to trade with
    unvarying: bool  # whether choices vary so little that more trials would not help


def shuffle(
    trials: Trials,
    design: Design,
    curves: Curves,
    rng: Generator,
    progress: Callable[[float], object],
) -> Following:
    """Shuffle once, for the three tests of following and for the response curves."""
    members = trials.members
    trades = (differing(members.trial, design.sets) > 1).groupby(members.trial).transform("any")
    # A trial with no like trial can show nothing, so it is tested as if nobody had chosen.
    members = members.assign(time=members.time.where(trades, np.inf))
    tested, left_out = trials._replace(members=members), members.trial[~trades].nunique()
    signs = (2 * members.correct - 1).where(members.time < np.inf)  # +1 or −1 for each choice
    ranks, left = time_scores(members, design)
    lean, lags = leanings(signs, members, design), Lags(tested, rng)

    measures = (_mean_product(tested, signs - lean), _mean_product(tested, left), lags.counted)
    *by_chance, shuffled_curves = accounts.shuffled(design.sets.to_numpy(), rng).measured(
        progress, *measures, lambda rows: curves.of(trials.regrouped(rows))
    )
    # For each measure, its real value and the shuffles' values.
    real = (measure(np.arange(len(members))[None])[0] for measure in measures)
    alike, together, by_lag = zip(real, by_chance, strict=True)

    pairs = groups.pairs_of_each_row(members, signs, lean, design.sets)
    by_group, tests = groups.table(members, pairs), {}
    rare = (signs.count() - signs.groupby(design.sets).sum().abs().sum()) / 2
    varies = rare >= FEWEST_RARE and pd.Series(alike[1]).std() > 1e-9
    if total := pairs.pairs.sum():
        freedom = design.freedom / np.average(trades, weights=members.group_size - 1)
        observed, expected = pairs[["observed", "expected"]].sum() / total
        # Agreement is half of one plus the product of the two choices' signs.
        detectable = _detectable(alike[1], freedom) / 2 if varies else math.inf
        test, (low, high) = _test(observed, expected, *alike, detectable), groups.interval(by_group)
        tests["choose_alike"] = test._replace(low=low, high=high)
        tests |= _move_together(tested, ranks, *together, freedom)
        tests |= lags.rise(*by_lag, design.may_pair_with_itself) if varies else {}
    unvarying = not varies and members.trial[trades].nunique() >= (PLENTY if rare else PLENTY / 5)
    return Following(tests, lags.table(*by_lag), by_group, shuffled_curves, left_out, unvarying)


def _mean_product(trials: Trials, values: pd.Series) -> Callable[[NDArray], NDArray]:
    """A measure of shuffled rows: the mean product of two members' values, where both have one."""
    known, filled = values.notna().to_numpy(), values.fillna(0).to_numpy()

    def over_pairs(each: NDArray) -> NDArray:
        parts = trials.by_size(each).values()
        return np.sum([np.sum(v.sum(axis=0) ** 2 - np.sum(v * v, axis=0), -1) for v in parts], 0)

    return lambda rows: share(over_pairs(filled[rows]), over_pairs(known[rows]))


def _move_together(
    trials: Trials, ranks: pd.Series, product: float, by_chance: NDArray, freedom: float
) -> dict[str, Test]:
    """The correlation of members' ranks, beside what their items and their pace alone give."""
    partners = ranks.groupby(trials.members.trial).transform("count") - 1
    weights = partners.where(ranks.notna(), 0)
    ranks = ranks - (weights * ranks).sum() / weights.sum()
    if (variance := (weights * ranks**2).sum() / weights.sum()) < 1e-12:
        return {}
    (observed,) = _mean_product(trials, ranks)(np.arange(len(ranks))[None]) / variance
    expected = np.clip(observed - (product - np.nanmean(by_chance)) / freedom / variance, -1, 1)
    detectable = _detectable(by_chance, freedom) / variance
    return {"move_together": _test(observed, expected, product, by_chance, detectable)}


def _test(
    observed: float, expected: float, measure: float, by_chance: NDArray, detectable: float
) -> Test:
    return Test(
        observed, expected, p_value(measure, by_chance), 1 / (1 + len(by_chance)), detectable
    )


def _detectable(by_chance: NDArray, freedom: float) -> float:
    # Pairs that a shuffle leaves together carry their share of an effect into the control.
    margin = np.nanquantile(by_chance, 1 - LEVEL) - np.nanmean(by_chance)
    return float((margin + ndtri(POWER) * np.nanstd(by_chance)) / freedom) or math.inf
