"""CSV that reads the same in pandas and in a spreadsheet."""

import csv
import io
import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from decision_waves.storage.atomic import write_text

if TYPE_CHECKING:
    import pandas as pd

TEXT_COLUMNS = ("panel", "scenario", "series", "text", "kind", "role", "text_alternatives")
# A spreadsheet would run a cell that starts like a formula. A leading apostrophe marks it as text.
FORMULA = ("=", "+", "-", "@", "'")


def write_csv(rows: Iterable[Mapping[str, Any]], columns: Sequence[str], path: Path) -> None:
    """Write rows. What one lacks, or holds as NaN, is an empty cell."""
    text = io.StringIO()
    lines = [[cell(row.get(name)) for name in columns] for row in rows]
    csv.writer(text, lineterminator="\n").writerows([columns, *lines])
    write_text(path, text.getvalue())


def cell(value: Any) -> str:
    """A value as the text of a cell. Nine digits hide the last bits, in which processors differ."""
    if isinstance(value, str):
        return f"'{value}" if value.startswith(FORMULA) else value
    if isinstance(value, int):
        return str(value)
    return "" if value is None or math.isnan(value) else f"{value:.9g}"


def read_figure_data(path: Path) -> "pd.DataFrame":
    """Read a figure's CSV. A scenario named "NA" or "1e3" stays text."""
    import pandas as pd  # here, because the jobs that only write are twice as quick without it

    table = pd.read_csv(
        io.BytesIO(path.read_bytes()),
        dtype=dict.fromkeys(TEXT_COLUMNS, "str"),
        keep_default_na=False,
        na_values=[""],
    )
    for name in table.columns.intersection(TEXT_COLUMNS):
        table[name] = table[name].str.removeprefix("'")
    return table


def read_claims(path: Path) -> "pd.DataFrame":
    """Read results/claims.csv. Empty text stays empty."""
    import pandas as pd

    table = pd.read_csv(io.BytesIO(path.read_bytes()), dtype="str", keep_default_na=False)
    for name in table:
        if name.endswith(("value", "low", "high")):
            table[name] = pd.to_numeric(table[name])
    return table
