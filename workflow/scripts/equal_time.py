"""Give every group size the mean time of the most accurate one."""

from decision_waves.extensions.equal_time import equal_time
from decision_waves.model.parameters import Model
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.csv_files import write_csv
from decision_waves.storage.parquet import read_results


def main(job: Job) -> None:
    best_size = read_results(*job.inputs["optimum"]).set_index("series").value["optimal_size"]
    rows = equal_time(Model(**job.settings["model"]), int(best_size), **job.settings["options"])
    write_csv(rows, list(rows[0]), job.outputs[0])
