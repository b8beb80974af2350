"""The article says what the committed results say, and withholds what other results would not."""

import ast
import json
import math
import re

import numpy as np
import pytest

from article import main as write_job
from decision_waves.article.ingredients import PICTURES, TABLES, TEMPLATE
from decision_waves.article.named_results import Results
from decision_waves.article.numbers import Measured, about, percent, points, up, with_margin
from decision_waves.article.writing import write_article
from decision_waves.pipeline.checking.reference import copy_of, relinked
from decision_waves.pipeline.config.sources import load_config
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running.job import Job
from published import DESCRIPTION, published_results
from workflows import PROJECT

SOURCE = TEMPLATE.read_text(encoding="utf-8")
TOPICS = re.findall(r'passage\("(.*?)"\)', SOURCE)
PREMISES = [
    call.args[1].value
    for file in TEMPLATE.parent.glob("*passages.py")
    for call in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
    if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "expect"
]


def expected(table, statistic, size, value, scenario="default"):
    rows = f"series == 'expected_{statistic}' and group_size == {size} and scenario == '{scenario}'"
    return table, rows, "value", value


def differs(claim):
    return "claims", f"claim == '{claim}'", "verdict", "differs"


def measured(claim, value):
    return "claims", f"claim == '{claim}'", "value", value


def best(scenario, column, value):
    return "optimal_size", f"scenario == '{scenario}'", column, value


def winner(size, column, value):
    return "trade_offs", f"role == 'winner' and group_size == {size}", column, value


def example(size, column, value):
    return "trade_offs", f"role == 'example' and group_size == {size}", column, value


def selfish(cost, size, column, value):
    return "selfish", f"cost == {cost} and group_size == {size}", column, value


def delayed(delay, size, value):
    rows = f"delay == {delay} and group_size == {size} and role == 'usual gap'"
    return "delays", rows, "accuracy", value


# Changes to the results, each a table, rows, a column and a value. Each premise fails under one.
CONTRADICTIONS = [
    expected("fig4", "accuracy", 7, 0.73),
    expected("fig3", "mean_decision_time", 7, 0.5),
    differs("finite-optimum"),
    differs("accuracy-like-people"),
    differs("resets-frequent"),
    expected("fig6", "runs_with_reset", 10, 0.1),
    expected("fig6", "runs_with_reset_given_wrong", 100, 0.1),
    differs("undecided-shared-offset"),
    expected("who_loses", "reset_first_accuracy", 100, 0.7),
    expected("who_loses", "reset_accuracy", 100, 0.73),
    expected("who_loses", "accuracy_before_reset", 100, 0.7),
    ("claims", "sentence == 'splits'", "sentence_verdict", "not assessed"),
    measured("reset-others-worse", -0.01),
    expected("who_loses", "reset_followers_accuracy", 100, 0.74),
    measured("splits-in-small-groups", -0.01),
    measured("undecided-total-bias", -0.01),
    expected("fig3", "mean_decision_time", 50, 0.08),
    best("default", "infinite_group_accuracy", 0.89),
    ("accuracy_by_size", "group_size > 1100", "value", 0.87),
    best("low_drift", "optimal_size", 900),
    expected("after_reset", "reset_first_accuracy", 20, 0.73, "rational"),
    expected("after_reset", "reset_first_accuracy", 50, 0.74, "lump_sum"),
    expected("after_reset", "accuracy", 50, 0.85, "rational"),
    ("equal_time", "group_size == 100000", "accuracy", 0.88),
    selfish(0.3, 100, "time", 0.3),
    selfish(1, 100, "cooperating_time", 0.02),
    selfish(0.1, 20, "time", 1.7),
    selfish(0.3, 7, "who_gains", "hasty"),
    selfish(1, 100, "who_gains", "nobody"),
    example(100, "gain", 0.0005),
    winner(100, "gain", 0.02),
    example(100, "majority", 0.98),
    example(1000, "hasty_accuracy", 0.9),
    winner(5, "gain", 0.001),
    ("delay", "series == 'τ = 0.01' and group_size == 1000", "value", 0.99),
    delayed(0.002, 3000, 0.86),
    delayed(0.002, 10**7, 0.85),
    delayed(0.05, 1000, 0.83),
    delayed(0.05, 5, 0.74),
]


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


def test_its_pictures_are_its_inputs(article):
    assert tuple(re.findall(r"!\[.*?\]\(\.\./(.*?)\)", article)) == PICTURES


def test_no_share_is_typed_into_the_template():
    assert re.findall(r"[\d.]+%", re.sub(r"{{.*?}}|{%.*?%}", "", SOURCE)) == ["95%"]  # of margins


@pytest.mark.slow
def test_every_premise_can_fail_and_then_its_passage_is_withheld():
    failed = []
    for change in CONTRADICTIONS:
        text, _ = write_article(changed(*change), DESCRIPTION)
        found = re.findall(
            r"could not assess .*, because these results do not show that (.*)\.", text
        )
        assert found, change
        failed += found
    assert set(failed) == set(PREMISES)


def test_a_changed_result_changes_the_number():
    text, withheld = write_article(changed(*expected("fig4", "accuracy", 10, 0.7777)), DESCRIPTION)
    assert "77.8% in a group of 10" in text
    assert withheld == []


def test_other_parameters_are_not_passed_off_as_the_papers():
    text, withheld = write_article(Results(published_results().tables, []), DESCRIPTION)
    assert "the first finding, because this build lacks the paper's scenario `default`" in text
    assert {"the best group size", "agents who listen to silence"} < set(withheld)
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


def test_no_digit_is_printed_that_its_error_does_not_bear_out():
    precise, rough = Measured(0.8, 0.0003), Measured(0.188, 0.0004)
    assert [percent(precise), percent(rough)] == ["80.0%", "18.8%"]
    assert points(precise - Measured(0.188, 0.0005)) == "61"
    assert (precise / Measured(0.4, 0.004)).error == pytest.approx(0.02, rel=1e-3)
    assert about(Measured(4.76, 0.1)) == "5"
    assert with_margin(Measured(4.76, 0.1)) == "4.8 ± 0.2"
    text, _ = write_article(changed("fig4", "group_size == 100", "standard_error", 0.002), "")
    assert "85% in a group of 100" in text


def test_an_error_is_carried_through_arithmetic_or_the_operation_is_refused():
    a, b = Measured(6.0, 0.3), Measured(2.0, 0.4)
    results = [a + b, a - b, a * b, a / b, a * np.float64(-2), a - 1]
    assert [each.value for each in results] == [8, 4, 12, 3, -12, 5]
    of_product = math.hypot(0.3 / 6, 0.4 / 2)
    errors = [0.5, 0.5, 12 * of_product, 3 * of_product, 0.6, 0.3]
    assert [each.error for each in results] == pytest.approx(errors)
    for lossy in (
        float,
        abs,
        round,
        math.log,
        np.sqrt,
        lambda x: x**2,
        lambda x: np.float64(1) - x,
    ):
        with pytest.raises(TypeError):
            lossy(a)


def test_the_template_holds_no_logic():
    tags = set(re.findall(r"{% (\w+)", SOURCE))
    assert tags == {"call", "endcall", "for", "endfor"}


@pytest.mark.parametrize("threshold", [1, 2])
def test_the_job_knows_whether_its_config_is_the_papers(article, tmp_path, threshold):
    settings = {"scenarios": {"default": {"threshold": threshold}}}
    plan = Plan(load_config(PROJECT, [], settings), PROJECT / "workflow/scripts")
    inputs = {"tables": [PROJECT / copy_of(path) for path in plan.available(TABLES)]}
    write_job(Job(json.loads(plan.article().settings), inputs, [tmp_path / "article.md"]))
    text = (tmp_path / "article.md").read_text(encoding="utf-8")
    assert (text == article) == (threshold == 1)
    assert ("lacks the paper's scenario `default`" in text) == (threshold == 2)
