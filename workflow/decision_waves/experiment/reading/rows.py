"""A table of trials as people keep it, read into a clean row for each individual."""

import math
import os
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from decision_waves.errors import InputError
from decision_waves.experiment.reading.columns import Names, choose, flag, named, refusal, roles_in
from decision_waves.experiment.reading.numbers import numbers
from decision_waves.experiment.reading.table_file import read_table
from decision_waves.validation import positive_number

MISSING = ("", "na", "nan", "n/a", "#n/a", "none", "null", "-")
RIGHT, WRONG = ("true", "t", "yes", "y"), ("false", "f", "no", "n")
NEVER_CHOSE = "For an individual who never chose, leave the time blank"


class Reading(NamedTuple):
    """What was read. Rows keep their line in the file, or their place in a DataFrame from 1."""

    # `trial` and `alike`, numbers shared by the rows of one trial and by rows that are equal in the
    # `match` columns; `group_size`; and `time` and `correct`, both NaN for one who never chose.
    rows: pd.DataFrame
    headings: dict[str, list[str]]  # of each role's columns, and of `match`
    given: set[str]  # the roles whose columns the user named
    ignored: pd.DataFrame  # the other columns
    skipped: list[int]  # rows that hold something, but in those columns alone
    deadline: float  # infinite if there is none


def read(
    source: pd.DataFrame | str | os.PathLike[str],
    columns: Mapping[str, Names] | None = None,
    match: Names | None = None,
    deadline: float | None = None,
    progress: Callable[[float], object] = lambda _: None,
) -> Reading:
    """Read and check the trials. The arguments are those of `compare`."""
    given = named(columns, match)
    deadline = math.inf if deadline in (None, math.inf) else positive_number("deadline", deadline)
    if isinstance(source, pd.DataFrame):
        table = source.set_axis(range(1, len(source) + 1)).set_axis(map(str, source), axis=1)
    elif isinstance(source, str | os.PathLike):
        table = read_table(Path(source), partial(roles_in, given=given), progress)
    else:
        raise TypeError(f"trials must be a DataFrame or a path, not {type(source).__name__}")
    places = choose(list(table), given)
    headings = {role: list(table.columns[each]) for role, each in places.items()}
    used = sorted({place for each in places.values() for place in each})
    text = pd.DataFrame({place: _text(table.iloc[:, place]) for place in used})
    blank = (text.drop(columns=set(places["match"]) - set(places["trial"])) == "").all(axis=1)
    skipped = [row for row, cells in table[blank].iterrows() if _text(cells).ne("").any()]
    table, text = table[~blank], text[~blank]
    progress(0)

    def check(place: int, wrong: pd.Series, cause: str) -> None:
        if wrong.any():
            row = wrong.idxmax()
            cell = text[place][row][:40]
            raise InputError(f"row {row}: {table.columns[place]} is {cell!r}, but {cause}.")

    (at_time,), (at_correct,) = places["time"], places["correct"]
    time, words = numbers(table.iloc[:, at_time], deadline), text[at_correct].str.lower()
    timed = ~text[at_time].str.lower().isin(MISSING) & ~(time >= deadline)
    other = f"If this is the wrong column of {_listed(table)}, name another with"
    check(at_time, time < 0, f"a time cannot be negative. {NEVER_CHOSE}")
    cause = f"it must be a number above 0. {NEVER_CHOSE}. {other} {flag('time', 'NAME')}"
    check(at_time, timed & ~time.between(0, 1e12, "neither"), cause)
    correct = (
        numbers(table.iloc[:, at_correct]).mask(words.isin(RIGHT), 1).mask(words.isin(WRONG), 0)
    )
    chose = timed & ~words.isin(MISSING)
    cause = f"it must be 1 or 0, or yes or no. {other} {flag('correct', 'NAME')}"
    check(at_correct, chose & ~correct.isin((0, 1)), cause)
    rows = pd.DataFrame({"time": time.where(chose), "correct": correct.where(chose)})
    progress(0)

    names = [text[place] for place in places["trial"]]
    unnamed = text[places["trial"]] == ""
    check(places["trial"][0], unnamed.all(axis=1), "every row needs the name of its trial")
    if places["group_size"]:
        (at_size,) = places["group_size"]
        sizes = numbers(table.iloc[:, at_size])
        check(at_size, ~(sizes >= 1) | (sizes % 1 != 0), "it must be a whole number from 1 up")
        # A lone trial is one row, whatever its name.
        trial = _numbered(rows, [sizes, *names, rows.index.to_series().where(sizes == 1, 0)])
        _check_sizes(table, trial, sizes, names, headings["trial"])
    else:
        trial = _numbered(rows, names)
        for place, empty in unnamed.items():
            check(
                place, empty & (_sizes(trial) > 1), "a group's rows need their trial's whole name"
            )
    for place in places["match"]:
        if len(text) and (text[place] == "").all():
            raise InputError(
                f"the column {table.columns[place]!r} is empty, so it cannot be matched."
            )
    alike = _numbered(rows, [text[place] for place in places["match"]])
    rows = rows.assign(trial=trial, group_size=_sizes(trial), alike=alike)
    ignored = table.iloc[:, [place for place in range(table.shape[1]) if place not in used]]
    return Reading(rows, headings, set(given), ignored, skipped, deadline)


def _text(column: pd.Series) -> pd.Series:
    return column.astype("string").fillna("").str.strip()


def _listed(table: pd.DataFrame) -> str:
    return ", ".join(repr(heading[:80]) for heading in table if heading)


def _numbered(rows: pd.DataFrame, keys: list[pd.Series]) -> pd.Series:
    """A number that rows share if they are equal in all the keys."""
    return rows.groupby(keys, sort=False).ngroup() if keys else pd.Series(0, rows.index)


def _sizes(trial: pd.Series) -> pd.Series:
    return trial.groupby(trial).transform("size")


def _check_sizes(
    table: pd.DataFrame, trial: pd.Series, sizes: pd.Series, names: list[pd.Series], used: list[str]
) -> None:
    """Refuse a trial whose rows are not as many as its size, and name a column that mends it."""
    found = _sizes(trial)
    if (found == sizes).all():
        return
    row = (found != sizes).idxmax()
    cause = (
        f"row {row}: trial {' '.join(name[row] for name in names)[:80]!r} has a group_size of "
        f"{sizes[row]:.0f}, but {found[row]} row{'s' * int(found[row] > 1)}"
    )
    if found[row] < sizes[row]:
        raise InputError(f"{cause}. It needs one for each individual. {NEVER_CHOSE}.")
    splitting = (
        heading
        for heading, column in table.items()
        if (_sizes(_numbered(table, [trial, _text(column)])) == sizes).all()
    )
    how = flag("trial", next(splitting, "GROUP"), *used)
    raise refusal(f"{cause}. Trials may be numbered within each group", list(table), how)
