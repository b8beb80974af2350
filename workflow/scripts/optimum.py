"""Entry point of the rule `optimum`."""

from decision_waves.pipeline.jobs.optimum import tabulate_optimum
from decision_waves.pipeline.jobs.entry import run_job

run_job(tabulate_optimum)
