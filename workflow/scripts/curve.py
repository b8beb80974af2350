"""Entry point of the rule `curve`."""

from decision_waves.pipeline.jobs.curve import curve
from decision_waves.pipeline.jobs.entry import run_job

run_job(curve)
