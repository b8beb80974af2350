"""Read the optimum off a curve of accuracy against group size."""

from decision_waves.extensions.peak import optimum
from decision_waves.model.parameters import Model
from decision_waves.pipeline.running.job import Job
from decision_waves.statistics.landmarks import landmarks
from decision_waves.storage import parquet


def main(job: Job) -> None:
    """Write the curve of accuracy again, with its landmarks and its optimum."""
    curve = parquet.read_results(*job.inputs["curve"])
    model = Model(**curve.attrs["model"])
    found = optimum(curve, model.infinite_group_accuracy)
    rows = [*landmarks(model), *curve.to_dict("records"), *found]
    parquet.write_estimates(job.outputs[0], rows, curve.attrs | job.provenance)
