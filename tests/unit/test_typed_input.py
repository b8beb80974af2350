"""What users type has the effect that they meant, or is refused with the cause."""

import json

import matplotlib.pyplot as plt
import pytest

import decision_waves as dw
from decision_waves.model.parameters import PARAMETERS
from decision_waves.pipeline.config.sources import load_config
from decision_waves.pipeline.planning.plan import Plan
from workflows import PROJECT

MIX = dw.Mix({"a": (1, dw.Model()), "b": (3, dw.Model(threshold=2))})
OVERRIDDEN = "mix: {a: {share: 1, theta: 1}, b: {share: 1, theta: 2}}"


def scenarios(text, *more):
    return load_config(PROJECT, [], [f"scenarios={text}", *more]).expanded


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        *(
            (f"{{mix: {{a: {{share: 1, {key}: }}}}}}", f"mix.a.{key}: is empty")
            for key in ("drift", "diffusion", "threshold", "after_reset")
        ),
        *(
            (f"{{{key}: {blank}}}", f"x.{key}: is empty")
            for key in PARAMETERS
            for blank in ("", "~")
        ),
        ("{threshold: [1, ~]}", "threshold: is empty"),
        ("{threshold: [1,5, 2,5]}", "'1,5' is ambiguous. Write 1.5"),
        ("{threshold: [1, 2,5]}", "'2,5' is ambiguous"),
        ("{threshold: [1,2, 1,4]}", "'1,2' is ambiguous"),
        ("{threshold: [1,5,2,5]}", "'1,5' is ambiguous"),
        ("{mix: {a: {share: [1,5, 2]}, b: {share: 1}}}", "'1,5' is ambiguous"),
        (f"{{theta: [3, 4], {OVERRIDDEN}}}", "scenarios.x: the sweep reaches no agent"),
        ("{mix: {a: {share: [1, 2]}}}", "the sweep reaches no agent"),
        ("{mix: {a: {share: 1e-6, theta: [1, 2]}, b: {share: 1}}}", "the sweep reaches no agent"),
        ("{<<: 3}", "<< must be given sections"),
    ],
)
def test_a_scenario_that_would_be_misread_is_refused(entry, message):
    with pytest.raises(ValueError, match=message):
        scenarios(f"{{x: {entry}}}")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("[1,5]", [1, 5]),
        ("[1,2,5]", [1, 2, 5]),
        ("[1,2,3, 5]", [1, 2, 3, 5]),
        ("[1,2, 4]", [1, 2, 4]),
        ("[0.5,1, 2,5]", [0.5, 1, 2, 5]),
        ("[2, 1, 5]", [2, 1, 5]),
    ],
)
def test_commas_between_whole_numbers_still_separate_them(typed, meant):
    found = scenarios(f"{{x: {{threshold: {typed}}}}}").values()
    assert [each.model.threshold for each in found if each.sweep] == meant


@pytest.mark.parametrize("typed", ["[500, 1,500]", "500, 1,500"])
def test_a_comma_that_groups_digits_is_refused_in_sizes(typed):
    assert load_config(PROJECT, [], ["group_sizes=[10,100, 500]"]).group_sizes == (10, 100, 500)
    with pytest.raises(ValueError, match="If 1500 is meant"):
        load_config(PROJECT, [], [f"group_sizes={typed}"])


def test_null_in_a_kind_leaves_it_the_scenarios_value():
    found = scenarios("{x: {theta: 2, mix: {a: {share: 1, threshold: null}}}}")
    assert found["x"].model.kinds[0].model.threshold == 2


def test_a_merged_mix_is_the_mix_written_out():
    found = scenarios(
        "{x: {mix: &one {a: {share: 1}, b: {share: 1, theta: 2}}},"
        " y: {mix: {<<: *one, b: {share: 1, theta: 3}, c: {share: 1}}},"
        " z: {mix: {a: {share: 1}, b: {share: 1, theta: 3}, c: {share: 1}}}}"
    )
    assert found["y"].model == found["z"].model


def test_in_a_list_of_merges_the_earlier_wins():
    found = scenarios("{x: &x {drift: 2}, y: &y {drift: 3, theta: 4}, z: {<<: [*x, *y]}}")
    assert found["z"].model == dw.Model(2, 1, 4)


def test_a_later_setting_that_every_kind_overrides_is_refused():
    with pytest.raises(ValueError, match="threshold: reaches no agent"):
        scenarios(f"{{x: {{{OVERRIDDEN}}}}}", "scenarios={x: {threshold: 3}}")


def test_the_legend_of_a_swept_share_says_how_much_of_the_group_it_is():
    text = "scenarios={x: {mix: {a: {share: [0.1, 0.9]}, b: {share: 0.8, theta: 2}}}}"
    plan = Plan(load_config(PROJECT, [], [text]), PROJECT / "workflow/scripts")
    labels = json.loads(plan.plot("scenarios/x/sweep").settings)["panels"][0]["options"]["labels"]
    assert labels["x a.share=0.9"] == "a.share = 0.9 (52.9% of the group)"


def test_a_merge_conflict_is_named(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text("seed: 1\n<<<<<<< Updated\nruns: 5\n=======\nruns: 6\n>>>>>>> Stashed\n")
    with pytest.raises(ValueError, match="line 2: git has left a merge conflict"):
        load_config(PROJECT, [path])


def test_counts_take_any_whole_number():
    assert MIX.counts(1e3) == {"a": 250, "b": 750}


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: MIX.counts(-5), "group_size is -5"),
        (lambda: MIX.counts(2.5), "whole number"),
        (lambda: dw.simulate(MIX, 3, engine="stepwise", dt=0.1, paths="no"), "True or False"),
        (lambda: dw.simulate(MIX, 3, progress=True), "progress must be a function"),
        (lambda: dw.simulate(MIX, 3, engine="leaping", dt=0.1), "engine cannot be"),
        (lambda: dw.tabulate([dw.simulate(MIX, 3, 5).summary()]), "results of simulate"),
    ],
)
def test_a_call_that_would_be_misread_is_refused(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()


def test_histograms_of_sizes_that_were_not_simulated_are_refused():
    figure, ax = plt.subplots()
    with pytest.raises(ValueError, match=r"none of the group sizes \[7\]"):
        dw.panels.histograms(ax, dw.tabulate([dw.simulate(MIX, 3, 50)]), "total_belief", [7])
    plt.close(figure)
