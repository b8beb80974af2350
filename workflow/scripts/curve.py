"""Compute accuracy against group size for one model."""

from decision_waves.extensions.accuracy_curve import accuracy_curve
from decision_waves.model.parameters import Model, settings
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.parquet import write_estimates


def main(job: Job) -> None:
    runs, seed = job.settings["runs"], job.settings["seed"]
    model = Model(**job.settings["model"])
    rows = [
        {"group_size": size, "series": "accuracy", "value": value, "standard_error": error}
        for size, (value, error) in accuracy_curve(model, runs, seed).items()
    ]
    metadata = {"model": settings(model), "runs": runs, "seed": seed, "engine": "exact", "dt": None}
    write_estimates(job.outputs[0], rows, metadata | job.provenance)
