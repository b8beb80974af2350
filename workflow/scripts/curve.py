"""Compute accuracy against group size for one κ."""

from dataclasses import asdict

import numpy as np

from decision_waves.analysis.accuracy_curve import accuracy_curve
from decision_waves.model.parameters import Model
from decision_waves.pipeline.job import Job
from decision_waves.storage import parquet


def main(job: Job) -> None:
    """Write the curve as a table of estimates."""
    model, runs, seed = (
        Model(drift=job.settings["kappa"]),
        job.settings["runs"],
        job.settings["seed"],
    )
    points = accuracy_curve(model, runs, seed)
    value, error = np.transpose(list(points.values()))
    columns = dict.fromkeys(("x", "lower", "upper"), [None] * len(points))
    metadata = {"model": asdict(model), "runs": runs, "seed": seed, "engine": "exact", "dt": None}
    with parquet.writer(
        job.outputs[0], "estimates", metadata | {"code": job.settings["code"]}
    ) as append:
        append(
            columns
            | {"group_size": list(points), "series": ["accuracy"] * len(points)}
            | {"value": value, "standard_error": error}
        )
