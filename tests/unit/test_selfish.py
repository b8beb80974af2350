"""Agents out for themselves: one agent in the model, and the search on games with known answers."""

import functools
import math

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize_scalar

import decision_waves as dw
from decision_waves.extensions.least_regret import ABOUT_AS_GOOD, Outcome, Stage
from decision_waves.extensions.selfish import in_a_mix, one_agent, play_out, selfish
from decision_waves.extensions.selfish_data import selfish_and_cooperating
from decision_waves.statistics.estimates import Estimate
from statistical import Z, assert_near
from workflows import PROJECT

TABLES = PROJECT / "results/reference/extensions/tables"


@pytest.mark.parametrize(("size", "threshold"), [(2, 1.0), (30, 2.5)])
def test_an_agent_with_the_others_threshold_has_the_uniform_groups_values(size, threshold):
    uniform = dw.expected(dw.Model(threshold=threshold), size, effort=0.1)
    accuracy, time = in_a_mix(size, threshold, threshold, 8000, seed=1)
    assert_near(accuracy, *uniform.loc["accuracy"])
    assert_near(time, *uniform.loc["mean_decision_time"])


def test_an_agent_alone_takes_the_lone_optimum_and_has_no_regret():
    for row in selfish(1, 0.01, seed=1)[0]:

        def loss(theta, cost=row["cost"]):
            return cost * theta * math.tanh(theta / 2) - 1 / (1 + math.exp(-theta))

        best = minimize_scalar(loss, bounds=(0, 9))
        assert row["threshold"] == pytest.approx(best.x, rel=0.02)
        assert row["cooperating_threshold"] == pytest.approx(best.x, rel=0.02)
        assert row["payoff"] == pytest.approx(-best.fun, abs=1e-4)
        assert (row["regret"], row["who_gains"]) == (0, "nobody")


def solve(payoff, noise=0.0, seed=0):
    """Of a game whose accuracy is `payoff(x, y)`, with x and y the logs to base 2 of thresholds."""
    rng = np.random.default_rng(seed)

    @functools.cache  # as in the model, where the same stage gives the same runs
    def game(own, others, stage):
        error = noise * (own != others)
        value = payoff(math.log2(own), math.log2(others)) + rng.normal(0, error)
        return Outcome(Estimate(value, error + 1e-9), Estimate(0.1, 0.0))

    return play_out(game, 2, rng)[0][0]


def test_the_search_finds_an_equilibrium_that_is_not_the_best_for_all():
    # The best reply to y is 1 + y/4, which equals y at 4/3. For all, y = 0 is best.
    row = solve(lambda x, y: 0.9 - 0.005 * ((x - 1 - y / 4) ** 2 - (y - 1 - y / 4) ** 2 + y**2))
    assert row["threshold"] == pytest.approx(2 ** (4 / 3), rel=0.02)
    assert row["cooperating_threshold"] == pytest.approx(1, rel=0.02)
    assert (row["regret"], row["who_gains"]) == (0, "nobody")
    reach = math.sqrt(ABOUT_AS_GOOD / 0.005) * 4 / 3
    ends = [row["lowest_threshold"], row["highest_threshold"]]
    assert ends == pytest.approx([2 ** (4 / 3 - reach), 2 ** (4 / 3 + reach)], rel=0.03)


def test_two_humps_leave_regret_where_the_slope_sees_none():
    def two_humps(x, y):
        """Flat at x = y. A hasty hump grows with y, and a cautious one shrinks. They meet at 1."""
        hasty, cautious = (math.exp(-3 * (x - y - at) ** 2) for at in (-1.5, 1.5))
        return 0.6 + 0.02 * (2 ** (y - 1) * hasty + 2 ** (1 - y) * cautious)

    row = solve(two_humps)
    assert row["threshold"] == pytest.approx(2, rel=0.02)
    assert row["regret"] == pytest.approx(0.02, rel=0.03)
    assert row["who_gains"] == "hasty and cautious"
    assert (row["hasty_ratio"], row["cautious_ratio"]) == ("0.354", "2.83")


def test_the_regret_is_the_larger_gain():
    row = solve(lambda x, y: 0.6 + 0.01 * math.exp(-3 * (x - y - 1.5) ** 2))
    assert (row["regret"], row["who_gains"]) == (pytest.approx(0.01, rel=0.01), "cautious")


def as_if_alone(noise, seed, calls):
    """A game in which the others do not matter. Only a departing agent's accuracy is noisy."""
    rng = np.random.default_rng(seed)

    @functools.cache
    def game(own, others, stage):
        calls.append((stage, own / others, others))
        error = noise * (own != others) / (1 if stage == Stage.SURVEY else 4)
        accuracy = 1 / (1 + math.exp(-own)) + rng.normal(0, error)
        return Outcome(Estimate(accuracy, error + 1e-9), Estimate(own * math.tanh(own / 2), 1e-9))

    return game


def test_the_extra_runs_go_to_the_thresholds_around_each_result_and_to_no_others():
    calls = []
    rows, _ = play_out(as_if_alone(1e-4, 0, calls), 2, np.random.default_rng(0))
    looked_at = np.array(sorted({t for stage, _, t in calls if stage == Stage.CLOSE_LOOK}))
    octaves = np.log2(looked_at[:, None] / [row["threshold"] for row in rows])
    assert ((octaves > 0) & (octaves < 0.51)).any(axis=0).all()
    assert ((octaves <= 0) & (octaves > -0.51)).any(axis=0).all()
    assert (np.abs(octaves).min(axis=1) < 1.1).all()
    ratios = {round(ratio, 2) for stage, ratio, _ in calls if stage == Stage.CLOSE_LOOK}
    assert {0.84, 1, 1.19} <= ratios
    assert max(ratios) < 4


def test_the_errors_of_a_threshold_and_of_its_values_match_their_scatter():
    games = (as_if_alone(0.006, seed, []) for seed in range(16))
    rows = pd.DataFrame(play_out(game, 2, np.random.default_rng(0))[0][1] for game in games)
    for name in ("threshold", "accuracy", "time"):
        assert 0.5 < rows[name].std() / rows[f"{name}_standard_error"].mean() < 2


def test_a_gain_has_its_runs_error_and_other_seeds_thresholds_are_listed():
    rows = [solve(lambda x, y: 0.7 - 0.005 * (x - 1) ** 2, noise=0.002, seed=s) for s in range(4)]
    for row in rows:
        assert row["hasty_gain_standard_error"] == pytest.approx(0.002)
        listed = row["threshold_alternatives"].split("; ")
        assert all(f"{other['threshold']:g}" in listed for other in rows)


def test_a_payoffs_error_covers_any_correlation_of_accuracy_and_time():
    outcome = Outcome(Estimate(0.9, 0.01), Estimate(0.5, 0.02))
    assert outcome.payoff(0.3) == pytest.approx((0.75, 0.016))


def test_each_stage_has_runs_of_its_own():
    outcomes = [one_agent(3, 0.001, 1, 2.0, 1.0, stage) for stage in Stage]  # as many runs in each
    assert len(set(outcomes)) == len(Stage)


def test_the_figure_draws_each_column_under_its_name():
    table, departures = (pd.read_csv(TABLES / f"{name}.csv") for name in ("selfish", "departures"))
    drawn = selfish_and_cooperating(table, departures).query("scenario == 'Cost 0.3'")
    lines = drawn[drawn.panel != "d"].pivot(index="group_size", columns=["panel", "series"]).value
    for panel in "ab":  # a higher threshold takes longer
        low, best, high = (lines[panel, f"selfish{end}"] for end in (", lowest", "", ", highest"))
        assert ((low < best) & (best < 1.01 * high)).all()
    assert (lines["c", "cooperating"] > lines["c", "selfish"] - 0.001).all()
    assert set(drawn.group_size[drawn.panel == "d"]) == {100}
    unstable = table.query("cost == 0.3 and who_gains != 'nobody'").group_size.tolist()
    assert lines["a", "selfish, unstable"].dropna().index.tolist() == unstable != []


def test_the_luck_of_the_search_is_not_passed_off_as_regret():
    # Nobody can gain. The best of seven noisy tries on either side would seem to, by 1.35 errors.
    rows = pd.DataFrame(solve(lambda x, y: 0.7, noise=0.002, seed=seed) for seed in range(12))
    gains = pd.concat([rows.hasty_gain, rows.cautious_gain])
    assert abs(gains.mean()) < 3 * 0.002 / math.sqrt(len(gains))
    assert set(rows.who_gains) == {"nobody"}


def test_the_committed_regret_stands_up_to_fresh_departures():
    table = pd.read_csv(TABLES / "selfish.csv")
    for row in table.query("group_size in (5, 100) and cost == 0.3").itertuples():
        usual = row.accuracy - row.cost * row.time
        for ratio in (0.2, 0.45, 0.8, 1.3, 1.8, 3.5):
            one = in_a_mix(row.group_size, ratio * row.threshold, row.threshold, 6000, seed=99)
            payoff, error = one.payoff(row.cost)
            assert payoff - usual < row.regret + Z * math.hypot(error, row.regret_standard_error)
