"""No engine or shortcut ignores a parameter. A parameter that is added is tested here too."""

import math
from dataclasses import replace

import numpy as np
import pytest

import decision_waves as dw
from decision_waves.engines.request import ENGINES
from decision_waves.expected_values import expectation
from decision_waves.model import parameters
from decision_waves.model.parameters import CLOSED_FORMS, MIRROR_IMAGES, PARAMETERS, SUMS
from decision_waves.pipeline.config import values
from statistical import Z, assert_alike, assert_near, summary, z_scores

SIZE, RUNS, STEPPED = 4, 3000, {"engine": "stepwise", "dt": 1e-4}
ON_ALL = pytest.mark.parametrize("name", PARAMETERS)


def models(name):
    """A model that leaves the parameter at its default, and one that sets it."""
    usual, words = dw.Model(), PARAMETERS[name].words
    return usual, replace(usual, **{name: words[1] if words else 0.5})


@ON_ALL
def test_it_has_an_effect_and_every_method_that_takes_it_agrees_with_stepped_agents(name):
    usual, model = models(name)
    stepped = summary(model, SIZE, RUNS, **STEPPED)
    # A time step spoils the shortest waits, and the beliefs of agents who overshoot.
    stepped = stepped[~stepped.index.str.contains("gap|belief|private")]
    assert z_scores(stepped, summary(usual, SIZE, RUNS, **STEPPED)).abs().max() > Z
    if not parameters.unknown_to("exact", model):
        assert_alike(stepped, summary(model, SIZE, RUNS))
        assert_alike(stepped, dw.expected(model, SIZE, effort=0.05))
    if not math.isnan(model.lone_accuracy):
        assert_near(stepped.loc["accuracy_first"], model.lone_accuracy)


@ON_ALL
def test_a_method_that_does_not_know_it_refuses_or_gives_way(name, monkeypatch):
    def known_to(*methods):
        monkeypatch.setitem(PARAMETERS, name, PARAMETERS[name]._replace(known_to=methods))

    usual, model = models(name)
    known_to()
    for options in ({}, STEPPED):
        with pytest.raises(ValueError, match=f"does not know {name}"):
            dw.simulate(model, SIZE, 10, **options)
    with pytest.raises(ValueError, match=f"does not know {name}"):
        dw.expected(model, SIZE)
    assert np.isnan([model.lone_accuracy, model.infinite_group_accuracy]).all()
    assert dw.simulate(usual, SIZE, 10).runs == 10

    known_to(*ENGINES, CLOSED_FORMS, MIRROR_IMAGES)
    monkeypatch.delattr(expectation, "of_uniform_group")
    mirrored = dw.expected(model, SIZE, effort=0.02)
    known_to(*ENGINES, CLOSED_FORMS)
    monkeypatch.delattr(expectation, "from_whole_runs")
    assert_alike(mirrored, dw.expected(model, SIZE, effort=0.02))


def test_every_method_that_a_parameter_names_exists():
    named = {method for each in PARAMETERS.values() for method in each.known_to or ()}
    assert named == {*ENGINES, "leaping", SUMS, MIRROR_IMAGES, CLOSED_FORMS}


def test_a_new_parameter_is_known_to_nothing_and_may_be_negative_unless_it_is_a_time():
    prior = parameters.Parameter("b", "a starting belief", beyond_the_paper=True)
    assert prior.known_to == ()
    assert values.reader(prior)("-0.5") == prior.check("prior", -0.5) == -0.5
    with pytest.raises(ValueError, match="must be 0 or a positive"):
        prior._replace(is_time=True).check("prior", -0.5)


@pytest.mark.parametrize("name", [name for name, each in PARAMETERS.items() if not each.words])
@pytest.mark.parametrize("kind", [np.float16, np.float32, np.longdouble])
def test_numpys_own_numbers_are_taken_without_a_warning(name, kind):
    usual, model = models(name)
    assert replace(usual, **{name: kind(0.5)}) == model
