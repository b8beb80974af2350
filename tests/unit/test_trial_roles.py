"""How a study was run, as its columns show it."""

import re
import shlex

import numpy as np
import pytest

from decision_waves.experiment.reading.report import report
from decision_waves.experiment.reading.rows import read
from trial_tables import independent_rounds as fixed
from trial_tables import meaning


def sizes(trials, **options):
    return read(trials, **options).rows.groupby("trial").size().value_counts().to_dict()


def flags_in(refusal):
    """The values of `columns=` for each flag that a refusal offers."""
    flags = re.findall(r"--column ('.*?'|\S+?)(?:\.? |$)", str(refusal.value))
    return [dict([shlex.split(each)[0].split("=")]) for each in flags]


@pytest.mark.parametrize(
    "headings",
    [
        {"group": "Dyad ID", "individual": "subject_no", "item": "Stimulus", "trial": "TrialNo"},
        {"group": "shoal", "individual": "Fish", "item": "correct side", "time": "RT (s)"},
        {"group": "team_id", "individual": "participant.code", "item": "coherence"},
        {"correct": "Accuracy"},
        {"correct": "is_correct"},
    ],
)
def test_roles_are_found_by_their_usual_headings(headings):
    assert meaning(fixed().rename(columns=headings)) == meaning(fixed())


def test_beside_correct_a_column_of_accuracy_has_no_role():
    assert meaning(fixed().assign(accuracy=0.8)) == meaning(fixed())


@pytest.mark.parametrize("order", ["individual", "time", "trial", "item"])
@pytest.mark.parametrize("without", [[], ["individual"]])
def test_trials_numbered_within_groups_are_read_as_such_in_any_order(order, without):
    trials = fixed().drop(columns=without)
    assert sizes(trials) == {4: 180}
    assert meaning(trials.loc[fixed().sort_values(order).index]) == meaning(trials)


def test_trials_numbered_within_sessions_and_seats_that_recur():
    trials = fixed().assign(session=lambda t: t.trial % 2, trial=lambda t: (t.trial + 1) // 2)
    rows = read(trials.assign(individual=trials.individual % 4)).rows
    assert [rows[name].nunique() for name in ("trial", "group", "individual")] == [180, 15, 60]
    assert sizes(trials.query("group == 1").drop(columns="group")) == {4: 12}


def test_flags_that_repeat_the_roles_change_nothing():
    options = {"columns": {"trial": "group,trial"}, "match": ["individual", "item", "group"]}
    assert meaning(fixed(), **options) == meaning(fixed())


def test_a_role_can_be_turned_off():
    for off in (None, ""):
        assert meaning(fixed(), columns={"item": off}) == meaning(fixed().drop(columns="item"))


def test_groups_that_stay_together_show_in_their_members():
    trials = fixed().assign(trial=lambda t: 100 * t.group + t.trial)
    assert meaning(trials.drop(columns="group")) == meaning(trials)
    condition = read(trials.assign(group=trials.group % 2))
    assert condition.rows.group.nunique() == 15
    assert re.search("group from who stays together.* Matched by 'group'", report(condition)[0])


def kinds():
    """Trials of two informed and two naive members."""
    trials = fixed().assign(trial=lambda t: 100 * t.group + t.trial)
    return trials.assign(group=np.where(trials.individual % 2, "informed", "naive"))


@pytest.mark.parametrize(
    ("trials", "readings"),
    [
        (kinds(), [{2: 360}, {4: 180}]),
        (fixed(groups=3), [{4: 36}, {12: 12}]),
        (fixed().rename(columns={"group": "room"}).sort_values("individual"), [{4: 180}, {60: 12}]),
        (fixed().rename(columns={"group": "Becken"}).sort_values("time"), [{4: 180}, {60: 12}]),
        (fixed(groups=2).rename(columns={"group": "Becken"}), [{4: 24}, {8: 12}]),
    ],
)
def test_where_the_file_does_not_settle_it_both_readings_are_named_with_flags(trials, readings):
    with pytest.raises(ValueError, match="does not settle") as refusal:
        read(trials)
    assert [sizes(trials, columns=each) for each in flags_in(refusal)] == readings


def test_what_the_members_of_a_known_group_differ_in_is_no_further_group():
    trials = fixed(groups=1, members=12).assign(age=lambda t: 20 + t.individual % 4)
    assert sizes(trials) == {12: 12}


def test_a_session_that_is_each_members_own_splits_no_trial():
    trials = kinds().drop(columns="group")
    with pytest.raises(ValueError, match="differ in 'session'"):
        read(trials.assign(session=trials.individual % 7 > 3, group=trials.trial // 100))


def test_the_size_or_the_word_pair_settles_it():
    assert sizes(kinds().assign(group_size=4)) == {4: 180}
    assert sizes(fixed(groups=3).assign(group_size=4)) == {4: 36}
    assert sizes(fixed(groups=2, members=2).rename(columns={"group": "pair"})) == {2: 24}


def test_trials_numbered_within_blocks_of_a_group_are_not_merged():
    trials = fixed().assign(part=lambda t: t.trial % 2, trial=lambda t: (t.trial + 1) // 2)
    with pytest.raises(ValueError, match="differ in 'part'") as refusal:
        read(trials.sort_values("time"))
    assert sizes(trials, columns=flags_in(refusal)[0]) == {4: 180}
    with pytest.raises(ValueError, match="row 1: individual is '1', but each member of a trial"):
        read(trials.drop(columns="part"))


@pytest.mark.parametrize(
    ("heading", "cells", "reason"),
    [
        ("session", lambda t: None, "blank"),
        ("session", lambda t: 1, "constant"),
        ("session", lambda t: t.index % 4, "the rows of a trial need one session"),
        ("fish", lambda t: t.trial % 3, "each member of a trial needs a name"),
        ("player", lambda t: t.index % 4 == 0, "each member of a trial needs a name"),
        ("fish", lambda t: t.groupby("trial").time.rank(), "only the order of choosing"),
        ("group", lambda t: t.trial, "one trial each"),
        ("stimulus", lambda t: t.trial, "no two trials have the same"),
        ("response", lambda t: t.index % 7, "one of two options"),
        ("response", lambda t: t.index % 2, "no one correct side"),
    ],
)
def test_a_column_that_cannot_serve_is_ignored_and_named(heading, cells, reason):
    plain = fixed().assign(trial=lambda t: 100 * t.group + t.trial)[["trial", "time", "correct"]]
    trials = plain.assign(**{heading: cells})
    assert meaning(trials) == meaning(plain)
    assert re.search(f"Ignored: '{heading}' \\(.*{reason}", report(read(trials))[0])


def test_the_order_of_choosing_is_no_identity_even_if_the_user_says_so():
    trials = fixed().assign(individual=lambda t: t.groupby(["group", "trial"]).time.rank())
    expected = meaning(fixed().drop(columns="individual"))
    trials = trials.rename(columns={"individual": "rank"})
    assert meaning(trials, columns={"individual": "rank"}) == expected
    assert meaning(trials, match="rank") == expected


def test_a_named_animal_that_is_always_first_keeps_its_identity():
    pair = fixed(groups=1, members=2, rounds=40).sort_values(["trial", "time"])
    assert read(pair.assign(individual=["Tesla", "Elmo"] * 40)).rows.individual.notna().all()
    for order in ([1, 2], ["A", "B"], ["first", "second"], ["fish 1", "fish 2"]):
        assert read(pair.assign(individual=order * 40)).rows.individual.isna().all()


def test_the_correct_side_follows_from_the_choice_and_is_matched():
    trials = fixed().query("item != 'both'")
    left = (trials.item == "left") == (trials.correct == 1)
    chosen = trials.assign(response=np.where(left, "L", "R")).drop(columns="item")
    assert meaning(chosen) == meaning(trials)


@pytest.mark.parametrize("words", [("red", "blue"), ("blue", "red"), ("+", "-"), (2, 1)])
def test_a_choice_with_no_right_answer_is_read_in_any_two_words(words):
    trials = fixed().assign(choice=lambda t: np.where(t.correct, *words)).drop(columns="correct")
    assert read(trials).rows.correct.tolist() == fixed().correct.tolist()
    with pytest.raises(ValueError, match="row 8: choice is '7', but a choice must be one of two"):
        read(trials.assign(choice=trials.choice.astype(str).mask(trials.index == 7, "7")))


def test_trials_are_in_the_order_of_their_numbers_or_else_of_the_file():
    backward = fixed(groups=1).iloc[::-1]
    assert read(backward.astype(str)).rows.order.is_monotonic_decreasing
    assert read(
        backward.assign(trial="T" + backward.trial.astype(str))
    ).rows.order.is_monotonic_increasing


def test_what_members_share_is_known_or_pointed_at():
    assert read(fixed()).says_what_trials_shared
    unknown = read(fixed().rename(columns={"item": "Bild"}).assign(sex=lambda t: t.index % 2))
    assert (unknown.says_what_trials_shared, list(unknown.unmatched)) == (False, ["Bild"])
    own = fixed().drop(columns="item").rename(columns={"individual": "Name"})
    assert not read(own, match="Name").says_what_trials_shared
