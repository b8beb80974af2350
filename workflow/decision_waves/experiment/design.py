"""Who may trade places in a shuffle, so that it breaks up trials and keeps all else as it was.

Shuffled groups are the usual control: the shift predictor of Perkel, Gerstein and Moore (Biophys.
J. 7, 419, 1967). Ours keeps to nearby trials, or allows for practice, so that slow changes cancel.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.experiment.reading.sheet import differing, numbered, rows_sharing

NEARBY = 4  # like trials among which a row is traded
PACE = 9  # consecutive trials over which an individual's pace is taken
FEWEST_FOR_PACE, FEWEST_FOR_LEANING = 4, 10  # trials of an individual


class Design(NamedTuple):
    """A shuffle that suits the way in which the study was run."""

    # Whether each trades with its own other trials, or else with other groups that had its item.
    with_own_trials: bool
    sets: pd.Series  # for each member, a number that it shares with those that it may trade with
    freedom: float  # roughly, the share of pairs within groups that a shuffle parts
    known: tuple[str, ...]  # which of individual, group and session the file shows

    @property
    def may_pair_with_itself(self) -> bool:
        return self.with_own_trials and "individual" not in self.known


def design_of(members: pd.DataFrame) -> Design:
    """Trade with one's own trials if that parts half of the pairs, or more than the other way."""
    known = tuple(
        role for role in ("individual", "group", "session") if members[role].notna().any()
    )
    own = numbered(members.alike, members.group, members.session, members.individual)
    own = _nearby(own, members.order)
    # A second meeting with an item trades only with second ones, so nobody can meet itself.
    meeting = members.order.groupby([members.alike, members.individual]).rank()
    others = numbered(members.alike, meeting)
    within, between = (_freedom(members, sets) for sets in (own, others))
    if known and within and within >= min(0.5, between):
        return Design(True, own, within, known)
    return Design(False, others, between, known)


def time_scores(members: pd.DataFrame, design: Design) -> tuple[pd.Series, pd.Series]:
    """Each time's rank, and what is left of that without its item's and its individual's pace.

    Only the second is shuffled, as Freedman and Lane (J. Bus. Econ. Stat. 1, 292, 1983) shuffle
    residuals. Both are NaN for one who never chose.
    """
    who = numbered(members.group_size, members.group, members.individual)
    times = members.time.where(members.time < np.inf)
    among = times.groupby(who if design.with_own_trials else members.group_size)
    ranks = (among.rank() - 0.5) / among.transform("count")
    if not design.known:
        return ranks, ranks - ranks.groupby(members.alike).transform("mean")
    of_item, pace = _apart(ranks, members.alike, lambda left: _pace(left, members, design))
    return ranks, ranks - of_item - pace


def leanings(signs: pd.Series, members: pd.DataFrame, design: Design) -> pd.Series:
    """How far each individual leans to one option, at this stage, if it trades with others.

    Members who happen to lean alike agree in trial after trial, which would pass for evidence.
    """
    who = numbered(members.group, members.individual)
    if design.with_own_trials or not design.known:
        return pd.Series(0.0, members.index)
    known = differing(members.trial, who) >= FEWEST_FOR_LEANING

    def leaning(left: pd.Series) -> pd.Series:
        practice = _warming_up(left, members)
        return practice + (left - practice).groupby(who).transform("mean") * known

    return _apart(signs, members.alike, leaning)[1]


def _apart(
    values: pd.Series, alike: pd.Series, of_individual: Callable[[pd.Series], pd.Series]
) -> tuple[pd.Series, pd.Series]:
    """What values owe to their item, and to their individual.

    Each is found without the other, or a run of hard items would pass for a slow spell, and an item
    that came early for a hard one. Three rounds settle them.
    """
    own = 0 * values
    for _ in range(3):
        of_item = (values - own).groupby(alike).transform("mean")
        own = of_individual(values - of_item)
    return of_item, own


def _pace(scores: pd.Series, members: pd.DataFrame, design: Design) -> pd.Series:
    """What each score owes to the stage of its session, and to its individual's speed then."""
    spell = numbered(members.group, members.individual, members.session)
    warming_up = _warming_up(scores, members)
    in_order = (scores - warming_up).loc[members.order.sort_values(kind="stable").index]
    rows = PACE if "individual" in design.known else PACE * int(members.group_size.median())
    own = in_order.groupby(spell).rolling(rows, center=True, min_periods=1).mean().droplevel(0)
    return warming_up + own.where(differing(members.trial, spell) >= FEWEST_FOR_PACE, 0)


def _warming_up(values: pd.Series, members: pd.DataFrame) -> pd.Series:
    """The mean at each stage of a session: its trials 1, 2, 3 to 4, 5 to 8 and so on."""
    spell = numbered(members.group, members.individual, members.session)
    stage = np.ceil(np.log2(members.order.groupby(spell).rank(method="dense")))
    return values.groupby(stage).transform("mean")


def _nearby(sets: pd.Series, order: pd.Series) -> pd.Series:
    """Cut each set into stretches of about NEARBY consecutive trials."""
    trials = differing(order, sets)
    progress = (order.groupby(sets).rank(method="dense") - 0.5) / trials
    return numbered(sets, np.floor(progress * (trials / NEARBY).round().clip(lower=1)))


def _freedom(members: pd.DataFrame, sets: pd.Series) -> float:
    # The chance that a companion's place goes to a row from another trial.
    parted: NDArray = 1 - rows_sharing(numbered(sets, members.trial)) / rows_sharing(sets)
    return float(np.average(parted, weights=members.group_size - 1).round(9))
