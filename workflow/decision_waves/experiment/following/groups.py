"""How far each group agrees beyond its members' other trials, and what that says of groups."""

import math

import pandas as pd
from scipy.stats import t as student

from decision_waves.experiment.findings import TAIL

FEWEST_GROUPS = 5  # for an interval over them
COLUMNS = ["group", "trials", "observed", "expected", "effect", "first", "first_share"]


def pairs_of_each_row(
    members: pd.DataFrame, signs: pd.Series, lean: pd.Series, sets: pd.Series
) -> pd.DataFrame:
    """Each member's `pairs` with companions, and how many of those agree, or are expected to.

    What is `expected` is agreement with the rows of other trials that could take the companion's
    place, given the companion's `lean`. A shuffle's mean would understate an effect, since it
    leaves some pairs together.
    """
    in_set, in_own_trial = ((signs - lean).groupby(key) for key in (sets, [sets, members.trial]))
    total, count = (in_set.transform(f) - in_own_trial.transform(f) for f in ("sum", "count"))
    usual = (lean + total / count.where(count > 0)).where(signs.notna())
    own = pd.DataFrame({"pairs": 1, "observed": signs, "expected": usual}).where(
        usual.notna(), 0, axis=0
    )
    others = (own.groupby(members.trial).transform("sum") - own).where(signs.notna(), 0, axis=0)
    agree = others[["observed", "expected"]].mul(signs.fillna(0), axis=0).add(others.pairs, axis=0)
    return (agree / 2).assign(pairs=others.pairs)


def table(members: pd.DataFrame, pairs: pd.DataFrame) -> pd.DataFrame:
    """A row for each fixed group, in the order of its trials."""
    rows = []
    for _, own in members.join(pairs).sort_values("order").groupby("group", sort=False):
        if total := own.pairs.sum():
            observed, expected = own.observed.sum() / total, min(own.expected.sum() / total, 1)
            name = own.group_name.iloc[0] or " + ".join(sorted(set(own.individual_name)))
            trials = own.trial[own.pairs > 0].nunique()
            rows.append([name, trials, observed, expected, observed - expected, *_first(own)])
    return pd.DataFrame(rows, columns=COLUMNS)


def interval(groups: pd.DataFrame) -> tuple[float, float]:
    """Student's 95% interval for the mean effect of groups, if there are enough of them."""
    if len(groups) < FEWEST_GROUPS:
        return math.nan, math.nan
    mean, margin = groups.effect.mean(), student.isf(TAIL, len(groups) - 1) * groups.effect.sem()
    return mean - margin, mean + margin


def _first(own: pd.DataFrame) -> tuple[str, float]:
    """Who most often chose before all the others, and in what share of the trials."""
    ahead = own[(own.time.groupby(own.trial).rank(method="max") == 1) & own.individual.notna()]
    if ahead.empty:
        return "", math.nan
    names = ahead.individual_name[ahead.individual == ahead.individual.mode().iloc[0]]
    return names.iloc[0], len(names) / own.trial[own.time < math.inf].nunique()
