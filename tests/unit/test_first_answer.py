"""The words of `compare` on following, for made-up results."""

import math

import pandas as pd
import pytest

from decision_waves.experiment import findings
from decision_waves.experiment.design import Design
from decision_waves.experiment.following.confounds import Shared
from decision_waves.experiment.following.shuffle_tests import Following
from decision_waves.experiment.wording.following import following


def said(matched=True, rise=0.4, together=0.4, **changed):
    tests = {
        "choose_alike": findings.Test(0.71, 0.68, 0.4, 0.001, 0.03)._replace(**changed),
        "move_together": findings.Test(0.01, 0.0, together),
        "rises_with_lag": findings.Test(0.1, 0.0, rise),
    }
    found = Following(tests, pd.DataFrame(), pd.DataFrame(), None, 0, False)
    design = Design(False, None, 1, ())
    return following(
        findings.table_of(tests), found, design, Shared(matched, [], False, True, False)
    )


@pytest.mark.parametrize(
    ("result", "start"),
    [
        ({"p_value": 0.002}, "Yes, unless they share something else that was not matched: "),
        ({"p_value": 0.002, "matched": False}, "Possibly: "),
        ({"p_value": 0.002, "matched": False, "rise": 0.002}, "Yes: "),
        ({"rise": 0.002}, "Possibly: "),
        ({"p_value": 0.017}, "It is not settled: "),
        ({}, "There is no sign of it: "),
        ({"matched": False}, "There is no sign of it, if all trials were equally hard and neither"),
        ({"detectable": 0.06}, "The trials are too few to tell: "),
        ({"detectable": math.inf}, "The trials are too few to tell: "),
        ({"observed": 0.6}, "They do not follow one another, but may avoid"),
        ({"observed": 0.66}, "There is no sign of it: "),
    ],
)
def test_the_answer_opens_with_no_more_than_was_shown(result, start):
    assert said(**result).startswith(start)


def test_the_figures_stand_in_the_first_sentence():
    assert (
        said(p_value=0.002)
        .split(". ")[0]
        .endswith(
            "agree in 71% of pairs, against 68% for individuals from different trials (p = 0.002)"
        )
    )
    assert "about 3% of pairs would probably have been found" in said()


def test_moving_together_is_a_finding_of_its_own():
    assert said().endswith("do not show that they move together, by choosing at similar times.")
    assert said(together=0.02).endswith("though they come near it (p = 0.02).")
    assert "They also move together: " in said(p_value=0.002, together=0.002)
    assert "They do move together: " in said(together=0.002)
