"""Entry point of the target `check`."""

from decision_waves.pipeline.jobs.reference import check
from decision_waves.pipeline.jobs.entry import run_job

run_job(check)
