"""An experiment's lone trials, and the statistics of its group trials."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.errors import InputError

# Of one trial: when its first choice came, the share of right choices, whether all agreed, and
# the mean time from the first choice to the others. Arrays hold them along their last axis.
STATISTICS = ("first_time", "accuracy", "unanimous", "lag")
FIRST_TIME, ACCURACY, UNANIMOUS, LAG = range(4)
FEWEST_LONE = 10


class Trials(NamedTuple):
    """The trials in which everyone chose. Nothing here depends on the order of the rows."""

    lone_times: NDArray  # ascending
    lone_correct: NDArray
    counts: dict[int, int]  # of the group trials, by ascending size
    observed: NDArray  # each statistic's mean, by size
    never_chose: int  # individuals
    left_out: int  # their trials


def statistics_of(size: int, first_time: NDArray, mean_time: NDArray, accuracy: NDArray) -> NDArray:
    """A row of STATISTICS for each trial of one size, from three things about it."""
    lag = (mean_time - first_time) * size / (size - 1)
    return np.stack([first_time, accuracy, (accuracy == 0) | (accuracy == 1), lag], axis=-1)


def gather(rows: pd.DataFrame) -> Trials:
    """Put the rows of `read_rows` together as trials, and refuse what cannot be analysed."""
    rows = rows.assign(silent=rows.time.isna() | rows.correct.isna())
    trials = rows.groupby(["group_size", "trial"])
    members = trials.silent.transform("size")
    if (wrong := members != rows.group_size).any():
        row = wrong.idxmax()
        raise InputError(
            f"row {row}: trial {rows.trial[row]!r} has a group_size of {rows.group_size[row]:.0f}, "
            f"but {members[row]} row{'s' * int(members[row] > 1)}. It needs one for each "
            "individual, with a blank time for any who never chose."
        )
    # Whole trials go, so that groups of independent individuals stay like the lone trials kept.
    kept = rows[~trials.silent.transform("any")].sort_values(["time", "correct"])
    lone = kept[kept.group_size == 1]
    _check_lone(lone)
    counts, observed = {}, []
    for size, own in kept[kept.group_size > 1].groupby("group_size"):
        each = own.groupby("trial").agg({"time": ["min", "mean"], "correct": "mean"}).to_numpy()
        counts[int(size)] = len(each)
        observed.append(np.sort(statistics_of(int(size), *each.T), axis=0).mean(axis=0))
    if not counts:
        raise InputError("there are no trials of groups in which everyone chose.")
    silent = int(rows.silent.sum()), int(trials.silent.any().sum())
    return Trials(
        lone.time.to_numpy(), lone.correct.to_numpy(), counts, np.array(observed), *silent
    )


def _check_lone(lone: pd.DataFrame) -> None:
    count, accuracy = len(lone), lone.correct.mean()
    if count < FEWEST_LONE:
        raise InputError(
            f"there are {count or 'no'} lone trials with a time and a choice, and the model needs "
            f"at least {FEWEST_LONE}. They are those with a group_size of 1."
        )
    if accuracy <= 0.5 + 0.5 / math.sqrt(count):  # within a standard error of guessing
        raise InputError(
            f"lone accuracy is {accuracy:.0%} in {count:,} trials, which is no better than chance. "
            "The model needs more lone trials or an easier task. Check too that 1 means correct."
        )
    if accuracy == 1:
        raise InputError(
            f"lone accuracy is 100% in {count:,} trials. The model cannot be fitted without some "
            "errors, so it needs more lone trials or a harder task."
        )
    if lone.time.nunique() == 1:
        raise InputError("all lone trials have the same time, so the model cannot be fitted.")
