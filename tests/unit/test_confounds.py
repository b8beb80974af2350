"""Something that members share, and that was not matched, must not pass for following."""

import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.experiment.findings import FOLLOWING
from decision_waves.experiment.reading.rows import read
from studies import fixed_groups, study


def significant(found):
    return found.tests.significant[list(FOLLOWING)].tolist()


@pytest.mark.parametrize("sort", ["Items differ in difficulty", "A preferred side"])
def test_what_members_share_gets_no_yes_and_is_pointed_at(sort):
    trials = study(sort, 1, {8: 300}).drop(columns="individual")
    assert significant(dw.compare(trials)) == [False, False, False]
    found = dw.compare(trials.rename(columns={"item": "my photo"}))
    assert significant(found)[::2] == [True, False]
    assert "choices? Possibly: " in found.sentences[1]
    assert "give --match 'my photo'." in found.sentences[1]


def moving_dots(copying=0.0):
    """Pairs who say which way dots move. The second may copy the first, at any lag."""
    rng = np.random.default_rng(1)
    coherence, rightward = rng.choice([0.1, 0.4], (600, 1)), rng.random((600, 1)) < 0.5
    response = rightward == (rng.random((600, 2)) < 0.55 + coherence)
    response[:, 1] = np.where(rng.random(600) < copying, response[:, 0], response[:, 1])
    number = np.arange(600)[:, None]
    columns = {"pair": number // 100, "trial": number % 100, "subject": [0, 1]}
    columns |= {"day": number // 100 % 2, "coherence": coherence, "direction": rightward}
    columns |= {"response": response, "accuracy": response == rightward}
    columns |= {"rt": rng.gamma(5, 0.2, (600, 2))}
    return pd.DataFrame({name: np.broadcast_to(x, (600, 2)).ravel() for name, x in columns.items()})


def test_a_matched_column_gives_no_yes_if_another_sways_the_choices():
    trials = moving_dots().drop(columns="accuracy").rename(columns={"coherence": "stimulus"})
    answer = dw.compare(trials).sentences[1]
    assert "choices? Possibly: " in answer
    assert "give --match direction." in answer
    copiers = moving_dots(0.5).drop(columns="accuracy")
    assert "choices? Yes, unless" in dw.compare(copiers, match="direction").sentences[1]


def test_a_difficulty_does_not_say_which_option_was_favoured():
    trials = moving_dots()
    assert not significant(dw.compare(trials))[0]
    bare = trials.drop(columns=["accuracy", "direction"])
    assert "choices? Possibly: " in dw.compare(bare).sentences[1]
    signed = bare.assign(coherence=trials.coherence * (2 * trials.direction - 1))
    assert read(signed).says_what_trials_shared


def test_a_rise_gives_no_yes_if_a_cue_to_take_care_explains_it():
    rng = np.random.default_rng(1)
    careful = np.repeat(rng.random(2000) < 0.5, 2)
    trials = pd.DataFrame({"trial": np.arange(4000) // 2, "cue": careful})
    trials["correct"] = rng.random(4000) < np.where(careful, 0.95, 0.6)
    trials["time"] = rng.gamma(5, np.where(careful, 0.25, 0.08))
    found = dw.compare(trials)
    assert significant(found) == [True, True, True]
    assert "choices? Possibly: " in found.sentences[1]
    assert "give --match cue." in found.sentences[1]


def test_a_rise_gives_a_yes_beside_an_unmatched_difficulty():
    trials = fixed_groups(np.random.default_rng(1), 8, 3, 100, 6, 0.7)
    answer = dw.compare(trials.rename(columns={"item": "level"})).sentences[1]
    assert "choices? Yes: " in answer
    assert "give --match level." in answer
