"""Agents who look only now and then: identities, independent values, and the two engines."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.model import theory
from decision_waves.statistics.definitions import WITHOUT_WAVES
from statistical import Z, assert_alike, assert_near, summary, z_scores

INDEPENDENT = pd.read_csv(Path(__file__).parents[1] / "data/independent_looks.csv")
NODES, WEIGHTS = np.polynomial.legendre.leggauss(120)


@pytest.mark.parametrize(("group", "rows"), [*INDEPENDENT.groupby(["look_every", "group_size"])])
def test_plain_runs_and_expected_values_agree_with_an_independent_implementation(group, rows):
    model, size = dw.Model(look_every=group[0]), group[1]
    plain, weighed = summary(model, size, 10_000), dw.expected(model, size, effort=0.15)
    assert_alike(rows.set_index("statistic"), plain)
    assert_alike(rows.set_index("statistic"), weighed)


@pytest.mark.parametrize(
    ("kappa", "gap", "size"), [(0.001, 0.05, 6), (0.2, 1e-3, 10**7), (3, 0.02, 9), (30, 2e-3, 50)]
)
def test_mirror_weighted_and_plain_means_agree(kappa, gap, size):
    model = dw.Model(drift=kappa, look_every=gap)
    assert_alike(dw.expected(model, size, effort=0.1), summary(model, size, 5000))


def test_a_jump_beyond_the_reach_of_any_belief_leaves_nobody_undecided():
    # After a short gap, beliefs have not yet spread over the whole interval between the bounds.
    model = dw.Model(look_every=0.003)
    assert_near(dw.expected(model, 30, effort=0.3).loc["accuracy_first"], model.lone_accuracy)


def social_information_by_sine_series(kappa, gap, looks, first_choice):
    """S after each look of a run, from its counts. This shares no code with the engine."""
    modes = np.arange(1, 121)[:, None] * np.pi / 2

    def spread(beliefs, masses, drift, floor, time, onto):
        """The density at `onto` of the masses that have touched neither bound."""
        amounts = np.sin(modes * (beliefs - floor)) @ (masses * np.exp(-drift * beliefs / 2))
        decay = np.exp(-(modes[:, 0] ** 2 + drift**2 / 4) * time)
        return (amounts * decay) @ np.sin(modes * (onto - floor)) * np.exp(drift * onto / 2)

    def nodes(lower, upper):
        return lower + (upper - lower) * (1 + NODES) / 2, max(upper - lower, 0) * WEIGHTS / 2

    ups, downs, undecided, time = looks[0]
    social = decided = first_choice + ups - downs
    held = {drift: (np.zeros(1), np.ones(1), drift, -1.0, time) for drift in (kappa, -kappa)}
    yield social
    for ups, downs, undecided, _ in looks[1:]:
        floor, outcomes = -1 - social, []
        for drift, last in held.items():
            low, high = last[3], last[3] + 2

            def piece(lower, upper, last=last):
                beliefs, weights = nodes(lower, upper)
                return beliefs, weights * spread(*last, beliefs)

            def finally_up(beliefs, drift=drift, floor=floor):
                return np.expm1(-drift * (beliefs - floor)) / np.expm1(-2 * drift)

            start, masses = piece(max(low, floor), min(high, floor + 2))
            held[drift] = (start, masses, drift, floor, gap)
            end, left = piece(floor, floor + 2, held[drift])
            up = masses @ finally_up(start) - left @ finally_up(end)
            down = masses.sum() - left.sum() - up
            pushed_up, pushed_down = piece(floor + 2, high)[1], piece(low, floor)[1]
            outcomes.append([up + pushed_up.sum(), down + pushed_down.sum(), left.sum()])
        of_up, of_down, of_silence = np.log(np.divide(*np.maximum(outcomes, 1e-300))) / kappa
        decided += (ups and ups * of_up) + (downs and downs * of_down)
        social = decided + (undecided - 1) * of_silence
        yield social


@pytest.mark.parametrize(("kappa", "gap", "size"), [(1, 0.02, 10), (0.3, 0.2, 5), (4, 0.01, 8)])
def test_each_jump_is_the_evidence_of_all_that_was_seen(kappa, gap, size):
    checked = 0
    for _, run in dw.simulate(dw.Model(kappa, look_every=gap), size, 150).events.groupby("run"):
        rows = run.query("wave > 0 and undecided > 0")
        looks = [
            (*(look.decided[look.choice == c].sum() for c in (1, -1)), look.undecided.max(), time)
            for time, look in rows.groupby("time")
        ][:5]
        if looks:
            found = list(social_information_by_sine_series(kappa, gap, looks, run.choice.iloc[0]))
            ours = rows.groupby("time").social_information.first()[: len(looks)]
            assert ours.tolist() == pytest.approx(found, abs=1e-4)
            checked += len(looks) - 1
    assert checked > 10


@pytest.mark.parametrize("gap", [1e-3, 0.3])
def test_the_first_decision_is_the_papers(gap):
    ours = summary(dw.Model(look_every=gap), 1000, 5000)
    papers = dw.expected(dw.Model(), 1000, effort=0.01)
    for name in ("mean_first_time", "median_first_time", "accuracy_first"):
        assert_near(ours.loc[name], *papers.loc[name])


@pytest.mark.parametrize(("kappa", "gap"), [(0.001, 50), (1, 1e6), (30, 5)])
def test_agents_who_hardly_ever_look_are_lone_agents(kappa, gap):
    model = dw.Model(drift=kappa, look_every=gap)
    for size in (2, 10**7):
        found = summary(model, size, 5000)
        assert_near(found.loc["accuracy"], model.lone_accuracy)
        assert_near(found.loc["mean_decision_time"], np.tanh(kappa / 2) / kappa)


def test_short_gaps_tend_to_rational_agents_as_the_root_of_the_gap():
    rational = dw.expected(dw.Model(after_reset="rational"), 1000, effort=0.1).loc["accuracy"]
    long, short = (
        dw.expected(dw.Model(look_every=gap), 1000, effort=effort).loc["accuracy"]
        for gap, effort in ((9e-4, 0.4), (1e-4, 0.4))
    )
    assert rational.value - long.value > Z * np.hypot(rational.standard_error, long.standard_error)
    predicted = rational.value - (rational.value - long.value) / 3
    assert_near(short, predicted, np.hypot(rational.standard_error, long.standard_error / 3))


@pytest.mark.parametrize(("kappa", "gap"), [(1, 0.1), (0.2, 0.05), (3, 0.4)])
def test_accuracy_tends_to_its_bound_from_below(kappa, gap):
    model = dw.Model(drift=kappa, look_every=gap)
    bound = 1 - (1 - model.lone_accuracy) * (1 - theory.mass(kappa, gap, -1, 1))
    assert model.infinite_group_accuracy == pytest.approx(bound)
    for size in (2, 10, 100, 1000):
        value, error = summary(model, size, 3000).loc["accuracy"]
        assert value < bound + Z * error
    assert summary(model, 2, 3000).value["accuracy"] < bound - 0.005
    assert_near(summary(model, 10**7, 3000).loc["accuracy"], bound)


def test_stepped_agents_converge_to_the_exact_engine():
    model = dw.Model(drift=1.2, diffusion=0.5, threshold=0.6, look_every=0.03)
    exact = summary(model, 6, 30_000)
    coarse, medium, fine = (
        z_scores(summary(model, 6, 4000, engine="stepwise", dt=dt), exact).abs().max()
        for dt in (1e-2, 1e-3, 3e-5)
    )
    assert coarse > medium > Z > fine


@pytest.mark.parametrize("engine", [{}, {"engine": "stepwise", "dt": 0.003}])
@pytest.mark.parametrize("size", [1, 2, 7])
def test_events_say_what_each_look_showed(size, engine):
    gap = 0.05
    events = dw.simulate(dw.Model(2, 3, 2, look_every=gap), size, 300, **engine).events
    assert (events.groupby("run").decided.sum() == size).all()
    assert (events.groupby("run").undecided.last() == 0).all()
    assert (events["round"] == 0).all()
    looks = events[events.wave > 0]
    assert len(events) - len(looks) == 300
    assert np.allclose(looks.time, looks.wave * gap)
    assert ((looks.choice == 0) == (looks.decided == 0)).all()
    assert (looks.mean_decision_time.isna() == (looks.decided == 0)).all()
    assert (looks.time - looks.mean_decision_time).dropna().between(-1e-9, gap + 1e-9).all()


def test_only_the_statistics_that_have_a_meaning_have_a_value():
    model = dw.Model(look_every=0.05)
    result = dw.simulate(model, 6, 200)
    for table in (result.summary(), dw.expected(model, 6, effort=0.05)):
        assert table.index.equals(summary(dw.Model(), 6, 10).index)
        assert set(table.dropna().index) == WITHOUT_WAVES
    assert result.undecided.empty


def test_only_the_gap_in_the_models_own_units_matters():
    scaled = dw.simulate(dw.Model(0.25, 0.5, 2, look_every=0.4), 9, 200).events
    plain = dw.simulate(dw.Model(look_every=0.05), 9, 200).events
    assert scaled.decided.equals(plain.decided)
    assert np.allclose(scaled.mean_decision_time, 8 * plain.mean_decision_time, equal_nan=True)


@pytest.mark.parametrize("steps_per_look", [1, 3, 7])
@pytest.mark.parametrize("threshold", [0.2, 0.3, 0.7, 3])
def test_a_gap_of_whole_steps_is_walked_in_those_steps_in_any_units(threshold, steps_per_look):
    def played(threshold):
        dt = 0.05 / steps_per_look * threshold**2
        model = dw.Model(1 / threshold, 1, threshold, look_every=steps_per_look * dt)
        return dt, dw.simulate(model, 4, 100, engine="stepwise", dt=dt, paths=True)

    dt, result = played(threshold)
    assert np.allclose(result.paths.groupby(["run", "agent"]).time.diff().dropna(), dt)
    assert result.events.decided.equals(played(1)[1].events.decided)


def test_the_errors_of_expected_values_match_their_scatter():
    model = dw.Model(look_every=0.01)
    tables = [dw.expected(model, 1000, seed, effort=0.02) for seed in range(100)]
    for name in ("accuracy", "mean_decision_time", "runs_all_correct"):
        values, errors = np.transpose([table.loc[name] for table in tables])
        assert values.std(ddof=1) / errors.mean() == pytest.approx(1, abs=Z / np.sqrt(2 * 99))


def test_no_gap_is_the_papers_model():
    assert dw.Model(look_every=0) == dw.Model(look_every=-0.0) == dw.Model()
    assert "look_every" not in repr(dw.Model())
    assert "look_every=0.5" in repr(dw.Model(look_every=0.5))
    assert "mean_decision_time" not in dw.simulate(dw.Model(), 3, 5).events


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda: dw.Model(look_every=-1), "look_every must be 0 or a positive"),
        (lambda: dw.Model(look_every=np.nan), "look_every must be 0 or a positive"),
        (lambda: dw.Model(look_every=True), "look_every must be 0 or a positive"),
        (lambda: dw.Model(look_every=10**400), "look_every must be 0 or a positive"),
        (lambda: dw.Model(look_every=5e-324, threshold=9), "must be 0 or from"),
        (lambda: dw.Model(threshold=2, look_every=2e-4), "must be 0 or from 0.0004 to 4000000"),
        (lambda: dw.Model(look_every=2e6), "must be 0 or from"),
        (lambda: dw.Model(after_reset="rational", look_every=0.1), "cannot be combined"),
        (lambda: dw.Mix({"a": (1, dw.Model(look_every=0.1))}), "'a' has look_every 0.1"),
        (
            lambda: dw.simulate(dw.Model(look_every=0.01), 3, engine="stepwise", dt=0.02),
            "cannot be longer than look_every",
        ),
    ],
)
def test_what_cannot_be_played_is_refused_with_its_cause(ask, cause):
    with pytest.raises(ValueError, match=cause):
        ask()
