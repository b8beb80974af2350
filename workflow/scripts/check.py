"""Entry point of the rule `check`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.reference import check

    check(job)
