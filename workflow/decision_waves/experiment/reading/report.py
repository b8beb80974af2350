"""What was read, in words, with a warning for whatever looks like a mistake."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from decision_waves.experiment.reading.columns import USUAL, flag
from decision_waves.experiment.reading.rows import Reading
from decision_waves.experiment.reading.sheet import BLANK, differing

TIME_LIKE = re.compile(r"latenc|(?<![a-z])(rt|time)(?![a-z])|(reaction|response)time", re.I)
LISTED = 20  # the most columns that are named, and four times the most rows
UNITS_APART = 20  # the ratio of lone and group times that suggests two units


def report(reading: Reading, *more: str) -> list[str]:
    """A line on the columns, one on the trials, any `more`, and one for each warning."""
    return [
        _columns(reading),
        _trials(reading),
        *more,
        *(f"Warning: {each}" for each in (*_other_columns(reading), *_odd_times(reading.rows))),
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
        + f"Ignored: {_some(ignored, LISTED) or 'none'}."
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
        text += f" Skipped for holding no trial: {_rows(reading.skipped)}."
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
                f"{sheet.table.columns[place]!r} is blank in {_rows(blank)}, so those trials are "
                "like no other and cannot be shuffled. Fill it in."
            )


def _could_be_time(values: pd.Series, rows: pd.DataFrame) -> bool:
    """Whether these are numbers that differ between members, and are not a clock's readings."""
    values = values.astype(float)
    differ = (differing(values, rows.trial)[rows.group_size > 1] > 1).mean() > 0.25
    # A clock moves little from one row of a trial to the next, beside all that it shows.
    return bool(differ and values.groupby(rows.trial).std().mean() > 0.05 * values.median())


def _odd_times(rows: pd.DataFrame) -> Iterator[str]:
    rows = rows.dropna(subset="time").sort_values("time", kind="stable")
    alone, together = (rows.time[each] for each in (rows.group_size == 1, rows.group_size > 1))
    if len(alone) and len(together):
        medians = alone.median(), together.median()
        if max(medians) > UNITS_APART * min(medians):
            yield (
                f"lone times are about {medians[0]:.4g} and group times about {medians[1]:.4g}, "
                "which look like different units. All times need the same one."
            )
            return
    if rows.empty:
        return
    times = rows.time.to_numpy()
    # Wild times lie among the slowest fifth, beyond a wide gap.
    beyond = (times[1:] > 2.5 * times[:-1]) & (times[1:] > 8 * np.median(times))
    beyond[: int(0.8 * len(times))] = False
    usual = beyond.argmax() + 1 if beyond.any() else len(times)
    pile = _pile(rows)
    if pile.empty:
        pile = _pile(rows.iloc[:usual])
    if len(wild := rows.index[usual:].difference(pile.index)):
        yield (
            f"times far beyond the others, which end at {times[usual - 1]:g}, are in {_rows(wild)} "
            f"(up to {rows.time[wild].max():g}). They were kept. Check them for slips or codes."
        )
    if len(pile):
        yield (
            f"{len(pile):,} times pile up at {pile.min():g}, in {_rows(sorted(pile.index))}. That "
            "is probably a deadline or a code, yet they were counted as choices. If these "
            f"individuals never chose, give --deadline {pile.min():.12g}."
        )


def _pile(rows: pd.DataFrame) -> pd.Series:
    """The longest times, if far more trials have them than have times just below."""
    top = rows.time.max()
    # Trials are counted, since a wave gives equal times within one.
    for lowest, fewest in ((0.99 * top, 5), (top, 3)):
        pile, rest = rows[rows.time >= lowest], rows[rows.time < lowest]
        below = rest[rest.time >= min(0.95 * top, rest.time.max())]  # rounding leaves gaps
        if pile.trial.nunique() >= max(fewest, 2 * below.trial.nunique()):
            return pile.time[top - pile.time <= 2 * (top - pile.time.median())]
    return rows.time.iloc[:0]


def _rows(rows: Sequence[int]) -> str:
    return f"row{'s' * (len(rows) > 1)} {_some(list(map(str, rows)), LISTED // 4)}"


def _some(names: list[str], most: int) -> str:
    return ", ".join(names[:most]) + f" and {len(names) - most:,} more" * (len(names) > most)
