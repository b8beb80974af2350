"""The kernels' records, gathered into columns in the model's own units."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from decision_waves.model.parameters import Model
from decision_waves.records import Records, dtype_of

Columns: TypeAlias = dict[str, NDArray]
IN_BELIEF_UNITS = ("social_information", "lower", "upper", "private_belief")


class GrowingColumns:
    """A table that is filled batch by batch, with few reallocations."""

    def __init__(self, record: type) -> None:
        dtype = dtype_of(record)
        self._columns = {name: np.empty(0, dtype[name]) for name in dtype.names or ()}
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

    def finish(self, model: Model) -> Columns:
        """The columns, rescaled from units of θ and θ²/D."""
        columns = {name: column[: self._rows] for name, column in self._columns.items()}
        scales = dict.fromkeys(IN_BELIEF_UNITS, model.threshold) | {"time": model.time_scale}
        for name in columns.keys() & scales.keys():
            columns[name] *= scales[name]
        return columns
