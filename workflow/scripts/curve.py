"""Entry point of the rule `curve`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.curve import curve

    curve(job)
