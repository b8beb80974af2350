"""Find out, for each of the paper's scenarios, at which gaps between looks a peak survives."""

from decision_waves.extensions.peak_survival import COLUMNS, peak_at_gap
from decision_waves.model.parameters import Model
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.csv_files import write_csv


def main(job: Job) -> None:
    effort, seed = job.settings["effort"], job.settings["seed"]
    rows = [
        {"scenario": name} | peak_at_gap(Model(**parameters), gap, effort, seed)
        for name, parameters in job.settings["scenarios"]
        for gap in job.settings["gaps"]
    ]
    write_csv(rows, COLUMNS, job.outputs[0])
