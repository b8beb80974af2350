"""Entry point of the rule `update_reference`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.reference import update_reference

    update_reference(job)
