"""`expected`: no bias, honest errors, and the precision that the figures need."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit, ndtri

import decision_waves as dw
from decision_waves.engines.player import Player
from decision_waves.engines.request import Request
from decision_waves.engines.state import Group
from decision_waves.expected_values import mirror_images
from decision_waves.pipeline.config.scenarios import PAPER
from decision_waves.records import records
from statistical import Z, assert_alike, assert_near, summary, z_scores
from workflows import PROJECT

INDEPENDENT = pd.read_csv(PROJECT / "tests/data/independent_statistics.csv", index_col="statistic")


@pytest.mark.parametrize("size", [1, 2, 3, 10, 100])
def test_it_agrees_with_an_independent_implementation(size):
    ours = dw.expected(dw.Model(), size)
    for name, row in INDEPENDENT[INDEPENDENT.group_size == size].iterrows():
        assert_near(ours.loc[name], row.value, row.standard_error)


@pytest.mark.parametrize(
    ("model", "size", "runs"),
    [
        (dw.Model(threshold=0.2), 31, 50_000),
        (dw.Model(drift=3, diffusion=2, threshold=2), 6, 100_000),
        (dw.Model(drift=0.01), 400, 50_000),
        (dw.Model(after_reset="alone"), 10, 20_000),
        (dw.Model(after_reset="rational"), 10, 10_000),
    ],
)
def test_it_agrees_with_plain_runs(model, size, runs):
    ours, plain = dw.expected(model, size), summary(model, size, runs)
    assert ours.index.equals(plain.index)
    assert ours.value.isna().equals(plain.value.isna())
    assert_alike(ours, plain[plain.standard_error > 0])


def test_that_comparison_notices_wrong_mirror_weights(monkeypatch):
    right = mirror_images.expit
    monkeypatch.setattr(mirror_images, "expit", lambda odds: right(0.8 * odds))
    assert z_scores(dw.expected(dw.Model(), 10), summary(dw.Model(), 10, 100_000)).abs().max() > Z


@pytest.mark.slow
@pytest.mark.parametrize(("rule", "size"), [("alone", 5), ("rational", 4)])
def test_the_spread_over_seeds_is_within_the_stated_error_under_the_other_rules(rule, size):
    seeds, model = 60, dw.Model(after_reset=rule)
    repeats = pd.concat(dw.expected(model, size, seed, effort=0.05) for seed in range(seeds))
    by_name = repeats.groupby("statistic")
    stated = np.sqrt(by_name.standard_error.apply(lambda errors: np.mean(errors**2)))
    scatter = (by_name.value.std() / stated)[by_name.value.std() > 1e-9]
    assert len(scatter) > 20
    assert scatter.max() < 1 + Z / math.sqrt(2 * seeds)


@pytest.mark.parametrize("scenario", PAPER)
def test_the_papers_figures_have_the_promised_precision(scenario):
    figures = (
        ["fig3", "fig4", "fig8", "fig9", "who_loses"]
        if scenario == "default"
        else ["figS2", "figS3", "figS9"]
    )
    data = pd.concat(pd.read_csv(PROJECT / f"results/reference/{name}.csv") for name in figures)
    data = data[data.scenario == scenario].set_index("series")
    for pattern, scale, limit in [
        ("accuracy", 1, 0.001),
        ("runs_", 1, 0.003),
        ("reset_.*accuracy", 1, 0.005),
        ("mean_.*_time", data.value, 0.005),
    ]:
        margins = (ndtri(0.975) * data.standard_error / scale).filter(regex=f"^expected_{pattern}")
        assert len(margins) >= 60
        assert margins.max() <= limit, pattern


@pytest.mark.parametrize("seed", range(8))
def test_resets_are_played_until_the_margins_are_met(seed):
    found = dw.expected(dw.Model(drift=0.2), 3, seed, effort=0.04)
    time = found.loc["mean_decision_time"]
    assert ndtri(0.975) * time.standard_error / time.value <= 0.005 / math.sqrt(0.04)


@pytest.mark.parametrize("rule", ["lump_sum", "alone", "rational"])
def test_what_is_public_at_each_wave_tells_how_often_its_choice_is_right(rule):
    request = Request(dw.Model(after_reset=rule), 8, 1, 1)
    groups = records(Group, 4000)
    groups["run"] = np.arange(len(groups))
    events = Player(request, np.random.default_rng(1)).play(groups).events
    surprise = (events["choice"] > 0) - expit(events["choice"] * events["public_log_odds"])
    later, first = events["round"] > 0, events["wave"] == 0
    for which in (~later & first, ~later & ~first, later & first, later & (events["decided"] > 0)):
        by_run = np.bincount(events["run"], surprise * which)
        assert abs(by_run.sum()) < Z * np.sqrt(np.square(by_run).sum())


@pytest.mark.parametrize("rule", ["lump_sum", "alone", "rational"])
@pytest.mark.parametrize("kappa", [0.001, 1, 8])
def test_a_lone_undecided_agent_is_exactly_as_accurate_as_any_lone_agent(kappa, rule):
    model = dw.Model(drift=kappa, after_reset=rule)
    found = dw.expected(model, 2, effort=0.01).value["reset_first_accuracy"]
    assert found == pytest.approx(model.lone_accuracy, abs=1e-7)


def test_a_lone_agents_values_are_the_closed_forms():
    model = dw.Model(drift=1.5, diffusion=0.5, threshold=0.8)
    found = dw.expected(model, 1).value
    assert found["mean_decision_time"] == pytest.approx(0.8 / 1.5 * math.tanh(1.2), rel=1e-6)
    assert found["accuracy"] == pytest.approx(model.lone_accuracy)
    assert dw.expected(dw.Model(), 1).value["median_decision_time"] == pytest.approx(
        0.3525, abs=5e-5
    )


@pytest.mark.parametrize(("kappa", "size"), [(0.001, 10**7), (30, 10**7), (30, 2), (30, 7)])
def test_it_works_at_the_limits(kappa, size):
    model = dw.Model(drift=kappa)
    found = dw.expected(model, size, effort=0.1).value
    assert model.lone_accuracy - 1e-6 < found["accuracy"] <= 1
    assert found.filter(regex="^agents_.*given_wrong").sum() == pytest.approx(1)
    assert math.isnan(found["reset_accuracy"]) == (found["runs_with_reset"] < 1e-9)


def test_the_stand_ins_for_choices_add_up():
    found = dw.expected(dw.Model(), 7, effort=0.1).value
    assert 7 * found.accuracy == pytest.approx(found.accuracy_first + 6 * found.accuracy_others)


def test_effort_buys_precision():
    less, more = (dw.expected(dw.Model(), 6, effort=e).standard_error["accuracy"] for e in (1, 16))
    assert less > 3.5 * more


@pytest.mark.parametrize("size", [1, 9])  # without resets, and with
def test_cores_change_no_number(size):
    one, *more = (dw.expected(dw.Model(), size, effort=0.5, cores=cores) for cores in (1, 2, 3))
    assert all(map(one.equals, more))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"effort": 0}, "effort must be a positive"),
        ({"effort": 101}, "limits of 0.01 to 100"),
        ({"cores": 0}, "cores is 0"),
        ({"group_size": 0}, "group_size is 0"),
    ],
)
def test_a_bad_argument_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        dw.expected(**{"model": dw.Model(), "group_size": 3} | arguments)
