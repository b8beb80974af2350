"""Entry point of the rule `judge_claims`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.claims import claims

    claims(job)
