"""The tests of following, on studies that were run in different ways and whose truth is known."""

import functools
import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import decision_waves as dw
from decision_waves.experiment import accounts
from decision_waves.experiment.design import design_of
from decision_waves.experiment.findings import FOLLOWING, p_value
from decision_waves.experiment.reading.rows import read
from decision_waves.experiment.trials import gather
from statistical import Z
from studies import fixed_groups, study

pytestmark = pytest.mark.xdist_group("following")
ONCE, AGAIN, NO_ITEMS = (14, 5, 45, 45), (8, 2, 160, 2), (6, 3, 80, 0)


@functools.cache
def compared(design, copying=0.0):
    trials = fixed_groups(np.random.default_rng(1), *design, copying)
    return trials, dw.compare(trials)


def significant(found):
    return found.tests.significant[list(FOLLOWING)].tolist()


def shuffles(trials):
    """The members, their design, and which rows take their places in 50 shuffles."""
    members = gather(read(trials)).members
    design = design_of(members)
    rows = accounts.shuffled(design.sets.to_numpy(), np.random.default_rng(1)).draw(np.arange(50))
    return members, design, rows


@pytest.mark.parametrize(("design", "words"), [(ONCE, "between groups"), (AGAIN, "its own trials")])
def test_practising_strangers_in_fixed_groups_show_nothing_and_copiers_are_found(design, words):
    _, strangers = compared(design)
    assert significant(strangers) == [False, False, False]
    assert words in strangers.reading[2]
    assert words in strangers.methods
    assert significant(compared(design, 0.5)[1])[:2] == [True, True]


def test_a_slow_start_that_all_share_is_not_moving_together():
    trials, _ = compared(ONCE)
    slow = trials.assign(time=trials.time * (1 + 4 / 2.0**trials.trial))
    assert significant(dw.compare(slow)) == [False, False, False]


def test_members_who_happen_to_lean_alike_are_not_taken_to_follow():
    trials, _ = compared(ONCE)
    rng = np.random.default_rng(1)
    left = rng.random(len(trials)) < np.where(trials.group % 2, 0.75, 0.25)
    found = dw.compare(trials.assign(correct=left))
    assert not found.tests.significant["choose_alike"]
    assert abs(found.tests.effect["choose_alike"]) < Z * 0.5 / math.sqrt(14 * 45 * 10)


def test_shuffles_keep_the_group_size_even_if_that_leaves_little_to_trade():
    rng, trial = np.random.default_rng(1), np.repeat(np.arange(400), [2, 6] * 200)
    trials = pd.DataFrame({"trial": trial, "item": trial // 2 % 150, "time": rng.random(1600) + 1})
    trials["correct"] = rng.random(1600) < np.where(trial % 2, 0.97, 0.5)
    members, _, rows = shuffles(trials)
    assert (members.group_size.to_numpy()[rows] == members.group_size.to_numpy()).all()
    found = dw.compare(trials)
    assert not found.tests.significant["choose_alike"]
    assert "left out 200 trials with no like trial" in found.methods


@pytest.mark.parametrize("design", [(14, 3, 30, 24), (5, 3, 30, 2)])
def test_nobody_is_paired_with_itself(design):
    members, _, rows = shuffles(fixed_groups(np.random.default_rng(1), *design))
    who = members.individual.to_numpy()[rows].reshape(50, 3, -1)
    assert (np.diff(np.sort(who, axis=1), axis=1) > 0).all()
    assert (rows != np.arange(len(members))).mean() > 0.5


def test_an_individual_trades_only_among_four_consecutive_trials_of_a_session():
    trials = fixed_groups(np.random.default_rng(1), 2, 2, 16, 0)
    members, design, _ = shuffles(trials.assign(session=trials.trial // 8, group_size=2))
    sets = members.groupby(design.sets).order.agg(["size", np.ptp])
    assert (design.freedom, set(sets["size"]), len(sets)) == (0.75, {4}, 16)
    assert sets.ptp.max() == 6  # the two groups' trials alternate in `order`


def test_numbers_that_give_the_order_of_choosing_do_not_make_times_alike():
    trials, _ = compared(NO_ITEMS)
    ranked = trials.assign(individual=trials.groupby(["group", "trial"]).time.rank())
    assert significant(dw.compare(ranked)) == [False, False, False]


def test_members_who_are_not_told_apart_show_neither_a_rise_nor_avoidance():
    rng, seat = np.random.default_rng(1), np.arange(4000) % 2
    trials = pd.DataFrame({"pair": np.arange(4000) // 2000, "trial": np.arange(4000) // 2})
    left = rng.random(4000) < np.where(seat, 0.9, 0.1)
    found = dw.compare(trials.assign(time=1 + seat + rng.random(4000), choice=left))
    assert significant(found) == [False, False, False]
    assert "avoid" not in found.sentences[1]


def test_a_shuffle_of_four_unanimous_pairs_has_the_exact_chances():
    rows = {"trial": np.arange(8) // 2, "time": 1 + np.arange(8), "correct": np.arange(8) < 4}
    test = dw.compare(pd.DataFrame(rows)).tests.loc["choose_alike"]
    exact = math.comb(4, 2) / math.comb(8, 4)
    assert (test.observed, test.expected) == pytest.approx((1, 1 / 3))
    assert test.p_value == pytest.approx(exact, abs=Z * math.sqrt(exact / 999))
    assert test.detectable == math.inf


def test_a_p_value_counts_the_real_study_among_the_shuffles():
    assert p_value(5, np.arange(4)) == 1 / 5
    assert p_value(2, np.arange(4)) == 3 / 5
    found = compared(ONCE, 0.5)[1]
    assert found.tests.p_value["choose_alike"] == 1 / 1000
    assert "(p ≤ 0.001)" in found.sentences[1]
    assert "999 shuffles" in found.methods


def test_waves_that_come_at_once_are_not_said_to_rise():
    found = dw.compare(dw.simulate(dw.Model(), 5, 100).choices)
    assert significant(found) == [True, True, False]


def test_a_coincidence_does_not_set_the_agreement_expected_at_the_lags_of_a_wave():
    trials = dw.simulate(dw.Model(), 4, 60).choices
    twin = trials[trials.run == 0].assign(run=60)
    by_lag = dw.compare(pd.concat([trials, twin])).agreement
    assert by_lag.observed[0] > 0.9 > by_lag.expected[0]


def test_a_rise_gives_a_plain_yes_with_nothing_matched_and_says_from_when():
    _, found = compared(NO_ITEMS, 0.7)
    assert "choices? Yes: " in found.sentences[1]
    assert 0.15 < found.tests.from_lag["rises_with_lag"] < 0.6  # copying takes 0.4 to 0.6
    assert "rises from a lag of about 0." in found.sentences[3]
    before = found.agreement.query("to_lag < 0.4")
    assert before.pairs.sum() < found.agreement.pairs.sum() == 6 * 80 * 2
    assert (before.observed < before.high + 0.1).all()
    assert (found.agreement.observed > found.agreement.high).sum() > 3


def test_a_convention_from_earlier_trials_is_agreement_without_a_rise():
    trials, _ = compared(AGAIN)
    rng = np.random.default_rng(2)
    agreed = (rng.random((8, 160)) < 0.5)[trials.group, trials.trial]
    found = dw.compare(trials.assign(correct=agreed ^ (rng.random(len(trials)) < 0.2)))
    assert significant(found)[::2] == [True, False]
    assert "Yes, unless" in found.sentences[1]
    assert "may be those of earlier trials" in found.sentences[1]
    assert "Following need not give a rise" in found.sentences[3]
    # Two who each stray one time in five agree in 68% of trials. The effect is not shrunk.
    effect = found.tests.effect["choose_alike"]
    assert effect == pytest.approx(0.18, abs=Z * 0.6 / math.sqrt(8 * 160) / 2)


def test_moving_together_is_not_choosing_alike():
    found = dw.compare(study("Moving together only", 1, {4: 60, 8: 60}))
    assert significant(found) == [False, True, False]
    assert "They do move together" in found.sentences[1]


def test_the_rank_correlation_of_one_pair_is_spearmans():
    pair = compared(AGAIN, 0.5)[0].query("group == 0")
    pair = pair.assign(time=pair.time + 5 * pair.individual, individual=pair.individual + 7)
    times = pair.pivot(index="trial", columns="individual", values="time")
    spearman = times.corr("spearman").iloc[0, 1]
    assert dw.compare(pair).tests.observed["move_together"] == pytest.approx(spearman)
    silent = pair.assign(time=pair.time.mask(np.random.default_rng(1).random(320) < 0.3))
    spearman = silent.pivot(index="trial", columns="individual", values="time").corr("spearman")
    observed = dw.compare(silent).tests.observed["move_together"]
    assert observed == pytest.approx(spearman.iloc[0, 1], abs=0.05)


def test_each_group_has_its_row_and_the_interval_is_students_over_them():
    trials, found = compared(AGAIN, 0.5)
    by_trial = trials.groupby(["group", "trial"])
    agreeing = (by_trial.correct.nunique() == 1).groupby("group").mean()
    firsts = trials.loc[by_trial.time.idxmin()].groupby("group").individual
    groups = found.groups.sort_values("group")
    assert groups.observed.tolist() == pytest.approx(agreeing.tolist())
    assert groups.trials.tolist() == [160] * 8
    assert groups["first"].astype(int).tolist() == (firsts.mean() > 0.5).astype(int).tolist()
    interval = stats.ttest_1samp(groups.effect, 0).confidence_interval(0.95)
    assert found.tests.loc["choose_alike", ["low", "high"]].tolist() == pytest.approx(interval)
    assert "each of the 8 groups" in found.sentences[1]
    few = dw.compare(trials.query("group < 4").assign(group_size=2))
    assert (len(few.groups), math.isnan(few.tests.low["choose_alike"])) == (4, True)


def test_with_no_right_answer_the_labels_do_not_count_and_no_model_is_spoken_of():
    trials, _ = compared(NO_ITEMS, 0.7)
    lone = trials.query("individual == 0").assign(trial=lambda t: t.trial + 100, time=9)
    trials = pd.concat([trials, lone.assign(time=np.linspace(5, 9, len(lone)))]).round(1)
    one, other = (
        dw.compare(trials.assign(choice=np.where(trials.correct, *words)).drop(columns="correct"))
        for words in (("red", "blue"), ("blue", "red"))
    )
    assert one.sentences == other.sentences
    for name in ("tests", "curve", "table", "agreement", "groups"):
        assert getattr(one, name).equals(getattr(other, name))
    assert "needs a task with a right answer" in one.sentences[0]
    assert (one.model, len(one.sentences)) == (None, 4)
    assert "No test used the 480 lone trials" in one.methods


def test_more_trials_are_not_advised_for_those_who_never_vary():
    pair = compared(AGAIN)[0].query("group == 0")
    found = dw.compare(pair.assign(correct=(pair.item == 0) | (pair.individual * pair.time > 6)))
    assert math.isnan(found.tests.p_value["rises_with_lag"])
    answer = found.sentences[1]
    assert "vary too little to tell" in answer
    assert "More trials" not in answer


@pytest.mark.parametrize("cause", ["no like trials", "no two choosers"])
def test_with_nothing_to_compare_no_test_is_run(cause):
    trials, _ = compared(NO_ITEMS)
    if cause == "no like trials":
        found = dw.compare(trials.assign(key=trials.index // 3), match="key")
    else:
        found = dw.compare(trials.assign(time=trials.time.where(trials.individual == 0)))
    assert found.tests.significant.isna().all()
    assert "has a like trial" in found.sentences[1]
    assert len(found.plot().axes) == 1


def test_the_figure_has_lettered_panels_and_shows_names_as_they_are(tmp_path):
    trials, _ = compared(NO_ITEMS)
    found = dw.compare(trials.assign(group=trials.group.map(r"$\frac{{{}$".format)))
    by_lag, by_group = (figure := found.plot()).axes
    figure.savefig(tmp_path / "figure.png")
    assert [ax.get_title("left") for ax in figure.axes] == ["(a)", "(b)"]
    assert by_lag.lines[0].get_ydata() == pytest.approx(found.agreement.observed)
    assert by_group.lines[1].get_xdata() == pytest.approx(100 * found.groups.effect.sort_values())
    assert r"$\frac{0$" in [label.get_text() for label in by_group.get_yticklabels()]
