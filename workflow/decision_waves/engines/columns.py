"""The kernels' records, gathered into columns in the model's own units."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from decision_waves.engines.request import Request
from decision_waves.records import Records, dtype_of

Columns: TypeAlias = dict[str, NDArray]
IN_BELIEF_UNITS = ("social_information", "lower", "upper", "private_belief")


class GrowingColumns:
    """A table that is filled batch by batch, with few reallocations."""

    def __init__(self, record: type, mixed: bool) -> None:
        dtype = dtype_of(record)
        hidden = ("public_log_odds",) if mixed else ("public_log_odds", "kind")
        self._columns = {n: np.empty(0, dtype[n]) for n in dtype.names or () if n not in hidden}
        self._rows = 0

    def append(self, table: Records[object], share_done: float) -> None:
        """Add rows, after which about `share_done` of them all are in."""
        if not len(table):
            return
        start, self._rows = self._rows, self._rows + len(table)
        for name, column in self._columns.items():
            if self._rows > len(column):
                # Generous: pages that are never written cost no memory.
                expected = min(1.2 * self._rows / share_done, 2.0 * self._rows + 2**22)
                self._columns[name] = np.empty(int(expected), column.dtype)
                self._columns[name][:start] = column[:start]
            self._columns[name][start : self._rows] = table[name]

    def finish(self, request: Request) -> Columns:
        """The columns, rescaled from units of θ and θ²/D."""
        columns = {name: column[: self._rows] for name, column in self._columns.items()}
        scales: dict[str, float | NDArray] = dict.fromkeys(
            IN_BELIEF_UNITS, thresholds(request, columns)
        )
        scales["time"] = request.time_scale
        for name in columns.keys() & scales.keys():
            columns[name] *= scales[name]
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
    """The rows that a mask or some indices pick."""
    rows = np.flatnonzero(which) if which.dtype == bool else which
    return {name: column[rows] for name, column in table.items()}


def stacked(parts: Iterable[Columns]) -> Columns:
    """Some tables, one after another."""
    tables = list(parts)
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
