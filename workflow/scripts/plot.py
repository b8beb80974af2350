"""Entry point of the rule `plot`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.plot import plot

    plot(job)
