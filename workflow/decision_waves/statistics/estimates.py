"""What is to be estimated, an estimate, and the table that holds estimates."""

import math
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    import pandas as pd

Row: TypeAlias = dict[str, Any]  # some of COLUMNS
COLUMNS = ("group_size", "series", "x", "lower", "upper", "value", "standard_error")
Z_95 = 1.959964
EXPECTED = "expected_"  # before a statistic's name, marks its value without the noise of plain runs


class Estimate(NamedTuple):
    """A value and its standard error. Both are NaN if there is too little to estimate them from."""

    value: float
    standard_error: float


NOTHING = Estimate(math.nan, math.nan)
Estimates: TypeAlias = dict[str, Estimate]


class Mean(NamedTuple):
    """What to estimate: the mean over runs of `counted`, divided by that of `out_of`."""

    counted: ArrayLike
    out_of: ArrayLike = 1


class Quantile(NamedTuple):
    """What to estimate: a quantile of times, each of which `counts` agents had in its `run`."""

    level: float
    values: NDArray
    run: NDArray
    counts: NDArray | int = 1
    since_start: bool = False  # whether the times are measured from the start of the run


def as_rows(
    estimates: Mapping[str, Estimate],
    group_size: int | None = None,
    prefix: str = "",
    kind: str | None = None,
) -> list[Row]:
    """Named estimates as rows of a table."""
    return [
        {"group_size": group_size, "series": prefix + name, "kind": kind, **estimate._asdict()}
        for name, estimate in estimates.items()
    ]


def as_cells(estimates: Mapping[str, Estimate]) -> Row:
    """Named estimates as cells of one row: each value, and then its error."""
    cells: Row = {}
    for name, (value, error) in estimates.items():
        cells |= {name: value, f"{name}_standard_error": error}
    return cells


def as_table(rows: Iterable[Row]) -> "pd.DataFrame":
    """The one layout that all tables of estimates share. That of a mix has `kind` as well."""
    import pandas as pd  # here, because most jobs are far quicker without it

    types = dict.fromkeys(COLUMNS, "float64") | {"group_size": "Int64", "series": "str"}
    table = pd.DataFrame(list(rows), columns=[*COLUMNS, "kind"]).astype(types)
    return table if table.kind.notna().any() else table.drop(columns="kind")
