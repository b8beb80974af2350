"""Gather the numbers that one figure draws."""

import importlib
from pathlib import Path
from typing import Any

from decision_waves.pipeline.running.job import Job
from decision_waves.statistics.estimates import EXPECTED
from decision_waves.storage import parquet
from decision_waves.storage.csv_files import cell, read_figure_data, write_csv

COLUMNS = (
    *("panel", "scenario", "series", "group_size", "x", "lower", "upper"),
    *("value", "standard_error", "text", "kind", "x_standard_error", "text_alternatives"),
)
ALWAYS = ("panel", "series", "value")  # any other column is left out if it is empty
MOST_HISTOGRAMS = 5  # when the config's own choice has to be replaced


def main(job: Job) -> None:
    """Write one tidy table, with the rows of each panel under its letter."""
    if "computed_by" in job.settings:
        module, _, function = job.settings["computed_by"].rpartition(".")
        compute = getattr(importlib.import_module(f"decision_waves.{module}"), function)
        tables = map(read_figure_data, job.inputs["tables"])
        rows = compute(*tables, **job.settings["options"]).to_dict("records")
    else:
        parts, paths = job.settings["parts"], job.inputs["tables"]
        rows = [row for part in parts for row in _select(paths[part["table"]], part)]
        # Every table of a model repeats its landmarks.
        rows = list({tuple(row.values()): row for row in rows}.values())
    columns = [name for name in COLUMNS if name in ALWAYS or any(cell(r.get(name)) for r in rows)]
    write_csv(rows, columns, job.outputs[0])


def _select(path: Path, part: dict[str, Any]) -> list[dict[str, Any]]:
    wanted = [*part["series"], *(EXPECTED + name for name in part["series"])]
    with parquet.opened(path) as (file, metadata):
        table = file.read(use_threads=False)
    rows = [row for row in table.to_pylist() if row["series"] in wanted]
    if "kinds" in part:
        rows = [row for row in rows if row["kind"] in part["kinds"]]
    if "sizes" in part:
        shown = [None, *_shown(part["sizes"], metadata["group_sizes"])]
        rows = [row for row in rows if row["group_size"] in shown]
    rows.sort(key=lambda row: wanted.index(row["series"]))
    return [{"panel": part["panel"], "scenario": part["scenario"], **row} for row in rows]


def _shown(wanted: list[int], simulated: list[int]) -> list[int]:
    """The wanted sizes that were simulated, or failing any, an even spread of those that were."""
    groups = [size for size in simulated if size > 1]
    spread = [
        groups[i * (len(groups) - 1) // (MOST_HISTOGRAMS - 1)]
        for i in range(MOST_HISTOGRAMS)
        if groups
    ]
    return [size for size in wanted if size in simulated] or spread or simulated
