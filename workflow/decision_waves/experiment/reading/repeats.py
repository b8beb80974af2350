"""Trials that seem larger than they were, because rows are there twice or files were joined."""

import re

import numpy as np
import pandas as pd

from decision_waves.errors import InputError
from decision_waves.experiment.reading.sheet import Sheet, differing, numbered, rows_sharing

UNNAMED = re.compile(r"|Unnamed: \d+")  # the heading of row numbers
SETTLE = "Otherwise add a column group_size, which says how many rows each trial has."


def refuse_repeated_rows(sheet: Sheet, rows: pd.DataFrame) -> None:
    """Equal rows are real after a wave, but not if they name one individual or double a trial."""
    if not rows[["trial", "time"]].dropna().duplicated().any():
        return
    headed = [place for place, heading in enumerate(sheet.table) if not UNNAMED.fullmatch(heading)]
    row = numbered(*map(sheet.names, headed))
    again = row.duplicated() & rows.time.notna()
    names = [sheet.names(place) for place in sheet.places["individual"] + sheet.unused]
    named = any(
        numbered(rows.trial, each)[~row.duplicated()].is_unique
        and differing(rows.time, each).median() > 1
        for each in names
    )
    doubled = (rows_sharing(row) % 2 == 0).groupby(rows.trial).transform("all")
    whole = again & doubled & (differing(row, rows.trial) > 1)
    if named or rows.trial[whole].nunique() > 1 + rows.trial[again & ~doubled].nunique():
        again = again if named else whole
        if again.any():
            line = again.idxmax()
            raise InputError(
                f"row {line} is equal in every column to row {(row == row[line]).idxmax()}. Remove "
                f"the rows that are there twice ({again.sum():,} in all). {SETTLE}"
            )


def refuse_joined_trials(rows: pd.DataFrame, joins: list[int]) -> None:
    """Stop if rows of one name come in separate runs, as when two files each count from 1."""
    trial = rows.trial
    file = pd.Series(np.searchsorted(joins, rows.index), rows.index)
    broken = (differing(file, trial) > 1) & (rows_sharing(numbered(trial, file)) > 1)
    run = (trial != trial.shift()).cumsum()
    apart, long = differing(run, trial) > 1, rows_sharing(run) > 1
    # Sorting by the time or by the choice also makes runs, but each of those has one choice.
    mixed = (differing(rows.correct, run) > 1)[apart & long].sum() > (apart & long).sum() / 10
    if mixed and trial[apart].nunique() > 2 and long[apart].mean() > 0.6:
        broken |= apart
    if broken.any():
        own = trial == trial[broken.idxmax()]
        raise InputError(
            f"rows {own.idxmax()} and {own[::-1].idxmax()} have the same trial, but seem to come "
            "from different files or groups. If each of those numbers its own trials, add a column "
            f"named session that tells them apart. {SETTLE}"
        )
