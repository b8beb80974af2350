"""Round 0 without sampling, and the engines against it."""

import math

import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.analysis.accuracy_curve import accuracy_curve, expected_accuracy
from decision_waves.analysis.peak import QUADRATURE_ERROR, optimum
from decision_waves.analysis.statistics import plain_statistics
from decision_waves.engines.summed import PANELS, enumerate_round_zero
from statistical import Z, assert_near, summary


def shares(kappa, size, panels=24):
    tree = enumerate_round_zero(kappa, size, panels)
    waves, resets = tree.waves, tree.resets
    agents = (waves.probability * waves.decided / size).groupby(waves.wave.clip(upper=3)).sum()
    finished = waves[waves.undecided == 0]
    total = finished.probability.sum() + resets.probability.sum()
    assert total + tree.unexplored.probability.sum() == pytest.approx(1, abs=1e-9)
    assert total > 1 - 1e-4
    return {
        "agents_wave1": agents.get(1, 0),
        "agents_wave2": agents.get(2, 0),
        "agents_wave3plus": agents.get(3, 0),
        "agents_undecided": resets.probability @ resets.undecided / size,
        "runs_with_reset": resets.probability.sum(),
        "runs_ending_wave3plus": finished.probability[finished.wave > 2].sum(),
    }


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
    found = plain_statistics([({name: events[name].to_numpy() for name in events}, [])], size, 1.0)
    for name, share in shares(kappa, size).items():
        # A share too rare to be seen has no estimated error, but cannot exceed a binomial's.
        unseen = math.sqrt(share / runs) if found[name].standard_error == 0 else 0
        assert_near(found[name], share, unseen)


@pytest.mark.parametrize(("kappa", "size"), [(1, 1000), (2, 200), (0.2, 20_000)])
def test_the_quadrature_has_converged_near_the_peak(kappa, size):
    def settled(panels):
        waves = enumerate_round_zero(kappa, size, panels, cutoff=1e-11).waves.query("choice > 0")
        return waves.probability @ waves.decided / size

    assert settled(PANELS) == pytest.approx(settled(2 * PANELS), abs=QUADRATURE_ERROR)


@pytest.mark.parametrize("size", [1, 2, 10, 100])
def test_expected_accuracy_agrees_with_plain_sampling(size):
    value, error = expected_accuracy(dw.Model(), size, 20_000, seed=2, panels=24)
    assert_near(summary(dw.Model(), size, 100_000).loc["accuracy"], value, error)


def test_the_default_peak_is_where_an_independent_calculation_puts_it():
    model = dw.Model()
    points = accuracy_curve(model, 5000, seed=1)
    curve = pd.DataFrame(
        [(size, *point) for size, point in points.items()],
        columns=["group_size", "value", "standard_error"],
    )
    found = {row["series"]: row for row in optimum(curve, model.infinite_group_accuracy)}
    assert found["optimal_size"]["lower"] <= 1000 <= found["optimal_size"]["upper"] < 2000
    peak = found["peak_accuracy"]
    assert peak["value"] == pytest.approx(0.880, abs=5e-4 + Z * peak["standard_error"])
    assert 175 < found["limit_passed"]["value"] < 215  # independently, 190 to 200
    assert model.infinite_group_accuracy < points[10**7][0] < peak["value"]
