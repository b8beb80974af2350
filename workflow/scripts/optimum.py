"""Entry point of the rule `optimum`."""

from decision_waves.pipeline.job import this_job

with this_job() as job:
    from decision_waves.pipeline.jobs.optimum import tabulate_optimum

    tabulate_optimum(job)
