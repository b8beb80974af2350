"""The article says what the committed results say, and withholds what other results would not."""

import json
import re

import pytest

from article import main as write_job
from decision_waves.article.ingredients import PICTURES, TEMPLATE
from decision_waves.article.named_results import Results
from decision_waves.article.writing import about, points, up, write_article
from decision_waves.pipeline.checking.reference import copy_of, relinked
from decision_waves.pipeline.config.sources import load_config
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running.job import Job
from published import DESCRIPTION, published_results
from workflows import PROJECT

SOURCE = TEMPLATE.read_text(encoding="utf-8")
TOPICS = re.findall(r'passage\("(.*?)"\)', SOURCE)
PREMISES = re.findall(r'expect\(.*, "(.*?)"\) %}', SOURCE)


def expected(table, statistic, size, value, scenario="default"):
    rows = f"series == 'expected_{statistic}' and group_size == {size} and scenario == '{scenario}'"
    return table, rows, "value", value


def differs(claim):
    return "claims", f"claim == '{claim}'", "verdict", "differs"


def measured(claim, value):
    return "claims", f"claim == '{claim}'", "value", value


def best(scenario, column, value):
    return "optimal_size", f"scenario == '{scenario}'", column, value


def threshold(cost, size, value):
    return "trade_offs", f"cost == {cost} and group_size == {size}", "threshold", value


def winner(size, column, value):
    return "trade_offs", f"role == 'winner' and group_size == {size}", column, value


# For each premise in the template, a change that makes it false: table, rows, column and value.
CONTRADICTIONS = {
    "groups are more accurate than a lone agent": expected("fig4", "accuracy", 7, 0.73),
    "groups are faster than a lone agent": expected("fig3", "mean_decision_time", 7, 0.5),
    "a finite group beats an infinite one": differs("finite-optimum"),
    "the model gains as much as people do": differs("accuracy-like-people"),
    "resets are frequent": differs("resets-frequent"),
    "resets are commoner in small groups": expected("fig6", "runs_with_reset", 10, 0.1),
    "a wrong first choice makes resets commoner": expected(
        "fig6", "runs_with_reset_given_wrong", 100, 0.1
    ),
    "the undecided share a bias": differs("undecided-shared-offset"),
    "the first choice after a reset gets worse with size": expected(
        "who_loses", "reset_first_accuracy", 100, 0.7
    ),
    "the undecided as a whole get better with size": expected(
        "who_loses", "reset_accuracy", 100, 0.73
    ),
    "the undecided fall behind the earlier deciders": expected(
        "who_loses", "accuracy_round0", 100, 0.77
    ),
    "every statement could be tested": (
        "claims",
        "sentence == 'splits'",
        "sentence_verdict",
        "not assessed",
    ),
    "the weightiest differences are the usual ones": (
        "claims",
        "sentence == 'splits'",
        "rank",
        "0",
    ),
    "the other undecided beat a lone agent": measured("reset-others-worse", -0.01),
    "splits are commoner in larger groups": measured("splits-in-small-groups", -0.01),
    "the undecided lean more toward the right option": measured("undecided-total-bias", -0.01),
    "groups of 100 are faster than the paper says": measured("mean-time-100", 0.08),
    "ties interrupt the majority's rise": measured("majority-monotonic", 0.01),
    "accuracy peaks at a finite size": best("default", "infinite_group_accuracy", 0.89),
    "the peak is flat": ("accuracy_by_size", "group_size > 1100", "value", 0.87),
    "less reliable agents need larger groups": best("low_drift", "optimal_size", 900),
    "a fully rational first choice is as accurate as a lone agent's": expected(
        "after_reset", "reset_first_accuracy", 20, 0.73, "rational"
    ),
    "the paper's agents do worse": expected(
        "after_reset", "reset_first_accuracy", 50, 0.74, "lump_sum"
    ),
    "listening to silence makes a group slightly slower and more accurate": expected(
        "after_reset", "accuracy", 50, 0.85, "rational"
    ),
    "ignoring the others is slower and no more accurate": expected(
        "after_reset", "accuracy", 50, 0.83, "alone"
    ),
    "groups should be more cautious when time is dear": threshold(0.1, 100, 1.8),
    "groups should be less cautious when time is cheap": threshold(0.003, 100, 5.8),
    "the best threshold falls and then rises when time is cheap": threshold(0.003, 10_000, 5.7),
    "a mix wins in large groups": winner(100, "gain", 0.001),
    "the cautious gain and the hasty lose": winner(1000, "hasty_accuracy", 0.9),
    "the mixes tried lose in small groups": winner(5, "gain", 0.001),
    "a mix is most accurate at a finite size": ("mix_by_size", "group_size == 1e7", "value", 0.98),
    "a short gap removes the peak": ("peak_survival", "peak == 'no'", "gap", 0.05),
    "longer gaps can bring a peak back": ("peak_survival", "gap > 0.001", "peak", "no"),
    "a short gap costs accuracy and a long one adds it": expected(
        "looks", "accuracy", 1000, 0.89, "gap=0.003"
    ),
    "small groups notice a long gap but hardly a short one": expected(
        "looks", "accuracy", 17, 0.85, "gap=0.01"
    ),
}


@pytest.fixture(scope="module")
def article():
    text, withheld = write_article(published_results(), DESCRIPTION)
    assert withheld == []
    return text


def changed(table, rows, column, value):
    results = published_results()
    chosen = results.tables[table].eval(rows)
    assert chosen.any()
    results.tables[table].loc[chosen, column] = value
    return results


def test_the_committed_article_is_the_one_that_the_committed_results_give(article, tmp_path):
    (tmp_path / "article.md").write_text(article, encoding="utf-8")
    committed = (PROJECT / copy_of("results/article.md")).read_text(encoding="utf-8")
    assert relinked(tmp_path / "article.md") == committed


def test_it_is_short(article):
    assert len(article.split()) <= 2500


def test_its_pictures_are_its_inputs(article):
    assert tuple(re.findall(r"!\[.*?\]\(\.\./(.*?)\)", article)) == PICTURES


def test_no_share_is_typed_into_the_template():
    assert re.findall(r"[\d.]+%", re.sub(r"{{.*?}}|{%.*?%}", "", SOURCE)) == []


@pytest.mark.parametrize("premise", PREMISES)
def test_a_passage_is_withheld_if_its_premise_fails(premise):
    text, withheld = write_article(changed(*CONTRADICTIONS[premise]), DESCRIPTION)
    assert (
        f"could not assess {withheld[0]}, because these results do not show that {premise}." in text
    )


def test_a_changed_result_changes_the_number():
    text, withheld = write_article(changed(*expected("fig4", "accuracy", 10, 0.7777)), DESCRIPTION)
    assert "77.8% in a group of 10" in text
    assert withheld == []


def test_other_parameters_are_not_passed_off_as_the_papers():
    text, withheld = write_article(Results(published_results().tables, []), DESCRIPTION)
    assert "the first finding, because this build lacks the paper's scenario `default`" in text
    assert {"the best group size", "fully rational agents in simulation"} < set(withheld)
    assert "mixed groups" not in withheld  # whose parameters no config sets


def test_without_results_every_passage_is_withheld():
    text, withheld = write_article(Results({}, ["default"]), DESCRIPTION)
    assert withheld == TOPICS
    assert "%" not in text


def test_numbers_are_rounded_as_the_words_around_them_need():
    assert [about(each) for each in (941, 50_894, 0.0597, 0.0996)] == [
        *("940", "51,000", "0.060", "0.10")
    ]
    assert points(up(0.00064, 4), 2) == "0.07"
    assert points(-0.027) == "−2.7"


@pytest.mark.parametrize("threshold", [1, 2])
def test_the_job_knows_whether_its_config_is_the_papers(article, tmp_path, threshold):
    settings = {"scenarios": {"default": {"threshold": threshold}}}
    plan = Plan(load_config(PROJECT, [], settings), PROJECT / "workflow/scripts")
    inputs = [PROJECT / copy_of(path) for path in plan.quoted_in_article]
    write_job(Job(json.loads(plan.article().settings), inputs, [tmp_path / "article.md"]))
    text = (tmp_path / "article.md").read_text(encoding="utf-8")
    assert (text == article) == (threshold == 1)
    assert ("lacks the paper's scenario `default`" in text) == (threshold == 2)
