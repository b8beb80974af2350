"""The kernels' records, gathered into columns in the model's own units."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from decision_waves.engines.request import Request
from decision_waves.model.mix import Mix
from decision_waves.records import Records

Columns: TypeAlias = dict[str, NDArray]
IN_BELIEF_UNITS = ("social_information", "lower", "upper", "private_belief")
IN_TIME_UNITS = ("time", "mean_decision_time")


def as_columns(table: Any, request: Request) -> Columns:
    """A copy of some events or beliefs, rescaled from units of θ and θ²/D."""
    hidden = {"public_log_odds"}
    if not isinstance(request.model, Mix):
        hidden.add("kind")
    if request.model.has_waves:
        hidden.add("mean_decision_time")
    columns = {name: table[name].copy() for name in table.dtype.names if name not in hidden}
    theta = thresholds(request, columns)
    for name in columns.keys() & IN_BELIEF_UNITS:
        columns[name] *= theta
    for name in columns.keys() & IN_TIME_UNITS:
        columns[name] *= request.time_scale
    return columns


def thresholds(request: Request, columns: Columns) -> float | NDArray:
    """The θ of each row's kind."""
    each = np.array(request.thresholds)
    return each[columns["kind"]] if "kind" in columns else each[0]


def reset_rows(events: Columns | Records[object], kinds: int) -> NDArray:
    """The rows in which round 0 leaves some agents undecided: one for each kind that has any."""
    rounds, waves = events["round"], events["wave"]
    last = np.flatnonzero((rounds[:-1] == 0) & (rounds[1:] == 1))[:, None]
    # A run's last wave has a row for each kind still in play. Before it come other waves' rows.
    rows = last - np.arange(kinds)[::-1]
    rows, same = rows.clip(0), rows >= 0
    same &= (waves[rows] == waves[last]) & (events["run"][rows] == events["run"][last])
    return rows[same & (events["undecided"][rows] > 0)]


def rows_of(table: Columns, which: NDArray) -> Columns:
    """The rows of a table that a mask or some indices pick."""
    rows = np.flatnonzero(which) if which.dtype == bool else which
    return {name: column[rows] for name, column in table.items()}


def stacked(parts: Iterable[Columns]) -> Columns:
    tables = list(parts)
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
