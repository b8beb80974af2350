"""The three rules for what happens after a reset."""

import numpy as np
import pytest

import decision_waves as dw
from decision_waves.engines.silence_probe import first_choice_after_a_tie
from statistical import Z, assert_alike, assert_near, summary


@pytest.mark.slow
@pytest.mark.parametrize(("drift", "size"), [(1, 10), (1, 50), (2, 6)])
def test_a_rational_first_decider_is_as_accurate_as_a_lone_agent(drift, size):
    rational = dw.Model(drift=drift, after_reset="rational")
    assert_near(summary(rational, size, 10_000).loc["reset_first_accuracy"], rational.lone_accuracy)


def test_the_papers_rule_fails_that_same_test():
    value, error = summary(dw.Model(), 50, 10_000).loc["reset_first_accuracy"]
    assert value + Z * error < dw.Model().lone_accuracy


@pytest.mark.parametrize(("kappa", "undecided"), [(1, 2), (1, 25), (0.2, 5), (5, 5), (1, 1000)])
def test_the_solver_converges_at_second_order(kappa, undecided):
    errors = [
        abs(np.subtract(*first_choice_after_a_tie(kappa, 0.1, undecided, refinement)))
        for refinement in (1, 2, 4)
    ]
    assert errors[0] < 2e-3
    assert errors[0] > 3 * errors[1] > 9 * errors[2]


@pytest.mark.parametrize("rule", ["alone", "rational"])
def test_round_zero_is_the_same_under_every_rule(rule):
    names = [
        "mean_first_time",
        "agents_wave1",
        "agents_wave2",
        "runs_with_reset",
        "mean_reset_belief",
    ]
    ours = summary(dw.Model(after_reset=rule), 10, 10_000)
    assert_alike(ours.loc[names], summary(dw.Model(), 10, 20_000, seed=2))


def test_agents_who_go_it_alone_hear_nothing_and_are_as_accurate_as_lone_agents():
    result = dw.simulate(dw.Model(after_reset="alone"), 10, 20_000)
    later = result.events.query("round > 0")
    assert (later.wave == 0).all()
    assert (later.decided == 1).all()
    assert (later.groupby("run").social_information.nunique() == 1).all()
    assert_near(result.summary().loc["reset_accuracy"], result.model.lone_accuracy)


@pytest.mark.parametrize("rule", ["alone", "rational"])
def test_with_two_agents_the_rules_coincide(rule):
    ours = dw.simulate(dw.Model(after_reset=rule), 2, 300).events
    assert ours.equals(dw.simulate(dw.Model(), 2, 300).events)


@pytest.mark.parametrize(("size", "independent"), [(2, 0.656), (10, 0.607), (100, 0.562)])
def test_those_who_chose_before_a_reset_are_less_accurate_than_the_undecided(size, independent):
    for table in (summary(dw.Model(), size, 20_000), dw.expected(dw.Model(), size, effort=0.1)):
        assert_near(table.loc["accuracy_before_reset"], independent, 0.001)
        assert table.value["accuracy_before_reset"] < table.value["reset_accuracy"]
