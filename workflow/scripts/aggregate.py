"""Entry point of the rule `aggregate`."""

from decision_waves.pipeline.jobs.aggregate import aggregate
from decision_waves.pipeline.jobs.entry import run_job

run_job(aggregate)
