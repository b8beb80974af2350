"""The rule that judges claims, and the tests of trends."""

import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from decision_waves.analysis.claims.measures import MEASURES
from decision_waves.analysis.claims.statements import Claim, Printed, read_claims
from decision_waves.analysis.claims.verdicts import VERDICTS, judge
from statistical import Z

PROJECT = Path(__file__).parents[2]


def tables(values, error=0.001, runs=10_000):
    rows = {"group_size": range(1, len(values) + 1), "value": values, "standard_error": error}
    return {"default": pd.DataFrame(rows).assign(series="x", runs=runs)}


def verdict(printed, exact, stepwise=None, sizes=(1,), **fields):
    fields |= {"stepwise": "groups", "stepwise_sizes": sizes} if stepwise else {}
    claim = Claim("name", "where", "says", Printed.parse(printed), "x", sizes=sizes, **fields)
    return judge(claim, exact, stepwise or {})["verdict"]


@pytest.mark.parametrize(
    ("text", "to_nearest", "low", "high"),
    [
        ("0.47", None, 0.465, 0.475),
        ("86.6%", None, 0.8655, 0.8665),
        ("60%", 10, 0.55, 0.65),
        ("5% to 10%", None, 0.045, 0.105),
        ("above 50%", None, 0.5, math.inf),
        ("at most 0", None, -math.inf, 0),
    ],
)
def test_a_printed_value_stands_for_all_that_rounds_to_it(text, to_nearest, low, high):
    printed = Printed.parse(text, to_nearest)
    assert (printed.low, printed.high) == pytest.approx((low, high))


def test_both_studies_errors_count():
    reach = 0.475 + 2.576 * 0.001 * math.sqrt(2)
    assert verdict("0.47", tables([reach - 1e-5])) == "reproduced"
    assert verdict("0.47", tables([reach + 1e-5])) == "differs"
    # With a hundred times the runs our error all but vanishes, but the paper's stays.
    assert verdict("0.47", tables([0.4775], 0.0001, 10**6)) == "reproduced"


def test_a_time_step_explains_only_what_the_exact_engine_misses():
    assert verdict("0.47", tables([0.45]), tables([0.47])) == "reproduced with a time step"
    assert verdict("0.47", tables([0.47]), tables([0.45])) == "reproduced"
    assert verdict("0.47", tables([0.45]), tables([0.45])) == "differs"


def test_a_trend_must_be_shown():
    trend = {"sizes": (1, 2, 3), "measure": "slope"}
    assert verdict("below 0", tables([0.9, 0.8, 0.7]), **trend) == "reproduced"
    assert verdict("below 0", tables([0.9, 0.9, 0.899]), **trend) == "differs"


def test_one_size_that_fails_is_enough():
    assert verdict("above 50%", tables([0.9, 0.4, 0.9]), sizes=(1, 2, 3)) == "differs"


def test_what_cannot_be_answered_is_not_assessed():
    assert verdict("0.47", tables([0.47], runs=1000)) == "not assessed"
    assert verdict("0.47", tables([0.47]), sizes=(1, 2)) == "not assessed"
    assert verdict("0.47", tables([0.47]), scenario="low_drift") == "not assessed"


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
    found = np.array([next(iter(MEASURES[measure](sizes, row, errors).values())) for row in noisy])
    scores = (found[:, 0] - truth) / found[:, 1]
    assert abs(scores.mean()) < Z / math.sqrt(repeats)
    assert scores.std() == pytest.approx(1, abs=Z / math.sqrt(2 * repeats))


def test_the_committed_verdicts_are_complete_and_the_readme_counts_them():
    committed = pd.read_csv(PROJECT / "results/reference/claims.csv")
    assert committed.claim.tolist() == [claim.name for claim in read_claims()]
    assert len(committed) >= 30
    assert committed.note.isna().all()  # all assessed, and with a time step if they differ
    readme = " ".join((PROJECT / "README.md").read_text(encoding="utf-8").split())
    counts = re.search(
        r"(\d+) are reproduced, (\d+) only with a time step, and (\d+) differ", readme
    )
    assert list(map(int, counts.groups())) == [(committed.verdict == v).sum() for v in VERDICTS[:3]]
