"""Entry point of the rule `simulate`."""

from decision_waves.pipeline.jobs.simulate import simulate
from decision_waves.pipeline.jobs.entry import run_job

run_job(simulate)
