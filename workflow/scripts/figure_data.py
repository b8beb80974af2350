"""Entry point of the rule `figure_data`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.figure_data import figure_data

    figure_data(job)
