"""Entry point of the rule `figure_data`."""

from decision_waves.pipeline.jobs.figure_data import figure_data
from decision_waves.pipeline.jobs.entry import run_job

run_job(figure_data)
