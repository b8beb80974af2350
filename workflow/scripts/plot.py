"""Entry point of the rule `plot`."""

from decision_waves.pipeline.jobs.plot import plot
from decision_waves.pipeline.jobs.entry import run_job

run_job(plot)
