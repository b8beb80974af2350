"""What must hold exactly in the model, checked on the exact engine."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import decision_waves as dw
from decision_waves.expected_values.first_times import first_times
from decision_waves.model import theory
from decision_waves.statistics.uncertainty import share
from statistical import Z, assert_alike, assert_near, summary, z_scores

DEFAULT = dw.Model()
MODELS = [
    DEFAULT,
    dw.Model(threshold=0.2),
    dw.Model(drift=0.5),
    dw.Model(diffusion=0.5),
    dw.Model(drift=3, diffusion=2, threshold=4),
]
EXTREMES = [dw.Model(drift=0.001), dw.Model(drift=30)]


@pytest.fixture(scope="module")
def independent(request):
    table = pd.read_csv(request.config.rootpath / "tests/data/independent_statistics.csv")
    return table.set_index(["group_size", "statistic"])


@pytest.mark.parametrize("size", [1, 2, 3, 10, 100])
def test_summary_agrees_with_an_independent_implementation(independent, size):
    ours, theirs = summary(DEFAULT, size, 100_000), independent.loc[size]
    for name, row in theirs.iterrows():
        assert_near(ours.loc[name], row.value, row.standard_error)
    # Standard errors fall as 1/√runs, and they had four times as many.
    # A few long waits dominate the gap's scatter, so our error allows for more of them.
    expected = 2 * theirs.standard_error.drop("mean_reset_gap", errors="ignore")
    found = ours.standard_error[theirs.index]
    assert found[expected.index].to_numpy() == pytest.approx(expected, rel=0.1)
    assert (found >= 0.9 * 2 * theirs.standard_error).all()


def test_that_comparison_notices_a_drift_five_per_cent_off(independent):
    scores = z_scores(independent.loc[10], summary(dw.Model(drift=1.05), 10, 100_000))
    assert scores.abs().max() > Z


@pytest.mark.parametrize("model", MODELS + EXTREMES)
def test_a_lone_agent(model):
    found = summary(model, 1, 200_000)
    p = model.lone_accuracy
    assert abs(found.value["accuracy"] - p) <= Z * math.sqrt(p * (1 - p) / 200_000)
    mean_time = model.threshold / model.drift * math.tanh(model.kappa / 2)
    assert_near(found.loc["mean_decision_time"], mean_time)


@pytest.mark.parametrize(
    ("size", "time"), [(2, 0.275259), (3, 0.211508), (10, 0.115101), (100, 0.057918)]
)
def test_the_first_decision(size, time):
    found = summary(DEFAULT, size, 100_000)
    assert_near(found.loc["mean_first_time"], time)
    assert_near(found.loc["accuracy_first"], DEFAULT.lone_accuracy)
    times, weights = first_times(1.0, size, 96)
    assert times @ weights == pytest.approx(time, abs=1e-6)


@pytest.mark.parametrize("kappa", [0.001, 1, 30])
@pytest.mark.parametrize("size", [1, 10**7])
def test_first_decision_times_have_the_right_distribution(kappa, size):
    events = dw.simulate(dw.Model(drift=kappa), size, 20_000).events
    times = events.query("round == 0 and wave == 0").time
    assert stats.kstest(size * theory.hazard(kappa, times), "expon").pvalue > 1e-5


@pytest.mark.parametrize("model", MODELS[:4])
@pytest.mark.parametrize("size", [3, 20])
def test_belief_at_the_reset_is_a_log_likelihood_ratio(model, size):
    agents = dw.simulate(model, size, 20_000).undecided
    odds = np.exp(-model.drift / model.diffusion * agents.total_belief).groupby(agents.run)
    assert_near(share(odds.sum(), odds.size()), 1.0)


@pytest.mark.parametrize("model", MODELS[:4])
def test_a_lone_undecided_agent_is_as_accurate_as_any_lone_agent(model):
    assert_near(summary(model, 2, 100_000).loc["reset_first_accuracy"], model.lone_accuracy)


def test_wave_three_needs_five_agents():
    shares = [summary(DEFAULT, size, 20_000).value["agents_wave3plus"] for size in (2, 3, 4, 5)]
    assert shares[:3] == [0, 0, 0]
    assert shares[3] > 0


def test_equal_kappa_gives_equal_results_rescaled():
    one = dw.simulate(DEFAULT, 12, 500)
    other = dw.simulate(dw.Model(drift=0.1, diffusion=0.3, threshold=3), 12, 500)
    beliefs = ["social_information", "lower", "upper"]
    rescaled = one.events.assign(time=one.events.time * 30, **(3 * one.events[beliefs]))
    pd.testing.assert_frame_equal(other.events, rescaled)
    np.testing.assert_allclose(other.undecided.total_belief, 3 * one.undecided.total_belief)


def test_seeds_give_different_runs_of_one_distribution():
    first, second = (summary(DEFAULT, 10, 20_000, seed) for seed in (1, 2))
    assert not first.equals(second)
    assert_alike(first, second)


def test_thousands_of_undecided_agents():
    result = dw.simulate(dw.Model(threshold=0.2), 10**4, 40_000)
    found = result.summary()
    assert result.events.query("round == 1").undecided.max() > 4000
    assert np.isfinite(found.value).all()
    odds = np.exp(-result.undecided.total_belief).groupby(result.undecided.run)
    assert_near(share(odds.sum(), odds.size()), 1.0)
