"""Entry point of the rule `simulate`."""

from decision_waves.pipeline.jobs.entry import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.simulate import simulate

    simulate(job)
