"""Entry point of the rule `simulate`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.simulate import simulate

    simulate(job)
