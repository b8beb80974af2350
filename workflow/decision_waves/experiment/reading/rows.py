"""A table of trials as people keep it, read into a clean row for each individual."""

import math
import os
import re
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from decision_waves.errors import InputError
from decision_waves.experiment.reading.choices import choices
from decision_waves.experiment.reading.columns import HOW_HARD, Names, named, roles_in
from decision_waves.experiment.reading.odd_times import refuse_odd_times
from decision_waves.experiment.reading.sheet import MISSING, Sheet, differing, rows_sharing
from decision_waves.experiment.reading.study import drop_idle_columns, how_it_was_run
from decision_waves.experiment.reading.table_file import read_table
from decision_waves.experiment.reading.trial_names import trial_of_each_row
from decision_waves.validation import positive_number

DITTO = ('"', "''", "”", "〃")


class Reading(NamedTuple):
    """What was read. Rows keep their line in the file, or their place in a DataFrame from 1.

    `rows` has these columns:
        time, correct: NaN for one who never chose. With no right option, 1 is the commoner choice.
        trial, group_size: a number that the rows of one trial share, and how many they are.
        session, group, individual: a number for each, or NaN if the file does not show them.
        group_name, individual_name: as the file has them.
        order: a number that rises from each of a group's trials to the next.
        alike: a number shared by rows of the same group size, item, correct side and matches.
    """

    rows: pd.DataFrame
    sheet: Sheet
    skipped: list[int]  # rows that hold something, but no trial
    deadline: float  # infinite if there is none

    @property
    def says_what_trials_shared(self) -> bool:
        """Whether some column that members share was matched, and none had to be dropped."""
        sheet, (places, given) = self.sheet, (self.sheet.places, self.sheet.given)
        matched = places["item"] + places["match"] * bool(given["match"])
        if not places["correct"]:  # how hard a trial was does not say which option it favoured
            matched = [place for place in matched if not self._is_difficulty(place)]
        unmatched = "no two trials have the same" in sheet.reasons.values()
        return any(map(self._is_shared, matched)) and not unmatched

    @property
    def unmatched(self) -> dict[str, pd.Series]:
        """The unused columns that members share, and that like trials differ in, by heading."""
        rows = self.rows[self.rows.group_size > 1]
        names = {p: self.sheet.names(p)[rows.index] for p in self.sheet.unused}
        return {
            self.sheet.table.columns[place]: own
            for place, own in names.items()
            if 1 < differing(own, rows.alike).max() <= own.nunique() <= rows.trial.nunique() / 2
            and self.sheet.table.columns[place]
            and self._is_shared(place)
        }

    def _is_difficulty(self, place: int) -> bool:
        signed = self.sheet.text(place).str.startswith("-").any()  # then it gives the side too
        return bool(re.match(HOW_HARD, self.sheet.table.columns[place], re.I)) and not signed

    def _is_shared(self, place: int) -> bool:
        rows = self.rows[self.rows.group_size > 1]
        return bool((differing(self.sheet.names(place)[rows.index], rows.trial) <= 1).mean() > 0.9)


def read(
    source: pd.DataFrame | str | os.PathLike[str],
    columns: Mapping[str, Names | None] | None = None,
    match: Names | None = None,
    deadline: float | None = None,
    progress: Callable[[float], object] = lambda _: None,
) -> Reading:
    """Read and check the trials. The arguments are those of `compare`."""
    given = named(columns, match)
    deadline = math.inf if deadline in (None, math.inf) else positive_number("deadline", deadline)
    if isinstance(source, pd.DataFrame):
        table = source.set_axis(range(1, len(source) + 1)).set_axis(map(str, source), axis=1)
        joins: list[int] = []
    elif isinstance(source, str | os.PathLike):
        table, joins = read_table(Path(source), partial(roles_in, given=given), progress)
    else:
        raise TypeError(f"trials must be a DataFrame or a path, not {type(source).__name__}")
    sheet = Sheet(table, given)
    skipped = _skip_other_events(sheet)
    if not isinstance(source, pd.DataFrame):
        _refuse_short_rows(sheet)
    for place in (place for each in sheet.places.values() for place in each):
        sheet.check(place, sheet.text(place).isin(DITTO), "a ditto mark must be written out")
    drop_idle_columns(sheet)
    rows = choices(sheet, deadline)
    progress(0)
    trial = trial_of_each_row(sheet, rows, joins)
    rows = rows.assign(trial=trial, group_size=rows_sharing(trial))
    progress(0)
    rows = rows.join(how_it_was_run(sheet, rows))
    refuse_odd_times(rows, deadline)
    return Reading(rows, sheet, skipped, deadline)


def _skip_other_events(sheet: Sheet) -> list[int]:
    """Remove the rows with no trial, time or choice, and return those that held anything else."""
    places = sheet.places
    needed = [places["trial"][-1], *places["time"], *(places["correct"] or places["choice"])]
    other = pd.concat([sheet.text(p).str.lower().isin(MISSING) for p in needed], axis=1).all(axis=1)
    cells = sheet.table[other].astype("string").fillna("")
    sheet.table = sheet.table[~other]
    return list(cells.index[(cells != "").any(axis=1)])


def _refuse_short_rows(sheet: Sheet) -> None:
    """A row that has a time, but ends before a column that most fill, may have slipped left."""
    cells = sheet.table[sheet.text(*sheet.places["time"]) != ""]
    usual = (cells.fillna("") != "").sum() > len(cells) / 2
    if (short := cells.loc[:, usual.to_numpy()].isna().any(axis=1)).any():
        raise InputError(
            f"row {short.idxmax()} has fewer cells than the others, so some may stand under the "
            "wrong heading. Keep the place of a blank cell, or write NA in it."
        )
