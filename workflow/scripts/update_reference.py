"""Entry point of the rule `update_reference`."""

from decision_waves.pipeline.jobs.reference import update_reference
from decision_waves.pipeline.jobs.entry import run_job

run_job(update_reference)
