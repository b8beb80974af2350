"""The words of `compare`, for made-up tables of tests."""

import math
from itertools import product

import pytest

from decision_waves.experiment import findings
from decision_waves.experiment.fit.curve_fit import Delay
from decision_waves.experiment.wording.answers import answers

NOTHING_FOUND = {
    "choose_alike": findings.Test(0.69, 0.68, 0.4, detectable=0.03),
    "move_together": findings.Test(0.01, 0.0, 0.4),
    "waves": findings.Test(0.05, 0.3, 0.4, choice="same", from_lag=0, to_lag=0.2),
    "delayed": findings.Test(0.2, 0.1, 0.4, choice="other", from_lag=1, to_lag=1.5),
    "lone_fit": findings.Test(1.0, 1.2, 0.4),
    "first_choice": findings.Test(0.6, 0.5, 0.4),
}
BOUNDED = Delay(0.512, 0.468, 0.561)


def said(*significant, delay=BOUNDED, matched=True, **changed):
    """The answers if these tests are significant, and those in `changed` have other values."""
    tests = {name: test._replace(**changed.get(name, {})) for name, test in NOTHING_FOUND.items()}
    tests |= {name: tests[name]._replace(p_value=0.002) for name in significant}
    return answers(findings.table_of(tests), delay, matched)


def test_following_is_stated_with_its_figures_and_its_condition_in_one_sentence():
    figures = "agree in 69% of pairs, against 68% when individuals are shuffled among"
    for matched, condition in ((True, "unless they share"), (False, "if all trials were equally")):
        sentence = said("choose_alike", matched=matched)[0].split(". ")[0]
        assert sentence.startswith(f"Do they use one another's choices? Yes, {condition}")
        assert figures in sentence
        assert sentence.endswith("(p = 0.002)")


def test_finding_nothing_counts_only_if_something_could_have_been_found():
    assert "no sign of it: " in said()[0]
    assert "about 3% of pairs" in said()[0]
    assert "no sign of it, with all trials taken as equally hard" in said(matched=False)[0]
    for detectable in (0.06, math.inf):
        assert (
            "? The trials are too few to tell" in said(choose_alike={"detectable": detectable})[0]
        )


def test_far_less_agreement_than_chance_is_not_called_no_sign():
    assert "may avoid one another's choices" in said(choose_alike={"observed": 0.6})[0]
    assert "no sign of it" in said(choose_alike={"observed": 0.66})[0]


def test_moving_together_is_a_finding_of_its_own():
    assert "do not show that they move together" in said("choose_alike")[0]
    assert "They also move together: " in said("choose_alike", "move_together")[0]
    only = said("move_together")[0]
    assert "no sign" in only
    assert "They do move together" in only


@pytest.mark.parametrize(
    ("significant", "start"),
    [
        ([], "The trials are too few to tell."),
        (["waves"], "The trials show no following for the model to explain."),
        (["choose_alike"], "The model is not ruled out, with or without a delay."),
        (["choose_alike", "waves"], "The model is not ruled out if they see one another with a"),
        (["choose_alike", "waves", "delayed"], "No, not even with a delay (p = 0.002)."),
    ],
)
def test_the_verdict_on_the_model(significant, start):
    assert said(*significant)[1].startswith(f"Do they behave as the model says? {start}")


def test_a_rejection_says_how_the_curves_differ():
    assert (
        "Within 0.2 of the first choice, fewer of the others chose the same option than in the "
        "model with no delay: 5%, against 30%."
    ) in said("choose_alike", "waves")[1]
    assert (
        "From 1 to 1.5 after the first choice, more of the others chose the other option than in "
        "the model at its best delay: 20%, against 10%."
    ) in said("waves", "delayed")[1]


@pytest.mark.parametrize(
    ("delay", "words"),
    [
        (BOUNDED, "About 0.51, with a 95% interval from 0.47 to 0.56, if the model holds."),
        (Delay(1.021, 1.002, 1.043), "About 1.02, with a 95% interval from 1 to 1.04,"),
        (Delay(0.1, 0, 0.3), "At most 0.3 (a 95% bound), and perhaps no time at all"),
        (Delay(math.inf, 2, math.inf), "At least 2, if the model holds."),
        (Delay(1, 0, math.inf), "The trials are too few to tell."),
    ],
)
def test_the_delay(delay, words):
    assert f"one another? {words}" in said("choose_alike", delay=delay)[2]


def test_no_delay_is_quoted_without_following_or_from_a_rejected_model():
    names = ("choose_alike", "move_together", "waves", "delayed")
    for flags in product((False, True), repeat=len(names)):
        significant = [name for name, flag in zip(names, flags, strict=True) if flag]
        _, model, delay = said(*significant)
        stands = any(flags[:2]) and "delayed" not in significant
        assert ("0.51" in delay) == ("not ruled out" in model) == stands
        assert "Yes" not in model


def test_without_a_model_only_the_first_question_is_answered():
    shuffles = {name: NOTHING_FOUND[name] for name in ("choose_alike", "move_together")}
    first, model, delay = answers(findings.table_of(shuffles), Delay(math.nan, 0, math.inf), True)
    assert first == said()[0]
    assert "not tested" in model
    assert "No delay can be given" in delay


def test_the_warnings():
    assert len(said()) == len(said("lone_fit", lone_fit={"observed": 1.19})) == 3
    assert "lone times is 1, where the model has 1.2" in said("lone_fit")[3]
    assert "comes later than" in said("first_choice")[3]
    assert "comes sooner than" in said("first_choice", first_choice={"observed": 0.4})[3]
