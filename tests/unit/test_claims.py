"""The rule that judges claims, and the tests of trends."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from decision_waves.claims import measures
from decision_waves.claims.closed_forms import closed_forms
from decision_waves.claims.evidence import Evidence, Value, counts, from_table, splits
from decision_waves.claims.statements import Claim, Printed, Statement, read_claims
from decision_waves.claims.verdicts import judge, statement_verdict
from statistical import Z
from workflows import PROJECT


def evidence(*values, error=0.0, study=0.001):
    found = Evidence()
    found.add("default", {("x", n): Value(v, error, study) for n, v in enumerate(values, 1)})
    return found


def verdict(printed, exact, stepwise=None, sizes=(1,), **fields):
    fields |= {"stepwise": "groups", "stepwise_sizes": sizes} if stepwise else {}
    claim = Claim("name", "says", Printed.parse(printed), "x", sizes=sizes, **fields)
    return judge(claim, exact, stepwise or Evidence())["verdict"]


@pytest.mark.parametrize(
    ("text", "hedge", "low", "high"),
    [
        ("0.47", "", 0.465, 0.475),
        ("86.6%", "", 0.8655, 0.8665),
        ("20%", "", 0.195, 0.205),
        ("5% to 10%", "", 0.045, 0.105),
        ("37%", "around", 0.3515, 0.3885),
        ("78%", "around", 0.769, 0.791),
        ("60%", "around", 0.55, 0.65),
        ("200", "about", 150, 250),
        ("0.07", "around", 0.065, 0.075),
        ("90%", "nearly", 0.85, 0.9),
        ("above 50%", "", 0.5, math.inf),
        ("at most 0", "", -math.inf, 0),
    ],
)
def test_what_a_printed_value_allows(text, hedge, low, high):
    printed = Printed.parse(text, hedge)
    assert (printed.low, printed.high) == pytest.approx((low, high))


def test_a_number_agrees_if_a_study_could_have_printed_it():
    reach = 0.475 + 2.576 * 0.001
    assert verdict("0.47", evidence(reach - 1e-5)) == "reproduced"
    assert verdict("0.47", evidence(reach + 1e-5)) == "differs"


def test_extremes_and_counts_use_their_real_quantiles():
    assert counts(0.001) == (0, 0)
    assert counts(10) == (3, 19)
    fastest = closed_forms(1.0, [])["fastest_evidence", None]
    low, high = fastest.study_range
    assert fastest.value - low > 1.4 * (high - fastest.value)
    assert high < 0.195


def test_splits_are_what_unanimity_leaves():
    found = splits(Value(0.6, 0.003), Value(0.1, 0.001), lone_accuracy=0.75)
    assert found["runs_split"][:3] == pytest.approx((0.3, 0.004, math.sqrt(0.21 / 10_000)))
    assert found["runs_split_given_right"][:2] == pytest.approx((0.2, 0.004))
    assert found["runs_split_given_wrong"][:3] == pytest.approx(
        (0.6, 0.004, math.sqrt(0.24 / 2500))
    )


def test_a_time_step_counts_only_if_its_own_effect_closes_the_gap():
    def stepped(value):
        return evidence(value, error=0.001)

    assert verdict("0.47", evidence(0.45), stepped(0.47)) == "reproduced with a time step"
    assert verdict("0.47", evidence(0.47), stepped(0.45)) == "reproduced"
    assert verdict("0.47", evidence(0.45), stepped(0.46)) == "differs"
    assert verdict("0.47", evidence(0.462), stepped(0.465)) == "differs"  # it may be noise


@pytest.mark.parametrize("error", [0, 2.5e-5])
def test_a_wait_of_one_step_explains_a_shorter_one_whatever_its_error(error):
    """A quantile on the steps' grid has the error 0 or a quarter step, as the seed has it."""
    row = {"series": "lower_quartile_reset_gap", "group_size": 1, "standard_error": error}
    (one_step,) = from_table(pd.DataFrame([row | {"value": 1e-4}]), 10_000, stepped=True).values()
    stepped = Evidence()
    stepped.add("default", {("x", 1): one_step})
    exact = evidence(1.2e-5, error=3e-6, study=3e-6)
    assert verdict("0.0001 to 0.0010", exact, stepped) == "reproduced with a time step"


def test_a_value_right_at_the_edge_keeps_a_bound_but_shows_no_direction():
    assert verdict("at least 50%", evidence(0.5)) == "reproduced"
    assert verdict("above 50%", evidence(0.5)) == "cannot be decided"


def test_a_table_gives_the_expected_value_and_the_scatter_of_the_papers_number_of_runs():
    rows = [("infinite_group_accuracy", None, 0.85, 0), ("accuracy", 5, 0.79, 0.002)]
    rows.append(("expected_accuracy", 5, 0.8, 0.0001))
    table = pd.DataFrame(rows, columns=["series", "group_size", "value", "standard_error"])
    found = from_table(table, runs=40_000)
    assert found["accuracy", 5][:3] == pytest.approx((0.8, 0.0001, 0.004))
    assert found["excess_accuracy", 5].value == pytest.approx(-0.05)
    assert ("accuracy", 5) not in from_table(table, runs=9999)


def test_a_subtracted_series_brings_its_own_errors():
    found = evidence(0.5, error=0.003, study=0.006)
    found.add("default", {("y", 1): Value(0.4, 0.004, 0.008)})
    claim = Claim("name", "says", Printed.parse("0.10"), "x", sizes=(1,), minus={"series": "y"})
    row = judge(claim, found, Evidence())
    assert (row["value"], row["high"]) == pytest.approx((0.1, 0.1 + 2.576 * 0.005))
    assert row["study_high"] == pytest.approx(0.1 + 2.576 * math.hypot(0.005, 0.01))


@pytest.mark.parametrize(
    ("last", "expected"), [(0.7, "reproduced"), (0.8995, "cannot be decided"), (0.91, "differs")]
)
def test_a_trend_must_be_shown(last, expected):
    found = evidence(0.9, 0.9, last, error=0.0001)
    assert verdict("below 0", found, sizes=(1, 2, 3), measure="slope") == expected


def test_a_crossing_is_bracketed_by_the_sizes_that_were_run():
    claim = Claim("name", "says", Printed.parse("3"), "x", sizes=(1, 2, 4, 5), measure="bracket")
    row = judge(claim, evidence(-2, -1, 0, 1, 2), Evidence())
    assert [row[name] for name in ("low", "high", "study_low", "study_high")] == [2, 4, 2, 4]
    assert judge(claim, evidence(-2, -1, -1, -1, -1), Evidence())["verdict"] == "differs"


def test_one_size_that_fails_is_enough():
    assert verdict("above 50%", evidence(0.9, 0.4, 0.9), sizes=(1, 2, 3)) == "differs"


def test_what_cannot_be_answered_is_not_assessed():
    assert verdict("0.47", evidence(0.47), sizes=(1, 2)) == "not assessed"
    assert verdict("0.47", evidence(0.47), scenario="low_drift") == "not assessed"


@pytest.mark.parametrize(
    ("shared", "first", "second", "expected"),
    [
        ("reproduced", "reproduced", "reproduced", "reproduced"),
        ("reproduced", "reproduced", "differs", "depends on the reading"),
        ("reproduced", "cannot be decided", "differs", "cannot be decided"),
        ("differs", "reproduced", "reproduced", "differs"),
        ("reproduced", "reproduced", "not assessed", "not assessed"),
    ],
)
def test_a_statement_weighs_its_readings(shared, first, second, expected):
    claims = [replace(read_claims()[0], name=name, reading=name) for name in ("", "a", "b")]
    statement = Statement("name", "where", "fig1", "says", tuple(claims))
    assert statement_verdict(statement, {"": shared, "a": first, "b": second}) == expected


@pytest.mark.parametrize(
    ("measure", "zigzag", "truth"),
    [
        ("slope", 0, 0.5),
        ("even_minus_odd", 0.2, 0.2),
        ("crossing", 0, math.e**2),
        ("odd_to_even", 0, None),
    ],
)
def test_measures_recover_the_truth_with_honest_errors(measure, zigzag, truth):
    sizes, errors, repeats = np.arange(3, 21), np.full(18, 0.02), 1000
    line = 0.5 * np.log(sizes) - 1 + zigzag * (sizes % 2 == 0)
    truth = np.mean(line[1::2] - line[::2]) if truth is None else truth
    noisy = np.random.default_rng(0).normal(line, errors, (repeats, 18))
    found = np.array(
        [next(iter(getattr(measures, measure)(sizes, row, errors).values())) for row in noisy]
    )
    scores = (found[:, 0] - truth) / found[:, 1]
    assert abs(scores.mean()) < Z / math.sqrt(repeats)
    assert scores.std() == pytest.approx(1, abs=Z / math.sqrt(2 * repeats))


COMMITTED = pd.read_csv(PROJECT / "results/reference/claims.csv")


def test_the_committed_verdicts_are_complete():
    assert COMMITTED.claim.tolist() == [claim.name for claim in read_claims()]
    assert COMMITTED.note.isna().all()  # all assessed, and with a time step if they differ
    differing = COMMITTED.query("sentence_verdict != 'reproduced'")
    assert differing.conjecture.notna().all()
    assert all((PROJECT / f"figures/reference/{name}.png").exists() for name in COMMITTED.figure)
