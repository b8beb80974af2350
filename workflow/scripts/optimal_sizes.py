"""Entry point of the rule `optimal_sizes`."""

from decision_waves.pipeline.jobs.optimal_sizes import optimal_sizes
from decision_waves.pipeline.jobs.entry import run_job

run_job(optimal_sizes)
