"""What was read, in words, with a warning for whatever looks like a mistake."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from decision_waves.experiment.reading.columns import USUAL, flag
from decision_waves.experiment.reading.odd_times import doubtful_times
from decision_waves.experiment.reading.rows import Reading
from decision_waves.experiment.reading.sheet import BLANK, differing, listed_rows, some

TIME_LIKE = re.compile(r"latenc|(?<![a-z])(rt|time)(?![a-z])|(reaction|response)time", re.I)
LISTED = 20  # the most columns that are named


def report(reading: Reading, *more: str) -> list[str]:
    """A line on the columns, one on the trials, any `more`, and one for each warning."""
    return [
        _columns(reading),
        _trials(reading),
        *more,
        *(f"Warning: {each}" for each in (*_other_columns(reading), *doubtful_times(reading.rows))),
    ]


def _columns(reading: Reading) -> str:
    sheet = reading.sheet
    used = {role: " + ".join(map(repr, sheet.headings(role))) for role in sheet.places}
    used["group_size"] = used["group_size"] or "the rows of each trial"
    if reading.rows.group.notna().any():
        used["group"] = used["group"] or "who stays together"
    roles = (f"{role.replace('_', ' ')} from {used[role]}" for role in USUAL if used[role])
    ignored = [
        repr(heading[:80]) + f" ({sheet.reasons.get(place)})" * (place in sheet.reasons)
        for place in sorted(sheet.unused, key=lambda place: place not in sheet.reasons)
        if (heading := sheet.table.columns[place])
    ]
    return (
        f"Columns: {', '.join(roles)}. "
        + f"Matched by {used['match']}. " * bool(used["match"])
        + f"Ignored: {some(ignored, LISTED) or 'none'}."
    )


def _trials(reading: Reading) -> str:
    rows = reading.rows
    trials = rows.groupby("trial").agg(size=("group_size", "first"), chose=("time", "count"))
    parts = []
    for size, chose in trials.groupby("size").chose:
        silent = int((chose == 0).sum()) if size > 1 else 0
        parts.append(
            f"{len(chose) - silent:,} {'alone' if size == 1 else f'in groups of {size:,}'}"
            + f" ({silent:,} more left out, as nobody chose)" * bool(silent)
        )
    text = f"Trials kept from {len(rows):,} rows: {', '.join(parts) or 'none'}."
    if never := int(rows.time.isna().sum()):
        by = f" before the deadline of {reading.deadline:g}" * (reading.deadline < np.inf)
        text += f" In {never:,} of the rows the individual never chose{by}, which is not an error."
    if reading.skipped:
        text += f" Skipped for holding no trial: {listed_rows(reading.skipped)}."
    return text


def _other_columns(reading: Reading) -> Iterator[str]:
    """An unused column that may be the right time, and items that are missing."""
    sheet, rows = reading.sheet, reading.rows
    for place in sheet.unused * ("time" not in sheet.given):
        name = sheet.table.columns[place]
        if TIME_LIKE.search(re.sub("(?<=[a-z])(?=[A-Z])", " ", name)) and _could_be_time(
            pd.to_numeric(sheet.text(place).str.replace(",", "."), errors="coerce"), rows
        ):
            yield (
                f"{sheet.headings('time')[0]!r} was taken as the time, but {name!r} could be too. "
                "It must run from the trial's start to the choice. For the other, give "
                f"{flag('time', name)}."
            )
    for place in sheet.places["item"]:
        known = sheet.names(place, BLANK).notna().groupby(rows.trial).transform("any")
        if len(blank := rows.index[~known & (rows.group_size > 1)]):
            yield (
                f"{sheet.table.columns[place]!r} is blank in {listed_rows(blank)}, so those "
                "trials are like no other and cannot be shuffled. Fill it in."
            )


def _could_be_time(values: pd.Series, rows: pd.DataFrame) -> bool:
    """Whether these are numbers that differ between members, and are not a clock's readings."""
    values = values.astype(float)
    differ = (differing(values, rows.trial)[rows.group_size > 1] > 1).mean() > 0.25
    # A clock moves little from one row of a trial to the next, beside all that it shows.
    return bool(differ and values.groupby(rows.trial).std().mean() > 0.05 * values.median())
