"""A table of trials as people save it, read into a clean row for each individual."""

import csv
import os
import re
from pathlib import Path

import pandas as pd

from decision_waves.errors import InputError
from decision_waves.storage.saved_files import decoded, table_rows

MAX_KIB = 32 * 1024
# Each column's names, without case, spaces or a unit.
NAMES = {
    "trial": ("trial", "run"),
    "group_size": ("groupsize",),
    "time": ("time", "rt"),
    "correct": ("correct",),
}
MISSING = ("", "na", "nan", "n/a", "#n/a", "none", "null", "-")
CORRECT = dict.fromkeys(("true", "t", "yes", "y"), "1") | dict.fromkeys(
    ("false", "f", "no", "n"), "0"
)
_NO_TIME = "it must be a number above 0. Leave it blank for an individual who never chose"
THOUSANDS = r"[1-9]\d{0,2}\.\d{3}"  # as 1,234 and 1.234 both look, once commas are points


def read_rows(source: pd.DataFrame | str | os.PathLike[str]) -> pd.DataFrame:
    """The columns of NAMES, by the file's row numbers or the DataFrame's positions from 1.

    `time` or `correct` is NaN for an individual who never chose.
    """
    if isinstance(source, pd.DataFrame):
        table = source.set_axis(range(1, len(source) + 1))
    elif isinstance(source, str | os.PathLike):
        table = _from_file(Path(source))
    else:
        raise TypeError(f"trials must be a DataFrame or a path, not {type(source).__name__}")
    text = pd.DataFrame({name: _column(table, name) for name in NAMES})
    text = text[(text != "").any(axis=1)]
    lower = text.apply(lambda column: column.str.lower())
    lower["correct"] = lower.correct.replace(CORRECT)
    rows = lower.drop(columns="trial").apply(pd.to_numeric, errors="coerce").astype(float)
    given = ~lower.isin(MISSING)
    faults = [
        ("trial", text.trial == "", "every row needs the name of its trial"),
        (
            "group_size",
            ~(rows.group_size >= 1) | (rows.group_size % 1 != 0),
            "it must be 1, 2, 3...",
        ),
        ("time", rows.time < 0, "a time cannot be negative"),
        ("time", given.time & ~rows.time.between(0, 1e12, "neither"), _NO_TIME),
        (
            "time",
            _may_be_thousands(text.time, rows.time),
            "it could be in thousands. Remove the mark",
        ),
        ("correct", given.correct & ~rows.correct.isin((0, 1)), "it must be 1 or 0, or yes or no"),
    ]
    for name, wrong, cause in faults:
        if wrong.any():
            row = wrong.idxmax()
            raise InputError(f"row {row}: {name} is {text.loc[row, name][:40]!r}, but {cause}.")
    return rows.assign(trial=text.trial)


def _from_file(path: Path) -> pd.DataFrame:
    def is_header(row: list[str]) -> bool:  # a title could hold one of the names
        return sum(_plain(cell) in names for cell in row for names in NAMES.values()) > 1

    try:
        lines = table_rows(decoded(path, MAX_KIB)[0], is_header)
    except csv.Error as error:
        raise InputError(f"{path} is not a CSV file: {error}") from None
    if not lines:
        raise InputError(f"{path} must be a CSV file whose header names {', '.join(NAMES)}.")
    header = lines.pop(min(lines))
    for line, row in lines.items():
        if any(row[len(header) :]):
            raise InputError(
                f"row {line} has more cells than the header. If it has decimal commas, "
                "separate the columns with semicolons."
            )
    return (
        pd.DataFrame(lines.values(), lines)
        .reindex(columns=range(len(header)))
        .set_axis(header, axis=1)
    )


def _plain(heading: object) -> str:
    return re.sub(r"[(\[].*|[_ ](m?s|secs?|seconds)$|[\W_]", "", str(heading).lower().strip())


def _column(table: pd.DataFrame, name: str) -> pd.Series:
    """One of the columns of NAMES, as text."""
    headings = list(map(_plain, table.columns))
    # A column of runs beside one of trials numbers the blocks of an experiment.
    wanted = ("trial",) if name == "trial" and "trial" in headings else NAMES[name]
    places = [place for place, heading in enumerate(headings) if heading in wanted]
    if not places:
        raise InputError(f"there is no column {name!r} among {', '.join(map(str, table.columns))}.")
    if len(places) > 1:
        both = " and ".join(repr(table.columns[place]) for place in places)
        raise InputError(f"the columns {both} could each be the {name}. Rename all but one.")
    return table.iloc[:, places[0]].astype("string").fillna("").str.strip().astype(str)


def _may_be_thousands(text: pd.Series, times: pd.Series) -> pd.Series:
    """Cells such as 1,234 in a column whose other times are whole hundreds, as milliseconds are."""
    marked = text.str.fullmatch(THOUSANDS)
    others = times[~marked].dropna()
    return marked & (len(others) > 0 and bool((others >= 100).all()))
