"""Entry point of the rule `judge_claims`."""

from decision_waves.pipeline.jobs.claims import claims
from decision_waves.pipeline.jobs.entry import run_job

run_job(claims)
