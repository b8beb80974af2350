"""Play groups of many sizes that see with one delay."""

from decision_waves.extensions.delays import COLUMNS, with_delay
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.csv_files import write_csv


def main(job: Job) -> None:
    write_csv(with_delay(**job.settings["options"]), COLUMNS, job.outputs[0])
