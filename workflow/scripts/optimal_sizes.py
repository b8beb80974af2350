"""Entry point of the rule `optimal_sizes`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.optimal_sizes import optimal_sizes

    optimal_sizes(job)
