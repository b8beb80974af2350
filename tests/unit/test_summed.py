"""Round 0 without sampling, and the engines against it."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import decision_waves as dw
from decision_waves.engines.request import Request
from decision_waves.expected_values.binomial_outcomes import binomial_outcomes
from decision_waves.expected_values.round_zero import ends_of_round_zero
from decision_waves.extensions.accuracy_curve import accuracy_curve
from decision_waves.extensions.peak import optimum
from decision_waves.statistics.summary import plain_statistics
from statistical import Z, assert_near

SHARES = "^(agents_(wave|und)|runs_(with_reset|ending_wave))"


def shares(kappa, size, effort=1.0):
    found = dw.expected(dw.Model(drift=kappa), size, effort=effort).filter(regex=SHARES, axis=0)
    assert found.standard_error.median() < 1e-4
    return found.value


@pytest.mark.parametrize(("kappa", "size"), [(1, 1), (1, 12), (0.001, 10**7), (30, 5)])
@pytest.mark.parametrize("first", [1, -1])
def test_the_ends_hold_all_the_probability(kappa, size, first):
    ends = ends_of_round_zero(kappa, size, 96, 1e-5)
    total = ends["probability"][ends["first_correct"] == (first > 0)].sum()
    assert total == pytest.approx(1 / (1 + math.exp(-kappa * first)), rel=1e-7)


def test_merged_counts_keep_their_mean_and_leave_a_tie_apart():
    n, p, low, high, tie = (np.array([value]) for value in (30.0, 0.4, 12.5, 14.2, 9.0))
    _, counts, chances = binomial_outcomes(n, p, low, high, tie)
    assert (chances.sum(), counts @ chances) == pytest.approx((1, 12))
    alone = dict(zip(counts, chances, strict=True))
    assert len(alone) == 8
    for count in (0, 9, 13, 14):
        assert alone[count] == pytest.approx(stats.binom.pmf(count, 30, 0.4))


def test_three_agents():
    found = shares(1.0, 3)
    assert found["agents_undecided"] == pytest.approx(0.21488, abs=1e-5)
    assert found["runs_with_reset"] == pytest.approx(0.42674, abs=1e-5)


@pytest.mark.parametrize(
    ("kappa", "size", "engine"),
    [
        *((kappa, size, {}) for kappa, size in [(1, 3), (1, 10), (0.2, 51), (2, 200), (10, 4)]),
        *(
            (kappa, size, {})
            for kappa, size in [(0.001, 10**7), (0.2, 10**4), (1, 10**7), (30, 10**7)]
        ),
        (1, 7, {"engine": "stepwise", "dt": 1e-4}),
    ],
)
def test_the_engines_round_zero(kappa, size, engine):
    runs = 5000 if engine else 50_000
    events = dw.simulate(dw.Model(drift=kappa), size, runs, **engine).events
    # Not summary(), which would draw beliefs for hundreds of millions of undecided agents.
    found = plain_statistics(
        [({name: events[name].to_numpy() for name in events}, [])],
        Request(dw.Model(drift=kappa), size, runs, 1),
    )
    for name, share in shares(kappa, size).filter(regex="^(?!.*given)").items():
        assert_near(found[name], share)


@pytest.mark.parametrize(("kappa", "size"), [(1, 7), (1, 20), (0.2, 100), (2, 200), (0.05, 1000)])
def test_the_sums_have_converged(kappa, size):
    def with_reset(nodes, thinning):
        ends = ends_of_round_zero(kappa, size, nodes, thinning)
        return ends["probability"][ends["undecided"] > 0].sum()

    assert shares(kappa, size)["runs_with_reset"] == pytest.approx(with_reset(3000, 1e-6), abs=1e-4)


@pytest.mark.parametrize(("kappa", "size"), [(1, 1000), (2, 200), (0.2, 20_000)])
def test_accuracy_has_converged_near_the_peak(kappa, size):
    coarse, fine = (dw.expected(dw.Model(kappa), size, effort=e).loc["accuracy"] for e in (1, 4))
    error = Z * np.hypot(coarse.standard_error, fine.standard_error)
    assert coarse.value == pytest.approx(fine.value, abs=error)


def test_the_default_peak_is_where_an_independent_calculation_puts_it():
    model = dw.Model()
    points = accuracy_curve(model, 5000, seed=1)
    curve = pd.DataFrame(
        [(size, *point) for size, point in points.items()],
        columns=["group_size", "value", "standard_error"],
    )
    found = {row["series"]: row for row in optimum(curve, model.infinite_group_accuracy)}
    assert 300 < found["optimal_size"]["lower"] <= found["optimal_size"]["upper"] < 2000
    # That calculation tried few sizes, and found 1,000 the best of them.
    assert found["peak_accuracy"]["value"] - points[1000][0] < 1e-4
    peak = found["peak_accuracy"]
    assert peak["value"] == pytest.approx(0.880, abs=5e-4 + Z * peak["standard_error"])
    assert 175 < found["limit_passed"]["value"] < 215  # independently, 190 to 200
    assert model.infinite_group_accuracy < points[10**7][0] < peak["value"]


def test_the_sizes_that_cannot_be_told_from_the_peak_lie_on_both_sides_of_it():
    values = [0.7, 0.799, 0.8, 0.798, 0.79]
    curve = pd.DataFrame({"group_size": range(1, 6), "value": values, "standard_error": 0.001})
    best, *_, passed = optimum(curve, limit=0.75)
    assert [best[name] for name in ("lower", "value", "upper")] + [passed["value"]] == [2, 3, 4, 2]
