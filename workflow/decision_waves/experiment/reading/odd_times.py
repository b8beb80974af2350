"""Times that cannot be choices like the others: timeouts, another unit, and slips."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.stats import binom

from decision_waves.errors import InputError
from decision_waves.experiment.reading.sheet import listed_rows, rows_sharing

UNITS_APART = 20  # the ratio of usual times that suggests two units
JITTER = 0.02  # the share of a deadline by which a timeout may be logged late
MOST_HUNG = 10  # trials that may have run on past a deadline


def refuse_odd_times(rows: pd.DataFrame, deadline: float) -> None:
    """Stop at timeouts, unless the user has given a deadline, and at times in two units."""
    rows = rows.dropna(subset="time")
    if deadline == math.inf and (pile := _timeouts(rows)):
        raise InputError(f"{pile} If they are real choices, give a deadline above every time.")
    trial = rows.trial.where(rows.group_size > 1)
    individual = rows.individual.where(rows_sharing(rows.individual) > 2)  # one time may be a slip
    for unit in (trial, individual, rows.group, rows.session, rows.group_size):
        usual = rows.time.groupby(unit).median().sort_values()
        steps = usual / usual.shift()
        if steps.max() > UNITS_APART / 2:
            late = usual >= usual[steps.idxmax()]
            short, long = usual[~late].median(), usual[late].median()
            if 200 < long / short < 5000:
                rare = unit.isin(usual.index[late if late.mean() < 0.5 else ~late])
                raise InputError(
                    f"row {rare.idxmax()}: times are about {short:.3g} in some trials and "
                    f"{long:.4g} in others, which look like different units. All need the same "
                    "one. If the long ones are a code for no choice, give it with --deadline."
                )


def doubtful_times(rows: pd.DataFrame) -> Iterator[str]:
    """What is odd, but may be real."""
    rows = rows.dropna(subset="time").sort_values("time", kind="stable")
    for unit in ("group_size", "group", "session"):
        usual = rows.time.groupby(rows[unit]).median()
        if usual.max() > UNITS_APART * usual.min():
            yield (
                f"times are about {usual.min():.4g} in one {unit.replace('_', ' ')} and "
                f"{usual.max():.4g} in another. Check that they do not have different units."
            )
            return
    if pile := _timeouts(rows):
        yield pile
    # Wild times lie among the slowest fifth, beyond a wide gap.
    times = rows.time
    beyond = (
        (times > 2.5 * times.shift()) & (times > 8 * times.median()) & (times > times.quantile(0.8))
    )
    if beyond.any() and not pile:
        wild = times[beyond.cummax()]
        yield (
            f"times far beyond the others, which end at {times.drop(wild.index).max():g}, are in "
            f"{listed_rows(wild.index)} (up to {wild.max():g}). They were kept. Check them for "
            "slips or codes."
        )


def _timeouts(rows: pd.DataFrame) -> str:
    """A message if far more trials have one of the longest times than have those just below."""
    slowest = np.sort(rows.time.groupby(rows.trial).max())[::-1]
    tick = np.diff(np.unique(rows.time)).min(initial=math.inf)
    for hung, top in enumerate(slowest[: MOST_HUNG + 1]):
        for lowest in (top, (1 - JITTER) * top):
            pile, rest = rows[rows.time.between(lowest, top)], rows.time[rows.time < lowest]
            if rest.empty:
                continue
            start = min(lowest - 3 * JITTER * top, rest.max())  # rounding leaves gaps
            # Trials are counted, since a wave gives equal times within one.
            below, count = rows.trial[rest.index[rest >= start]].nunique(), pile.trial.nunique()
            chance = binom.sf(
                count - 1, count + below, (top - lowest + tick) / (top - start + tick)
            )
            if count >= max(3, below, 2 * hung) and chance < 1e-4:
                limit = _deadline(pile.time)
                late = rows.index[rows.time >= limit].sort_values()
                return (
                    f"row {late[0]}: {len(late):,} times pile up from {limit:.12g}. That looks "
                    "like a deadline or a code, not like choices. If these never chose, "
                    f"give --deadline {limit:.12g}."
                )
    return _spike(rows)


def _spike(rows: pd.DataFrame) -> str:
    """A message if one long time is far commoner than any other, though it is not the longest."""
    counts = rows.drop_duplicates(["trial", "time"]).time.value_counts()
    if len(counts) < 2 or counts.iloc[0] < max(10, 5 * counts.iloc[1]):
        return ""
    if (time := counts.index[0]) <= rows.time.median():
        return ""
    return (
        f"row {rows.index[rows.time == time].min()}: {counts.iloc[0]:,} trials have a time of "
        f"exactly {time:.12g}. That looks like the deadline of some trials, not like choices. If "
        "these never chose, leave those times blank."
    )


def _deadline(pile: pd.Series) -> float:
    """The time that most share, or else the roundest number just below them."""
    if (pile == pile.median()).mean() > 0.75:
        return float(pile[pile > (1 - 1e-4) * pile.median()].min())
    lowest = (1 - JITTER) * pile.max()
    steps = 10.0 ** (math.floor(math.log10(lowest)) - np.arange(8))
    rounded = np.append(np.ceil(lowest / steps) * steps, lowest)
    return float(f"{rounded[rounded <= pile.quantile(0.25)][0]:.9g}")
