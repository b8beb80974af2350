"""Entry point of the rule `aggregate`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.aggregate import aggregate

    aggregate(job)
