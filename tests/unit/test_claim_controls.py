"""Negative controls: a shifted printed value, or a wrong model, changes the verdicts."""

import math
from dataclasses import replace

import pytest

import decision_waves as dw
from claim_evidence import CLAIMS, evidence, wrong_evidence
from decision_waves.claims.statements import read_claims
from decision_waves.claims.verdicts import judge

pytestmark = pytest.mark.xdist_group("controls")


def verdict(claim, printed=None, wrong=()):
    found = wrong_evidence(*wrong) if wrong else evidence()
    return judge(replace(claim, printed=printed or claim.printed), *found)["verdict"]


@pytest.mark.slow
def test_every_claim_fails_if_the_paper_had_printed_something_else():
    assert len(CLAIMS) == len(read_claims())
    for claim in CLAIMS.values():
        row, printed = judge(claim, *evidence()), claim.printed
        # Past all that a study could have seen, by a fiftieth of the value.
        shift = 0.02 * abs(row["value"]) + 1e-9
        if printed.low == -math.inf:
            wrong = replace(printed, high=row["study_low"] - shift)
        else:
            low = row["study_high"] + shift
            wrong = replace(printed, low=low, high=low + printed.high - printed.low)
        assert verdict(claim, wrong) == "differs", claim.name


def test_every_direction_that_holds_fails_when_it_is_reversed():
    directions = [claim for claim in CLAIMS.values() if claim.printed.kind == "direction"]
    holding = [claim for claim in directions if verdict(claim) == "reproduced"]
    assert len(holding) > 30
    for claim in holding:
        low, high = claim.printed.low, claim.printed.high
        low, high = (-math.inf, low) if high == math.inf else (high, math.inf)
        assert verdict(claim, replace(claim.printed, low=low, high=high)) == "differs", claim.name


def test_twice_the_drift_fails_the_numbers_that_depend_on_it():
    names = (
        *("lone-mean-time", "lone-median-time", "accuracy-15", "accuracy-7-to-10"),
        *("accuracy-plateau", "undecided-agents-3", "undecided-runs-100"),
        *("right-first-done-100", "reset-accuracy-large", "lone-undecided-accuracy"),
    )
    for name in names:
        verdicts = verdict(CLAIMS[name]), verdict(CLAIMS[name], wrong=(dw.Model(drift=2), names))
        assert verdicts == ("reproduced", "differs"), name


def test_a_tenth_of_the_drift_fails_the_directions_that_depend_on_it():
    names = ("finite-optimum", "all-correct-recovers", "excess-kappa-1")
    for name in names:
        verdicts = verdict(CLAIMS[name]), verdict(CLAIMS[name], wrong=(dw.Model(drift=0.1), names))
        assert verdicts == ("reproduced", "differs"), name
