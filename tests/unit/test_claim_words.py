"""The verdicts as a reader sees them."""

import math
import re
from dataclasses import replace

import pytest

from decision_waves.claims import findings
from decision_waves.claims.cells import claim_cells
from decision_waves.claims.evidence import Evidence, Value
from decision_waves.claims.judgement import gather, judge_all
from decision_waves.claims.page import claims_page
from decision_waves.claims.statements import Claim, Printed, Statement, read_statements
from decision_waves.storage.csv_files import read_claims
from workflows import PROJECT

COMMITTED = read_claims(PROJECT / "results/reference/claims.csv")


def judged(printed, unit, measure="each", **words):
    """A statement about a series that rises by 0.1 each time the size doubles."""
    evidence = Evidence()
    evidence.add("default", {("x", n): Value(0.1 * math.log2(n) - 0.05) for n in (1, 2, 4)})
    claim = Claim("of-x", "The x.", Printed.parse(printed), "x", sizes=(1, 2, 4))
    claims = (replace(claim, measure=measure, unit=unit),)
    return judge_all([Statement("s", "", "", "", claims, **words)], evidence, Evidence())


def test_the_committed_verdicts_bear_out_each_summary():
    found = {each.role: each.summary for each in findings.main_findings(COMMITTED)}
    assert found == {role: summary.text for role, summary in findings.SUMMARIES.items()}


@pytest.mark.parametrize(
    ("claim", "verdict", "expected"),
    [
        ("undecided-decline", "reproduced", findings.UNEXPECTED),
        ("undecided-shared-offset", "differs", findings.UNEXPECTED),
        ("undecided-first-declines", "not assessed", findings.UNASSESSED),
    ],
)
def test_a_summary_is_withheld_if_a_verdict_behind_it_changes(claim, verdict, expected):
    changed = COMMITTED.assign(verdict=COMMITTED.verdict.mask(COMMITTED.claim == claim, verdict))
    summaries = [each.summary for each in findings.main_findings(changed)]
    assert summaries[1:] == [findings.SUMMARIES["finding 2"].text, expected]


def test_the_differences_are_those_that_are_ranked_and_come_in_that_order():
    ranked = sorted((each for each in read_statements() if each.rank), key=lambda each: each.rank)
    assert [each.rank for each in ranked] == list(range(1, len(ranked) + 1))
    found = findings.ordered_differences(COMMITTED)
    assert [(each.name, each.paper) for each in found] == [(s.name, s.paper) for s in ranked]


def test_a_difference_without_a_rank_comes_last():
    first = findings.ordered_differences(COMMITTED)[0].name
    changed = COMMITTED.assign(rank=COMMITTED["rank"].mask(COMMITTED.sentence == first, ""))
    assert findings.ordered_differences(changed)[-1].name == first


@pytest.mark.parametrize(
    ("ours", "expected"),
    [
        ("{x@4:.0%} and {of-x:.2f}", ("Positive", "15% and −0.05")),
        ("{x@3:.0%}", ("above 0%", "The x. We find −5% at worst, in groups of 1.")),
    ],
)
def test_a_difference_is_filled_in_or_falls_back_on_its_weakest_claim(ours, expected):
    (found,) = findings.ordered_differences(judged("above 0%", "%", paper="Positive", ours=ours))
    assert (found.paper, found.ours) == expected


@pytest.mark.parametrize(
    ("error", "shown"), [(0, "18.8%"), (0.0004, "18.8%"), (0.0017, "19%"), (0.02, "19 ± 4%")]
)
def test_a_difference_prints_no_digit_that_its_error_does_not_bear_out(error, shown):
    evidence = Evidence()
    evidence.add("default", {("x", 1): Value(0.188, error)})
    claim = Claim("of-x", "The x.", Printed.parse("90%"), "x", sizes=(1,))
    statement = Statement("s", "", "", "", (claim,), ours="{x@1:.1%}", conjecture="{of-x:.1%}")
    (found,) = findings.ordered_differences(judge_all([statement], evidence, Evidence()))
    assert found.ours == found.explanation == shown


@pytest.mark.parametrize(
    ("printed", "unit", "measure", "paper", "ours"),
    [
        ("below 0%", "points", "slope", "falls", "10 points per doubling of group size"),
        ("above 0%", "points", "mean", "above 0", "5 points"),
        ("below 1", "θ", "each", "below 1", "0.15 θ at worst, in groups of 4"),
        ("2", "agents", "bracket", "2", "between 1 and 2 agents"),
    ],
)
def test_a_cell_names_its_unit_and_its_place(printed, unit, measure, paper, ours):
    cells = claim_cells(judged(printed, unit, measure).iloc[0].to_dict())
    assert (cells["The paper"], cells["This replication"]) == (paper, ours)


def test_the_page_opens_on_the_differences_and_folds_the_agreements():
    page = claims_page(COMMITTED, "settings")
    opening = page[: page.index("\n## ")]
    unfolded = re.sub("<details>.*?</details>", "", page, flags=re.DOTALL)
    differences = [each.name for each in findings.ordered_differences(COMMITTED)]
    assert re.findall(r"\]\(#(.+?)\)", opening) == differences
    assert all(each.explanation in opening for each in findings.ordered_differences(COMMITTED))
    assert re.findall('id="(.+?)"', unfolded) == differences
    assert sorted(re.findall('id="(.+?)"', page)) == sorted(set(COMMITTED.sentence))


def test_a_build_without_the_papers_scenarios_says_what_it_could_not_assess():
    page = claims_page(judge_all(read_statements(), *gather([])), "settings")
    assert page.count(findings.UNASSESSED) == 3
    assert "This build could not assess" in page[: page.index("\n## ")]


def test_a_studys_range_for_a_share_stops_at_zero():
    row = COMMITTED.set_index("claim").loc["ties-odd"].to_dict() | {"study_low": -0.001}
    assert claim_cells(row)["A study like the paper's could see"].startswith("0.00 to ")
