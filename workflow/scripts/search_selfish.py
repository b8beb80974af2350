"""Find the threshold of selfish agents at one group size."""

from decision_waves.extensions.selfish import selfish
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.csv_files import write_csv

FIRST = ("role", "group_size", "cost", "threshold", "accuracy", "time", "payoff", "regret")


def main(job: Job) -> None:
    """Write the result at each cost, and one agent's payoffs. The main columns come first."""
    for rows, path in zip(selfish(**job.settings["options"]), job.outputs, strict=True):
        columns = [name for name in FIRST if name in rows[0]]
        write_csv(rows, list(dict.fromkeys([*columns, *rows[0]])), path)
