"""What was read, in words, with a warning for whatever looks like a mistake."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from decision_waves.experiment.reading.columns import flag
from decision_waves.experiment.reading.rows import Reading

TIME_LIKE = re.compile(
    r"latenc|(?<![a-z])(rt|time|duration)(?![a-z])|(reaction|response)time", re.I
)
GROUP_LIKE = re.compile(r"group|session|block|dyad|pair|team|shoal|school|flock|tank|cond", re.I)
LISTED = 20  # the most columns that are named, and four times the most rows
UNITS_APART = 20  # the ratio of lone and group times that suggests two units


def report(reading: Reading) -> list[str]:
    """A line on the columns, one on the trials, and one for each warning."""
    return [
        _columns(reading),
        _trials(reading),
        *(f"Warning: {each}" for each in (*_other_columns(reading), *_odd_times(reading.rows))),
    ]


def _columns(reading: Reading) -> str:
    used = {role: " + ".join(map(repr, each)) for role, each in reading.headings.items()}
    ignored = [repr(heading[:80]) for heading in reading.ignored if heading]
    return (
        f"Columns: trial from {used['trial']}, group size from "
        f"{used['group_size'] or 'the rows of each trial'}, time from {used['time']}, correct from "
        f"{used['correct']}. "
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
    """Ignored columns that may be the right ones."""
    headings, trial = reading.headings, reading.rows.trial
    for name, column in reading.ignored.items():
        if "time" not in reading.given and TIME_LIKE.search(
            re.sub("(?<=[a-z])(?=[A-Z])", " ", name)
        ):
            yield (
                f"{headings['time'][0]!r} was taken as the time, but {name!r} could be too. It "
                "must run from the trial's start to the choice. For the other, give "
                f"{flag('time', name)}."
            )
        if not headings["group_size"] and _splits_trials(name, column, trial):
            yield (
                f"rows that were taken as one trial differ in {name!r}. If trials are numbered "
                f"within each of those, give {flag('trial', name, *headings['trial'])}."
            )


def _splits_trials(name: str, column: pd.Series, trial: pd.Series) -> bool:
    """Whether trials seem to be numbered within each value of this column.

    Either its name says so, or a trial's number comes back in blocks of rows that it tells apart.
    """
    trials, blocks = trial.nunique(), int((trial != trial.shift()).sum())
    named_so = GROUP_LIKE.search(name)
    if not named_so and blocks in (trials, len(trial)):
        return False
    cells = column.astype(str)
    parts = cells.groupby([trial, cells]).ngroups
    return trials < parts < len(trial) and bool(named_so or parts == blocks)


def _odd_times(rows: pd.DataFrame) -> Iterator[str]:
    rows = rows.dropna().sort_values("time", kind="stable")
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
