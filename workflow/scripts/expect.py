"""Compute one model's statistics at some sizes, without the noise of plain runs."""

from decision_waves.expected_values.expectation import expectations
from decision_waves.model.mix import names
from decision_waves.pipeline.running.job import Job
from decision_waves.statistics.estimates import EXPECTED, as_rows
from decision_waves.statistics.landmarks import landmarks
from decision_waves.storage.design import Design
from decision_waves.storage.parquet import write_estimates


def main(job: Job) -> None:
    design, effort = Design.from_dict(job.settings["design"]), job.settings["effort"]
    rows, kinds = landmarks(design.model), (None, *names(design.model))
    for size in design.group_sizes:
        for kind, found in expectations(design.request(size), kinds, effort).items():
            rows += as_rows(found, size, EXPECTED, kind)
    write_estimates(job.outputs[0], rows, design.to_expected(effort) | job.provenance)
