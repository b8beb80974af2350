"""The values behind the article's passages on the paper.

Each function serves the passage of its name in template.md. It returns that passage's values by
name, after it has checked every sign, order or threshold that the words there suppose.
"""

from typing import Any, TypeAlias

from decision_waves.article.named_results import NotAssessedError, Results

Values: TypeAlias = dict[str, Any]


def expect(holds: bool, premise: str) -> None:
    """Withhold a passage unless one of its premises holds."""
    if not holds:
        raise NotAssessedError(f"these results do not show that {premise}")


def the_three_findings(r: Results) -> Values:
    return {"findings": r.findings}


def the_first_finding(r: Results) -> Values:
    accuracy, time = r.accuracy, r.time
    expect(accuracy(1) < accuracy.between(2, 100).min(), "groups beat a lone agent's accuracy")
    expect(time(1) > time.between(2, 100).max(), "groups are faster than a lone agent")
    expect(r.reproduced("finite-optimum"), "a finite group beats an infinite one")
    return {"accuracy": accuracy, "time": time, "lead_of_500": r.measured("finite-optimum")}


def the_comparison_with_people(r: Results) -> Values:
    claim = "accuracy-like-people"
    expect(r.reproduced(claim), "the model gains as much as people do")
    return {"people": r.claim(claim).printed, "model": r.measured(claim)}


def the_second_finding(r: Results) -> Values:
    resets = r.expected("fig6", "runs_with_reset")
    after_wrong = r.expected("fig6", "runs_with_reset_given_wrong")
    expect(r.reproduced("resets-frequent"), "resets are frequent")
    expect(resets(10) > resets(100), "resets are commoner in small groups")
    commoner = all(after_wrong(size) > resets(size) for size in (10, 100))
    expect(commoner, "a wrong first choice makes resets commoner")
    return {"resets": resets, "after_wrong": after_wrong}


def the_bias_of_the_undecided(r: Results) -> Values:
    expect(r.reproduced("undecided-shared-offset"), "the undecided share a bias")
    return {}


def the_accuracy_of_the_undecided(r: Results) -> Values:
    first, undecided, early_in_own_group, early_in_any_group = (
        r.expected("who_loses", name)
        for name in (
            *("reset_first_accuracy", "reset_accuracy"),
            *("accuracy_before_reset", "accuracy_round0"),
        )
    )
    expect(first(2) > first(10) > first(100), "the first choice after a reset worsens with size")
    expect(undecided(2) < undecided(100), "the undecided as a whole get better with size")
    own, anywhere = early_in_own_group(100), early_in_any_group(100)
    expect(
        own < first(100) and undecided(100) < anywhere,
        "the undecided beat their own group's early choosers, but not those of all groups",
    )
    trends = r.our_words("inaccuracy-grows")
    return {"trends": trends, "early_in_own_group": own, "early_in_any_group": anywhere}


def the_differences_from_the_paper(r: Results) -> Values:
    followers, lone = r.expected("who_loses", "reset_followers_accuracy"), r.lone_accuracy
    expect(r.counts["not assessed"] == 0, "every statement could be tested")
    expect(r.claim("reset-others-worse").value > 0, "the other undecided beat a lone agent")
    expect(followers(3) > lone > followers(100), "the followers in wave 1 take the paper's course")
    expect(r.claim("splits-in-small-groups").value > 0, "splits are commoner in larger groups")
    expect(r.claim("undecided-total-bias").value > 0, "the undecided lean more to the right option")
    expect(
        r.claim("mean-time-100").verdict == "differs" and 0.065 < r.time(50) < 0.075,
        "the paper's time for groups of 100 is ours for groups of 50",
    )
    return {
        "tested": sum(r.counts.values()),
        "reproduced": r.counts["reproduced"],
        "lone": lone,
        "followers": followers,
        "splits": r.our_words("splits"),
        "time": r.time,
    }
