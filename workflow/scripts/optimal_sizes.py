"""Collect each scenario's optimum in one CSV file."""

from decision_waves.pipeline.running.job import Job
from decision_waves.storage.csv_files import write_csv
from decision_waves.storage.parquet import read_results

COLUMNS = {
    "kappa": ("kappa", "value"),
    "optimal_size": ("optimal_size", "value"),
    "peak_accuracy": ("peak_accuracy", "value"),
    "peak_standard_error": ("peak_accuracy", "standard_error"),
    "smallest_alike": ("optimal_size", "lower"),
    "largest_alike": ("optimal_size", "upper"),
    "infinite_group_accuracy": ("infinite_group_accuracy", "value"),
    "limit_first_passed": ("limit_passed", "value"),
}


def main(job: Job) -> None:
    rows = []
    for name, index in job.settings["scenarios"]:
        table = read_results(job.inputs["optima"][index]).set_index("series")
        rows.append({"scenario": name} | {key: table.loc[cell] for key, cell in COLUMNS.items()})
    write_csv(rows, ["scenario", *COLUMNS], job.outputs[0])
