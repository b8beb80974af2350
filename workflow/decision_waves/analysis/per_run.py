"""Events reduced to one value for each run."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from decision_waves.analysis.estimates import Columns


class Runs:
    """Arrays with an element for each run, from the ordered events of runs 0, 1, 2, ..."""

    def __init__(self, events: Columns) -> None:
        self.events = events
        self._first = np.flatnonzero((events["round"] == 0) & (events["wave"] == 0))
        self.count = len(self._first)
        self._end_of_round0 = self._first + self.total(events["round"] == 0).astype(int) - 1
        self.left = self.after_round0("undecided")
        self.reset = self.left > 0

    def total(self, values: NDArray) -> NDArray:
        """The sum of a value over each run's events."""
        return np.bincount(self.events["run"], values, self.count)

    def deciders(self, where: NDArray) -> NDArray:
        """How many agents decided in the events that `where` picks."""
        return self.total(self.events["decided"] * where)

    def first(self, column: str) -> NDArray:
        """A column at the group's first decision."""
        return self.events[column][self._first]

    def after_round0(self, column: str) -> NDArray:
        """A column as round 0 left it."""
        return self.events[column][self._end_of_round0]

    def after_reset(self, column: str) -> NDArray:
        """A column at round 1's first decision, or as round 0 left it if there was no reset."""
        return self.events[column][self._end_of_round0 + self.reset]

    @cached_property
    def correct(self) -> NDArray:
        """How many agents chose H+ in the end."""
        return self.deciders(self.events["choice"] > 0)
