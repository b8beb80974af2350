"""Agents who see each choice a fixed time later: identities, independent values, both engines."""

import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import decision_waves as dw
from decision_waves.engines.request import Request
from decision_waves.expected_values.whole_runs import from_whole_runs
from decision_waves.extensions.delay_data import two_kinds_of_delay
from decision_waves.extensions.delays import gaps_in, with_delay
from decision_waves.model import theory
from statistical import Z, assert_alike, assert_near, summary, z_scores

INDEPENDENT = pd.read_csv(Path(__file__).parents[1] / "data/independent_delays.csv")


@pytest.mark.parametrize(
    ("group", "rows"), [*INDEPENDENT.groupby(["look_every", "delay", "group_size"])]
)
def test_plain_runs_and_expected_values_agree_with_an_independent_implementation(group, rows):
    model, size = dw.Model(look_every=group[0], delay=group[1]), group[2]
    assert_alike(rows.set_index("statistic"), summary(model, size, 4000))
    assert_alike(rows.set_index("statistic"), dw.expected(model, size, effort=0.15))


def test_a_delay_on_its_own_gives_the_lag_of_ever_shorter_gaps():
    def lag(**looks):
        request = Request(dw.Model(0.2143, 0.1546, delay=0.3, **looks), 30, 8000, 1)
        return from_whole_runs(request, [(None, "mean_lag")])[None]["mean_lag"]

    # The lag is linear in the gap, so two gaps give its limit.
    coarse, fine, steady = lag(look_every=0.3 / 4), lag(look_every=0.3 / 16), lag()
    limit = fine.value - (coarse.value - fine.value) / 3
    assert coarse.value > 1.1 * limit
    assert steady.value == pytest.approx(limit, rel=0.03)
    assert Z * math.hypot(steady.standard_error, fine.standard_error) < 0.03 * limit


@pytest.mark.parametrize("engine", [{}, {"engine": "stepwise", "dt": 0.005}])
@pytest.mark.parametrize("size", [5, 200])
def test_a_delay_on_its_own_has_its_first_wave_exactly_that_long_after_the_first_choice(
    engine, size
):
    result = dw.simulate(dw.Model(0.5, 2, 3, delay=0.07), size, 100, **engine)
    first = result.events.groupby("run").first()
    news = result.events.query("wave > 0 and social_information != 0").groupby("run").first()
    assert len(news) == 100
    assert (news.time - first.time).to_numpy() == pytest.approx(0.07, rel=1e-9)
    assert (news.social_information == 3 * first.choice).all()
    # About half of the others lean the same way, and they follow at that very moment.
    choices = result.choices
    lags = choices.time - choices.groupby("run").time.transform("min")
    assert np.isclose(lags, 0.07, rtol=1e-9, atol=0).sum() > 100 * (size - 1) / 3


def test_steady_watching_has_an_independent_calculations_accuracy_in_a_large_group():
    # That calculation follows single choices in continuous time.
    model = dw.Model(delay=0.002)
    assert_near(dw.expected(model, 10**5, effort=0.3).loc["accuracy"], 0.828, 0.0006)
    assert math.isnan(model.infinite_group_accuracy)


def test_stepped_agents_watch_steadily_too():
    model = dw.Model(delay=0.1)
    assert_alike(summary(model, 5, 2000, engine="stepwise", dt=1e-4), summary(model, 5, 4000))


@pytest.mark.parametrize("delay", [2e-4, 1e9])
def test_the_limits_of_a_steady_delay_can_be_played(delay):
    assert dw.simulate(dw.Model(delay=delay), 10**6, 20).events.decided.sum() == 20 * 10**6


def test_no_delay_is_the_model_with_looks_alone():
    model = dw.Model(look_every=0.05, delay=0)
    assert model == dw.Model(look_every=0.05)
    assert "delay" not in repr(model)


@pytest.mark.parametrize(
    ("kappa", "gap", "gaps", "size"), [(0.2, 0.002, 3, 10**7), (3, 0.02, 2, 9), (1, 0.01, 100, 2)]
)
def test_mirror_weighted_and_plain_means_agree_and_the_first_decision_is_the_papers(
    kappa, gap, gaps, size
):
    model = dw.Model(drift=kappa, look_every=gap, delay=gaps * gap)
    plain = summary(model, size, 3000)
    assert_alike(dw.expected(model, size, effort=0.1), plain)
    papers = dw.expected(dw.Model(drift=kappa), size, effort=0.01)
    for name in ("mean_first_time", "median_first_time", "accuracy_first"):
        assert_near(plain.loc[name], *papers.loc[name])


@pytest.mark.parametrize(("gap", "delay"), [(0.1, 100), (1e6, 1e9)])
def test_agents_who_see_far_too_late_are_lone_agents(gap, delay):
    model = dw.Model(look_every=gap, delay=delay)
    for size in (2, 10**7):
        found = summary(model, size, 2000)
        assert_near(found.loc["accuracy"], model.lone_accuracy)
        assert_near(found.loc["mean_decision_time"], math.tanh(0.5))


def test_a_huge_group_that_watches_steadily_nears_the_gamblers_ruin():
    r = math.exp(-1)
    ruin = (2 + r) / (2 * (1 + r + r * r))
    model = dw.Model(look_every=1e-4, delay=0.006)
    large, huge = (dw.expected(model, size, effort=0.5).loc["accuracy"] for size in (1000, 10**7))
    assert large.value - huge.value > Z * math.hypot(large.standard_error, huge.standard_error)
    # Private beliefs are not yet zero at this size, and each agent's is worth a little.
    assert ruin < huge.value < ruin + (dw.Model().infinite_group_accuracy - ruin) / 2


def test_at_a_fixed_gap_an_infinite_group_errs_only_before_the_first_news():
    model = dw.Model(look_every=0.1, delay=0.2)
    bound = 1 - (1 - model.lone_accuracy) * (1 - theory.mass(1, 0.3, -1, 1))
    assert model.infinite_group_accuracy == pytest.approx(bound)
    assert_near(summary(model, 10**7, 1000).loc["accuracy"], bound)


@pytest.mark.parametrize("engine", [{}, {"engine": "stepwise", "dt": 0.005}])
def test_the_first_news_is_the_lead_among_the_choices_of_that_long_ago(engine):
    model, checked = dw.Model(look_every=0.02, delay=0.06), 0
    for _, run in dw.simulate(model, 6, 100, **engine).events.groupby("run"):
        first_look = run.wave.iloc[1]
        for look in run.query("0 < wave <= @first_look + 6 and undecided > 0").itertuples():
            seen = run[run.wave <= look.wave - 3] if look.wave >= first_look + 3 else run[:0]
            assert look.social_information == pytest.approx((seen.choice * seen.decided).sum())
            checked += len(seen) > 1
    assert checked > 50


def test_the_last_agent_still_hears_what_is_on_its_way():
    model = dw.Model(look_every=0.02, delay=0.06)
    events = dw.simulate(model, 3, 2000).events
    alone = events[events.undecided == 1].groupby("run").social_information
    assert (alone.last() != alone.first()).mean() > 0.5


def test_stepped_agents_converge_to_the_exact_engine():
    model = dw.Model(drift=1.2, diffusion=0.5, threshold=0.6, look_every=0.02, delay=0.06)
    exact = summary(model, 6, 15_000)
    coarse, medium, fine = (
        z_scores(summary(model, 6, 4000, engine="stepwise", dt=dt), exact).abs().max()
        for dt in (1e-2, 1e-3, 3e-5)
    )
    assert coarse > medium > Z > fine


def test_only_the_number_of_gaps_matters_and_each_has_its_own_random_numbers():
    def first_times(*parameters, gap, gaps):
        model = dw.Model(*parameters, look_every=gap, delay=gaps * gap)
        return dw.simulate(model, 9, 1).events.time[0] / model.time_scale

    assert first_times(0.25, 0.5, 2, gap=0.4, gaps=3) == first_times(gap=0.05, gaps=3)
    assert len({first_times(gap=0.05, gaps=gaps) for gaps in (0, 1, 2)}) == 3


def test_the_errors_of_expected_values_match_their_scatter():
    model = dw.Model(look_every=0.01, delay=0.03)
    tables = [dw.expected(model, 1000, seed, effort=0.05) for seed in range(40)]
    for name in ("accuracy", "mean_decision_time"):
        values, errors = np.transpose([table.loc[name] for table in tables])
        assert values.std(ddof=1) / errors.mean() == pytest.approx(1, abs=Z / np.sqrt(2 * 39))


@pytest.mark.parametrize(
    ("gap", "delay", "gaps"), [(0.01, 0.07, 7), (0.1, 0.3, 3), (1e-4, 0.1, 1000)]
)
def test_rounding_does_not_spoil_a_whole_number_of_gaps(gap, delay, gaps):
    assert dw.Model(look_every=gap, delay=delay).gaps_of_delay == gaps


@settings(derandomize=True, deadline=None)
@given(
    st.sampled_from([0.3, 1, 7, 3 / 0.7**0.5]),
    st.floats(0.01, 1e4),
    st.floats(5e-324, 1e300) | st.floats(1e-3, 10),
)
@example(3 / 0.7**0.5, 0.01, 0.001)
def test_any_other_delay_is_refused_with_a_pair_that_works(threshold, gap, delay):
    try:
        model = dw.Model(threshold=threshold, look_every=gap, delay=delay)
    except ValueError as refusal:
        pair = re.search(r"Try look_every=(\S+) with delay=(\S+)\.$", str(refusal)).groups()
        gap, delay = map(float, pair)
        model = dw.Model(threshold=threshold, look_every=gap, delay=delay)
    assert model.gaps_of_delay * gap == pytest.approx(delay)


@pytest.mark.parametrize("diffusion", [0.7, 0.9, 1.1, 1.3])
def test_a_limit_that_a_refusal_prints_can_be_typed(diffusion):
    model = dw.Model(0.01, diffusion, 3)
    with pytest.raises(ValueError, match="must be 0 or from") as refusal:
        replace(model, look_every=1e-9)
    for limit in re.search(r"from (\S+) to (\S+)", str(refusal.value)).groups():
        assert replace(model, look_every=float(limit)).look_every == float(limit)
    with pytest.raises(ValueError, match="past the limit") as refusal:
        dw.simulate(model, 2, 1, engine="stepwise", dt=100)
    dt = float(re.search(r"limit of (\S+)", str(refusal.value))[1])
    assert dw.simulate(model, 2, 1, engine="stepwise", dt=dt).runs == 1


def test_single_precision_does_not_spoil_a_whole_number_of_gaps():
    assert dw.Model(look_every=np.float32(0.1), delay=np.float32(0.3)).gaps_of_delay == 3


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda: dw.Model(delay=1e-4), "delay is 0.0001, but must be 0 or from 0.0002 to"),
        (lambda: dw.simulate(dw.Model(delay=0.01), 3, engine="stepwise", dt=0.02), "than delay"),
        (lambda: dw.Model(look_every=0.01, delay=0.025), "whole number of gaps"),
        (lambda: dw.Model(look_every=0.01, delay=10.01), "from 1 to 1,000"),
        (lambda: dw.Model(look_every=0.01, delay=-1), "delay must be 0 or a positive"),
        (lambda: dw.Model(after_reset="alone", delay=0.1), "delay cannot be combined"),
    ],
)
def test_a_refusal_names_its_cause(ask, cause):
    with pytest.raises(ValueError, match=cause):
        ask()


def test_the_extension_plays_each_size_as_the_library_does_and_some_with_half_the_gap():
    rows = pd.DataFrame(with_delay(1.0, 0.02, 0.05, seed=1)).set_index(["role", "group_size"])
    usual, halved = rows.loc["usual gap"], rows.loc["half the gap"]
    assert (usual.look_every[halved.index] == 2 * halved.look_every).all()
    assert usual.look_every[10] == 0.005 > 10 * usual.look_every[10**7]
    plain = summary(dw.Model(look_every=usual.look_every[100], delay=0.02), 100, 3000)
    for column, name in (("accuracy", "accuracy"), ("time", "mean_decision_time")):
        assert_near(plain.loc[name], *usual.loc[100, [column, f"{column}_standard_error"]])


@pytest.mark.parametrize("kappa", [0.001, 30])
@pytest.mark.parametrize("delay", [0.001, 0.0014, 1])
def test_the_extensions_gap_can_be_halved_at_the_limits(kappa, delay):
    gaps = 2 * gaps_in(delay, kappa, 10**7)
    assert dw.Model(kappa, look_every=delay / gaps, delay=delay).gaps_of_delay == gaps >= 8


def test_the_figure_shows_what_half_the_gap_adds():
    folder = Path(__file__).parents[2] / "results/reference/extensions"
    looks, delays = (pd.read_csv(folder / name) for name in ("looks.csv", "tables/delays.csv"))
    drawn = (
        two_kinds_of_delay(looks, delays)
        .set_index(["panel", "series", "group_size"])
        .value.sort_index()
    )
    usual, halved = delays.query("delay == 0.01 and group_size == 1000").accuracy
    assert [drawn[panel, "δ = 0.01", 1000] for panel in "bd"] == [usual, halved - usual]
