"""Try thresholds and mixes at one group size."""

from decision_waves.extensions.trade_off import COLUMNS, trade_off
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.csv_files import write_csv


def main(job: Job) -> None:
    write_csv(trade_off(**job.settings["options"]), COLUMNS, job.outputs[0])
