"""The table of tests, from which every answer is derived."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

LEVEL = 0.01  # of each test
TAIL = 0.025  # on either side of a 95% range
TESTS = ("choose_alike", "move_together", "waves", "delayed", "lone_fit", "first_choice")


class Test(NamedTuple):
    """One row of the table. A test that could not be made has NaN throughout."""

    observed: float = math.nan
    expected: float = math.nan
    p_value: float = math.nan
    detectable: float = math.nan  # of a shuffle: the effect that it would find four times in five
    # Of a model: the stretch of the response curve whose rise it misses most.
    choice: str = ""
    from_lag: float = math.nan
    to_lag: float = math.nan


def p_value(observed: ArrayLike, by_chance: NDArray) -> float:
    """The share of studies, the real one among them, with a value at least as high as its own."""
    return float((1 + np.sum(~(by_chance < np.subtract(observed, 1e-12)))) / (1 + len(by_chance)))


def table_of(tests: dict[str, Test]) -> pd.DataFrame:
    """A row for each of TESTS."""
    table = pd.DataFrame([tests.get(name, Test()) for name in TESTS], pd.Index(TESTS, name="test"))
    table.insert(2, "effect", table.observed - table.expected)
    table.insert(4, "significant", table.p_value <= LEVEL)
    return table
