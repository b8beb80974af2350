"""Every expected value agrees with plain runs, and so does that of any statistic that is added."""

import pytest

import decision_waves as dw
from decision_waves.expected_values.summable import SUMMABLE
from decision_waves.statistics.definitions import STATISTICS, Stage, Statistic
from decision_waves.statistics.estimates import Mean
from decision_waves.statistics.units import AGENT_SHARE, RUN_SHARE
from statistical import Z, z_scores


def test_every_expected_value_agrees_with_plain_runs():
    assert set(STATISTICS) >= SUMMABLE
    plain, expected = dw.simulate(dw.Model(), 10, 100_000).summary(), dw.expected(dw.Model(), 10)
    assert expected.value.notna().all()
    assert expected.index.equals(plain.index)
    apart = (expected.value - plain.value).abs()
    assert (apart <= Z * (expected.standard_error**2 + plain.standard_error**2) ** 0.5 + 1e-9).all()


# The shortcuts for uniform groups would get each of these wrong.
ADDED = {
    "accuracy_given_wrong": (
        Stage.LATER,
        lambda r: Mean(r.correct * ~r.first_correct, r.size * ~r.first_correct),
    ),
    "the_same_by_subtraction": (
        Stage.LATER,
        lambda r: Mean(r.correct * (1 - r.first_correct), r.size * (1 - r.first_correct)),
    ),
    "squared_accuracy": (Stage.LATER, lambda r: Mean((r.correct / r.size) ** 2)),
    "undecided_all_right": (Stage.LATER, lambda r: Mean(r.later_correct == r.undecided)),
    "three_quarters_right": (Stage.SPLIT, lambda r: Mean(4 * r.correct >= 3 * r.size)),
    "even_wave1": (Stage.ROUND0, lambda r: Mean(r.wave1 % 2 == 0)),
    "at_the_wrong_stage": (Stage.ROUND0, lambda r: Mean(r.resets > 1)),
}


@pytest.mark.parametrize(("rule", "size"), [("lump_sum", 4), ("lump_sum", 60), ("alone", 9)])
def test_a_statistic_that_is_added_gets_the_right_expected_value(monkeypatch, rule, size):
    for name, (stage, observe) in ADDED.items():
        unit = AGENT_SHARE if "accuracy_given" in name or "same" in name else RUN_SHARE
        monkeypatch.setitem(STATISTICS, name, Statistic(name, stage, unit, observe))
    model = dw.Model(after_reset=rule)
    expected = dw.expected(model, size, effort=0.25).loc[list(ADDED)]
    scores = z_scores(expected, dw.simulate(model, size, 20_000).summary())
    assert set(scores.index) == set(ADDED)
    assert scores.abs().max() < Z
