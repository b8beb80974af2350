"""The best threshold, and mixes against uniform groups."""

import math

import pandas as pd
import pytest
from scipy.optimize import minimize_scalar

from decision_waves.extensions.trade_off import (
    COSTS,
    THRESHOLDS,
    _best_threshold,
    _rival,
    _uniform,
    trade_off,
)
from decision_waves.extensions.trade_off_data import mixes
from decision_waves.statistics.estimates import Estimate
from decision_waves.storage.csv_files import read_figure_data
from statistical import Z
from workflows import PROJECT


def test_a_lone_agents_best_threshold_is_that_of_the_closed_forms():
    rows = pd.DataFrame(trade_off(1, 10, 0.01, seed=1))
    assert set(rows.role) == {"uniform", "best threshold"}
    for cost, found in zip(COSTS, rows[rows.role == "best threshold"].threshold, strict=True):

        def loss(theta, cost=cost):
            return cost * theta * math.tanh(theta / 2) - 1 / (1 + math.exp(-theta))

        best = minimize_scalar(loss, bounds=(0, 9)).x
        expected = best if best > THRESHOLDS[0] else math.nan  # the grid's edge is no optimum
        assert found == pytest.approx(expected, rel=0.02, nan_ok=True)
    assert rows.cost[rows.threshold.isna()].tolist() == [max(COSTS)]


def test_the_example_gains_what_an_independent_calculation_found_and_the_winner_is_redone():
    rows = pd.DataFrame(trade_off(1000, 1000, 0.05, seed=1)).set_index("role")
    example, winner, tried = rows.loc["example"], rows.loc["winner"], rows.loc["candidate"]
    assert example.gain == pytest.approx(0.07, abs=0.005 + Z * example.gain_standard_error)
    assert example.uniform_majority - example.majority > Z * example.majority_standard_error
    picked = tried.iloc[tried.gain.argmax()]
    parameters = ["hasty_agents", "hasty_threshold", "threshold"]
    assert winner[parameters].tolist() == picked[parameters].tolist()
    assert winner.accuracy != picked.accuracy
    assert winner.standard_error < picked.standard_error
    assert winner["mix"] in winner.mix_alternatives.split("; ")
    assert tried.iloc[tried.gain.argmin()]["mix"] not in winner.mix_alternatives.split("; ")


def test_the_figure_of_mixes_has_the_gain_of_every_mix_tried():
    table = read_figure_data(PROJECT / "results/reference/extensions/tables/trade_offs.csv")
    drawn = mixes(table).query("series == 'candidate_gain'")
    tried = table[table.role == "candidate"]
    assert drawn.group_size.tolist() == tried.group_size.tolist()
    assert drawn.value.tolist() == pytest.approx(tried.accuracy - tried.uniform_accuracy, abs=1e-8)
    winner, drawn = table[table.role == "winner"], mixes(table).query("panel == 'b'")
    hasty, cautious = (drawn.value[drawn.series == kind] for kind in ("hasty", "cautious"))
    share = winner.hasty_agents / winner.group_size
    assert (share * hasty + (1 - share) * cautious).tolist() == pytest.approx(winner.gain, abs=1e-8)


def test_a_mix_must_beat_every_uniform_group_that_is_no_slower():
    points = [(1, 0.7), (2, 0.9), (3, 0.8), (4, 0.85)]
    uniform = [{"time": t, "accuracy": a, "accuracy_standard_error": 0.0} for t, a in points]
    assert _rival(uniform, "accuracy", Estimate(3, 0.0)).value == pytest.approx(0.9)


def test_the_best_thresholds_error_is_that_of_its_scatter_between_seeds():
    def best(seed):
        uniform = [_uniform(3, threshold, 0.02, seed) for threshold in THRESHOLDS]
        return _best_threshold(uniform, 0.3)

    rows = pd.DataFrame(map(best, range(12)))
    assert 0.3 < rows.threshold.std() / rows.threshold_standard_error.mean() < 1.6
