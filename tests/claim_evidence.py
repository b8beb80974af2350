"""What the workflow gathers for the claims, made cheaply and with no time step."""

import functools
import math

import pandas as pd

import decision_waves as dw
from decision_waves.claims.closed_forms import closed_forms
from decision_waves.claims.evidence import Evidence, from_table
from decision_waves.claims.judgement import gather
from decision_waves.claims.statements import read_claims
from decision_waves.pipeline.config.scenarios import PAPER
from decision_waves.statistics.estimates import as_table
from decision_waves.statistics.landmarks import landmarks

CLAIMS = {claim.name: claim for claim in read_claims()}


@functools.cache
def table(model, scenario, names):
    """What the workflow gathers for some claims, from a fifth of the runs and little effort."""
    claims = [CLAIMS[name] for name in names if scenario in CLAIMS[name].scenarios]
    sizes = {size for claim in claims for size in claim.sizes}
    parts = [as_table(landmarks(model))]
    for size in sorted(sizes):
        plain = dw.simulate(model, size, 2000).summary()
        plain["standard_error"] /= math.sqrt(5)
        expected = dw.expected(model, size, effort=0.1).add_prefix("expected_", axis=0)
        both = pd.concat([plain, expected]).rename_axis("series").reset_index()
        parts.append(both.assign(group_size=size))
    joined = pd.concat(parts)
    joined.attrs = {"engine": "exact", "runs": 10_000, "seed": 1}
    return joined


@functools.cache
def evidence():
    """For the paper's scenarios."""
    return gather([(name, table(model, name, tuple(CLAIMS))) for name, model in PAPER.items()])


@functools.cache
def wrong_evidence(model, names):
    """For some claims alone, with another model as the default."""
    exact = Evidence()
    exact.scenarios = evidence()[0].scenarios | {"default": closed_forms(model.kappa, [])}
    exact.add("default", from_table(table(model, "default", names), 10_000))
    return exact, Evidence()
