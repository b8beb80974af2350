"""The tables of results. Every answer is derived from that of the tests."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

LEVEL = 0.01  # of each test
TAIL = 0.025  # on either side of a 95% range
FOLLOWING = ("choose_alike", "move_together", "rises_with_lag")
TESTS = (*FOLLOWING[:2], "waves", "delayed", "lone_fit", "first_choice", FOLLOWING[2])


class Test(NamedTuple):
    """One row of the table. A test that could not be made has NaN throughout."""

    observed: float = math.nan
    expected: float = math.nan
    p_value: float = math.nan
    least_p: float = math.nan  # that its number of shuffles or simulated studies allows
    detectable: float = math.nan  # of a shuffle: the effect that it would find four times in five
    # Of a model, where its response curves are furthest off. Of a rise, the lag where it starts.
    choice: str = ""
    from_lag: float = math.nan
    to_lag: float = math.nan
    # The effect's 95% interval over groups.
    low: float = math.nan
    high: float = math.nan


def p_value(observed: ArrayLike, by_chance: NDArray) -> float:
    """The share of studies, the real one among them, with a value at least as high as its own."""
    return float((1 + np.sum(~(by_chance < np.subtract(observed, 1e-12)))) / (1 + len(by_chance)))


def table_of(tests: dict[str, Test]) -> pd.DataFrame:
    """A row for each of TESTS."""
    table = pd.DataFrame([tests.get(name, Test()) for name in TESTS], pd.Index(TESTS, name="test"))
    table.insert(2, "effect", table.observed - table.expected)
    table.insert(4, "significant", (table.p_value <= LEVEL).astype("boolean"))
    table["significant"] = table.significant.mask(table.p_value.isna())
    return table.drop(columns="least_p").assign(least_p=table.least_p)


def significant(tests: pd.DataFrame, *names: str) -> bool:
    """Whether any of these tests was run and is significant."""
    return bool(tests.significant[list(names)].any())


def beside(
    observed: NDArray, studies: dict[str, NDArray], axes: dict, names: tuple[str, ...]
) -> pd.DataFrame:
    """A row for each observed value and account, with the mean and the range of its studies."""
    index, parts = pd.MultiIndex.from_product(axes.values(), names=axes), []
    for name in names:
        values = studies.get(name, np.full_like(observed, np.nan))
        own = pd.DataFrame(values.reshape(len(values), -1)).clip(lower=0)
        low, high = usual_range(own)
        columns = {"observed": observed.ravel(), "expected": own.mean(), "low": low, "high": high}
        parts.append(index.to_frame(index=False).assign(account=name, **columns))
    return pd.concat(parts).sort_index(kind="stable").reset_index(drop=True)


def usual_range(studies: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """For each column, the two values between which 95% of the studies lie."""
    return (
        studies.quantile(TAIL, interpolation="lower"),
        studies.quantile(1 - TAIL, interpolation="higher"),
    )
