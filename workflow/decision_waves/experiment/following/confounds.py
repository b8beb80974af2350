"""What members share, and whether something that was not matched could pass for following."""

from typing import NamedTuple

import pandas as pd
from scipy import stats

from decision_waves.experiment.design import Design
from decision_waves.experiment.findings import LEVEL
from decision_waves.experiment.reading.rows import Reading
from decision_waves.experiment.reading.sheet import numbered


class Shared(NamedTuple):
    """What the file says that the members of a trial share."""

    matched: bool  # whether some of it was matched, and the rest does not seem to sway choices
    unmatched: list[str]  # the headings of such columns that were not
    side: bool  # whether the correct side followed from the choices, and was matched
    right_option: bool  # whether the file says which choices were right
    explains_rise: bool  # whether such a column goes with both longer lags and more agreement


def what_they_share(reading: Reading, members: pd.DataFrame, design: Design) -> Shared:
    """Unused columns that sway the choices are named in place of those that do not."""
    by_trial, places, unmatched = members.groupby("trial"), reading.sheet.places, reading.unmatched
    agreement = (by_trial.correct.transform("mean") - 0.5) ** 2
    lag = (members.time - by_trial.time.transform("min")).rank()
    swaying, explains_rise = [], False
    for heading, column in unmatched.items():
        on_choice, on_agreement, on_lag = (
            _effect(column, values, members, design) for values in (members.correct, agreement, lag)
        )
        gives_rise = bool((on_agreement * on_lag).sum() > 0)
        swaying += [heading] * (gives_rise or bool(on_choice.any()))
        explains_rise |= gives_rise
    return Shared(
        matched=reading.says_what_trials_shared and not swaying,
        unmatched=swaying or list(unmatched),
        side=bool(places["choice"] and places["correct"]),
        right_option=bool(places["correct"]),
        explains_rise=explains_rise,
    )


def _effect(
    column: pd.Series, values: pd.Series, members: pd.DataFrame, design: Design
) -> pd.Series:
    """What each trial's mean value owes to a column of the file, among trials that a shuffle mixes.

    It is 0 throughout unless an analysis of variance over the trials is significant.
    """
    left = (values - values.groupby(design.sets).transform("mean")).groupby(members.trial).mean()
    kind = numbered(members.alike, members.line.map(column)).groupby(members.trial).first()
    effect = left.groupby(kind).transform("mean")
    between, within = kind.nunique() - members.alike.nunique(), len(kind) - kind.nunique()
    least = stats.f.isf(LEVEL, between, within)  # NaN if either has no degrees of freedom
    return effect * (within * (effect**2).sum() > least * between * ((left - effect) ** 2).sum())
