"""CSV that reads the same in pandas and in a spreadsheet."""

from pathlib import Path

import pandas as pd

from decision_waves.pipeline.atomic import write_text

TEXT_COLUMNS = ("panel", "scenario", "series", "text")
# A spreadsheet would run a cell that starts like a formula. A leading apostrophe marks it as text.
FORMULA = r"^(?=[=+\-@'])"


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write numbers to 9 digits, which hides the last bits in which processors differ."""
    text = {
        name: table[name].str.replace(FORMULA, "'", regex=True)
        for name in table
        if pd.api.types.is_string_dtype(table[name].dtype)
    }
    write_text(path, table.assign(**text).to_csv(index=False, float_format="%.9g", lineterminator="\n"))


def read_figure_data(path: Path) -> pd.DataFrame:
    """Read a figure's CSV. A scenario named "NA" or "1e3" stays text."""
    table = pd.read_csv(
        path, dtype=dict.fromkeys(TEXT_COLUMNS, "str"), keep_default_na=False, na_values=[""]
    )
    for name in table.columns.intersection(TEXT_COLUMNS):
        table[name] = table[name].str.removeprefix("'")
    return table
