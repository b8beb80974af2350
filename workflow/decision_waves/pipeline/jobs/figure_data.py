"""Gather the numbers that one figure draws."""

import importlib
from typing import Any

import numpy as np
import pandas as pd

from decision_waves.pipeline.csv_files import write_csv
from decision_waves.pipeline.jobs.entry import Job
from decision_waves.pipeline.parquet import read_results

MOST_HISTOGRAMS = 5  # when the config's own choice has to be replaced


def figure_data(job: Job) -> None:
    """Write one tidy table, with the rows of each panel under its letter."""
    tables = [read_results(path) for path in job.inputs]
    if "computed_by" in job.settings:
        module, _, function = job.settings["computed_by"].rpartition(".")
        compute = getattr(importlib.import_module(f"decision_waves.{module}"), function)
        data = compute(**job.settings["options"])
    else:
        data = pd.concat([_select(tables[part["table"]], part) for part in job.settings["parts"]])
        data = data.drop_duplicates()  # every table of a model repeats its landmarks
    always = {"panel", "series", "value"}
    write_csv(data[[c for c in data if c in always or data[c].notna().any()]], job.outputs[0])


def _select(table: pd.DataFrame, part: dict[str, Any]) -> pd.DataFrame:
    rows = table[table.series.isin(part["series"])]
    if "sizes" in part:
        rows = rows[rows.group_size.isna() | rows.group_size.isin(_shown(part["sizes"], table))]
    rows = rows.sort_values("series", key=lambda names: names.map(part["series"].index), kind="stable")
    rows.insert(0, "scenario", part["scenario"])
    rows.insert(0, "panel", part["panel"])
    return rows


def _shown(wanted: list[int], table: pd.DataFrame) -> list[int]:
    """The wanted sizes that were simulated, or failing any, an even spread of those that were."""
    simulated = [size for size in table.attrs["group_sizes"] if size > 1]
    spread = np.linspace(0, len(simulated) - 1, min(len(simulated), MOST_HISTOGRAMS)).round()
    return [size for size in wanted if size in simulated] or [simulated[int(i)] for i in spread]
