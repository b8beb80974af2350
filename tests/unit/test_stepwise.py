"""Stepped agents, against the exact engine."""

import numpy as np
import pytest

import decision_waves as dw
from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from statistical import Z, assert_alike, assert_near, summary, z_scores

OVERSHOOT = 0.5826  # −ζ(1/2)/√(2π): a random walk passes a bound by this many steps' deviations


def test_the_bias_in_time_shrinks_as_the_root_of_dt():
    biases = []
    for dt in (0.016, 0.004, 0.001):
        found = summary(dw.Model(), 1, 100_000, engine="stepwise", dt=dt).loc["mean_decision_time"]
        farther = 1 + OVERSHOOT * np.sqrt(2 * dt)
        assert_near(found, farther * np.tanh(farther / 2), expected_error=dt / 10)
        biases.append(found.value - np.tanh(0.5))
    assert biases[0] > 1.5 * biases[1] > 1.5**2 * biases[2] > 0


def test_groups_converge_to_the_exact_engine():
    exact = summary(dw.Model(), 6, 100_000)
    coarse, medium, fine = (
        z_scores(summary(dw.Model(), 6, 5000, engine="stepwise", dt=dt), exact).abs().max()
        for dt in (1e-2, 1e-3, 3e-5)
    )
    assert coarse > medium > Z > fine


@pytest.mark.parametrize("rule", ["lump_sum", "alone", "rational"])
def test_the_engines_agree_when_drift_and_diffusion_differ(rule):
    model = dw.Model(drift=1.2, diffusion=0.5, threshold=0.6, after_reset=rule)
    stepped = summary(model, 5, 3000, engine="stepwise", dt=3e-5)
    assert_alike(stepped, summary(model, 5, 10_000))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "size", "dt", "runs"),
    [
        (dw.Model(), 1, 1e-3, 200_000),
        (dw.Model(), 6, 5e-4, 50_000),
        (dw.Model(drift=20), 3, 1e-4, 50_000),
        (dw.Mix({"slow": (1, dw.Model(1, 0.2, 1)), "fast": (1, dw.Model())}), 4, 1e-3, 30_000),
    ],
)
def test_leaps_keep_the_plain_walks_distribution_and_so_its_bias(model, size, dt, runs):
    leapt = dw.Result(Simulation(Request(model, size, runs, 1, "leaping", dt)))
    found, plain = leapt.summary(), summary(model, size, runs, engine="stepwise", dt=dt)
    assert not found.equals(plain)
    assert_alike(found, plain)
    assert z_scores(found, summary(model, size, runs))["mean_first_time"] > Z
    steps = leapt.events.time / dt
    assert np.allclose(steps, steps.round())


def test_the_engines_give_the_same_tables():
    exact = dw.simulate(dw.Model(), 4, 50)
    stepped = dw.simulate(dw.Model(), 4, 50, engine="stepwise", dt=1e-3)
    assert stepped.events.dtypes.equals(exact.events.dtypes)
    assert stepped.undecided.dtypes.equals(exact.undecided.dtypes)
    assert stepped.summary().index.equals(exact.summary().index)


def test_paths_are_the_walks_behind_the_events():
    model, dt = dw.Model(drift=2, diffusion=3, threshold=1.5), 1e-3
    result = dw.simulate(model, 3, 200, engine="stepwise", dt=dt, paths=True)
    assert result.events.equals(dw.simulate(model, 3, 200, engine="stepwise", dt=dt).events)
    paths = result.paths
    assert (paths.query("time == 0").private_belief == 0).all()
    steps = paths.groupby(["run", "agent"]).private_belief.diff().dropna()
    assert steps.var() == pytest.approx(2 * 3 * dt, rel=Z * np.sqrt(2 / len(steps)))
    crossed = paths[(paths.private_belief + paths.social_information).abs() >= 1.5]
    first_decisions = result.events.query("wave == 0")[["run", "time"]]
    assert (
        crossed[["run", "time"]].drop_duplicates().values.tolist()
        == first_decisions.values.tolist()
    )
