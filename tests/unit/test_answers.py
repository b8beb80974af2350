"""The words of `compare` on the model, for made-up tables of tests."""

import math
from itertools import product

import pytest

from decision_waves.experiment import findings
from decision_waves.experiment.fit.curve_fit import Delay
from decision_waves.experiment.wording.model import doubt, how_long, verdict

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
    table = findings.table_of(tests)
    return verdict(table, []), how_long(table, delay, matched)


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
    assert said(*significant)[0].startswith(start)


def test_a_rejection_says_how_the_curves_differ():
    assert (
        "Within 0.2 of the first choice, fewer of the others chose the same option than in the "
        "model with no delay: 5%, against 30%."
    ) in said("choose_alike", "waves")[0]
    assert (
        "From 1 to 1.5 after the first choice, more of the others chose the other option than in "
        "the model at its best delay: 20%, against 10%."
    ) in said("waves", "delayed")[0]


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
    assert said("choose_alike", delay=delay)[1].startswith(words)


def test_no_delay_is_quoted_without_following_or_from_a_rejected_model():
    names = ("choose_alike", "move_together", "waves", "delayed")
    for flags in product((False, True), repeat=len(names)):
        significant = [name for name, flag in zip(names, flags, strict=True) if flag]
        model, delay = said(*significant)
        stands = any(flags[:2]) and "delayed" not in significant
        assert ("0.51" in delay) == ("not ruled out" in model) == stands
        assert "Yes" not in model


def test_without_a_model_only_the_first_question_is_answered():
    names = ("choose_alike", "move_together", "first_choice")
    tests = findings.table_of({name: NOTHING_FOUND[name]._replace(p_value=0.001) for name in names})
    assert "not tested" in verdict(tests, [])
    assert "No delay can be given" in how_long(tests, Delay(math.nan, 0, math.inf), True)


def test_a_doubt_comes_in_place_of_the_verdict():
    tests = findings.table_of(NOTHING_FOUND)
    doubts = [doubt(name, tests.loc[name]) for name in ("lone_fit", "first_choice")]
    assert "lone times is 1, where the model has 1.2" in doubts[0]
    assert "comes later than" in doubts[1]
    assert verdict(tests, doubts).startswith("That cannot be judged. The lone fit is poor")
    assert "ruled out" not in verdict(tests, doubts)
