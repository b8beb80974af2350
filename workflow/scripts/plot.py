"""Draw one figure from its CSV file."""

import functools
import importlib

from decision_waves.pipeline.running.job import Job
from decision_waves.plots.layout import Cell, compose
from decision_waves.plots.style import house_style
from decision_waves.storage.atomic import atomic
from decision_waves.storage.csv_files import read_figure_data

UNDATED = {"png": None, "pdf": {"CreationDate": None}}  # so that equal figures are equal files


def main(job: Job) -> None:
    data, settings = read_figure_data(*job.inputs["data"]), job.settings
    cells = []
    for panel in settings["panels"]:
        module, _, function = panel["draw"].rpartition(".")
        draw = getattr(importlib.import_module(f"decision_waves.plots.{module}"), function)
        rows = data[data.panel == panel["letter"]]
        draw_rows = functools.partial(draw, data=rows, **panel["options"])
        cells.append(Cell(panel["letter"], panel["title"], panel["parameters"], draw_rows))
    with house_style():
        figure = compose(cells, settings["columns"], settings["height"])
        for path in job.outputs:
            with atomic(path) as partial:
                kind = path.suffix.lstrip(".")
                figure.savefig(partial, format=kind, dpi=settings["dpi"], metadata=UNDATED[kind])
