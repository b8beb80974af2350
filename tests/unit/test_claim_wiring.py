"""Claims recomputed from their words and from raw events, with none of the project's statistics."""

import functools
import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from claim_evidence import CLAIMS, evidence
from decision_waves.claims import evidence as ranges
from decision_waves.claims.verdicts import judge
from statistical import Z

pytestmark = pytest.mark.xdist_group("controls")
RUNS, BATCHES = 8000, 40
LONE_ACCURACY, LONE_TIME = 1 / (1 + math.exp(-1)), math.tanh(0.5)
GROUPS = [*range(2, 21), 25, 30, 35, *range(40, 101, 10)]
LARGER, SHOWN = GROUPS[19:], [5, 10, 15, 20, 50]


@functools.cache
def runs(size, drift=1.0):
    """A row for each run. What it lacks, such as a reset, is NaN or 0."""
    result = dw.simulate(dw.Model(drift=drift), size, RUNS, seed=7)
    events = result.events.eval("right = decided * (choice > 0)").eval("spent = decided * time")
    opening, later = events.query("round == 0"), events.query("round > 0")
    agents = result.undecided.eval("negative = private_belief < 0").groupby("run")
    columns = {
        "right": events.groupby("run").right.sum(),
        "spent": events.groupby("run").spent.sum(),
        "rounds": events.groupby("run")["round"].max() + 1,
        "first_time": opening.groupby("run").time.first(),
        "first_right": opening.groupby("run").right.first(),
        "left": opening.groupby("run").undecided.last(),
        "last_wave": opening.query("decided > 0").groupby("run").wave.max(),
        "followed": opening.query("wave == 1").groupby("run").decided.sum(),
        "later_right": later.groupby("run").right.sum(),
        "next_right": later.groupby("run").right.first(),
        "belief_sum": agents.total_belief.sum(),
        "negative": agents.negative.sum(),
    }
    table = pd.DataFrame(columns).fillna(0).assign(n=size)
    table["beyond_spread"] = agents.total_belief.mean().abs() - agents.total_belief.std()
    return table.assign(reset=1.0 * (table.left > 0), split=1.0 * (table.right % size > 0))


def ratio(counted, out_of="1", among="n > 0", drift=1.0):
    """A function of size, which gives a value for each batch of runs."""

    def at(size):
        table = runs(size, drift).query(among)
        sums = table.assign(a=table.eval(counted), b=table.eval(out_of))[["a", "b"]]
        sums = sums.groupby(table.index % BATCHES).sum()
        return (sums.a / sums.b).to_numpy()

    return at


def less(first, second):
    return lambda size: first(size) - (second(size) if callable(second) else second)


def wrong_less_right(counted, out_of="1"):
    return less(*(ratio(counted, out_of, f"first_right == {each}") for each in (0, 1)))


def mean(series, sizes):
    return np.mean([series(size) for size in sizes], axis=0)


def slope(series, sizes):
    return np.polyfit(np.log(sizes), [series(size) for size in sizes], 1)[0]


accuracy, time, resets = ratio("right", "n"), ratio("spent", "n"), ratio("reset")
undecided, first_of_them = ratio("later_right", "left"), ratio("next_right", "reset")
other_undecided = ratio("later_right - next_right", "left - reset")
behind = less(undecided, ratio("right - later_right", "n - left"))
behind_own = less(undecided, ratio("right - later_right", "n - left", among="left > 0"))
others = ratio("right - first_right", "n - 1")
# Wave 1 takes exactly those whose private belief is on the first choice's side.
saw_negative = ratio("first_right * (n - 1 - followed) + (1 - first_right) * followed", "n - 1")
done = "reset == 0 and last_wave <= 2"

# A function stands for a claim about each of several sizes, and is asked for the one shown.
WORDS = {
    "groups-faster": less(time, LONE_TIME),
    "groups-more-accurate": less(accuracy, LONE_ACCURACY),
    "resets-frequent": (mean, resets, GROUPS),
    "resets-fall": (slope, resets, GROUPS),
    "resets-after-wrong": wrong_less_right("reset"),
    "undecided-private-bias": (mean, less(ratio("negative", "left"), saw_negative), SHOWN),
    "undecided-shared-offset": ratio("beyond_spread", among="left > 1"),
    "undecided-worse-than-lone": (mean, less(undecided, LONE_ACCURACY), GROUPS[1:]),
    "undecided-worse-than-earlier": (mean, behind, GROUPS[1:]),
    "undecided-worse-than-own-group": (mean, behind_own, GROUPS[1:]),
    "late-worse-in-any-group": (mean, behind, GROUPS[1:]),
    "late-ever-worse-in-own-group": (slope, behind_own, GROUPS),
    "undecided-first-worse": (mean, less(first_of_them, LONE_ACCURACY), GROUPS[1:]),
    "undecided-decline": (slope, undecided, GROUPS),
    "undecided-fall-behind": (slope, behind, GROUPS),
    "undecided-first-declines": (slope, first_of_them, GROUPS),
    "mean-time-100": (mean, time, [100]),
    "times-converge": (slope, less(time, ratio("first_time")), GROUPS),
    "others-improve": (slope, others, GROUPS),
    "accuracy-7-to-10": (mean, accuracy, range(7, 11)),
    "accuracy-like-people": (mean, ratio("right", "n", drift=math.log(74 / 26)), range(3, 18)),
    "all-correct-recovers": (slope, ratio("right == n"), LARGER),
    "dissent-from-right-falls": (slope, ratio("split", among="first_right == 1"), LARGER),
    "dissent-from-wrong-rises": (slope, ratio("split", among="first_right == 0"), LARGER),
    "splits-common": (mean, ratio("split"), GROUPS),
    "splits-in-small-groups": (slope, ratio("split"), GROUPS),
    "splits-after-wrong": wrong_less_right("split"),
    "majority-improves": (slope, ratio("2 * right > n"), [1, *GROUPS]),
    "undecided-agents-3": (mean, ratio("left", "n"), [3]),
    "undecided-runs-3": (mean, resets, [3]),
    "wave3-share": (mean, ratio("reset == 0 and last_wave >= 3"), GROUPS[3:]),
    "wrong-first-fewer-follow": wrong_less_right("followed", "n"),
    "wrong-first-more-undecided": wrong_less_right("left", "n"),
    "wrong-first-not-done": ratio(done, among="first_right == 0"),
    "right-first-done-small": (mean, ratio(done, among="first_right == 1"), range(2, 21)),
    "slim-majority": ratio("n / 2 <= left <= n / 2 + 2", "reset"),
    "slim-majority-strict": ratio("n / 2 < left <= n / 2 + 2", "reset"),
    "no-strong-majority-any": ratio("left >= 0.75 * n", "1 / 10000"),
    "belief-skew": ratio("belief_sum", "left"),
    "reset-accuracy-large": (mean, first_of_them, range(50, 101, 10)),
    "reset-others-better": (mean, less(other_undecided, LONE_ACCURACY), range(3, 21)),
    "reset-others-worse": (mean, less(other_undecided, LONE_ACCURACY), [80, 90, 100]),
    "resets-repeat": (mean, ratio("rounds > 2", "reset"), GROUPS[1:]),
}


def score(claim):
    """By how many standard errors a claim's value misses its words."""
    row, words = judge(claim, *evidence()), WORDS[claim.name]
    batches = words(int(row["at"].split()[-1])) if callable(words) else words[0](*words[1:])
    ours = (row["high"] - row["value"]) / ranges.Z
    error = math.hypot(ours, batches.std(ddof=1) / math.sqrt(BATCHES))
    return abs(row["value"] - batches.mean()) / error


@pytest.mark.parametrize("name", WORDS)
def test_a_claim_measures_what_its_words_say(name):
    assert score(CLAIMS[name]) < Z


@pytest.mark.parametrize(
    ("name", "series"),
    [
        ("undecided-decline", "reset_first_accuracy"),
        ("undecided-worse-than-lone", "reset_others_accuracy"),
        ("resets-frequent", "runs_with_reset_given_right"),
        ("accuracy-7-to-10", "majority_accuracy"),
        ("undecided-agents-3", "runs_with_reset"),
    ],
)
def test_a_claim_wired_to_a_neighbouring_series_is_caught(name, series):
    assert score(replace(CLAIMS[name], series=series)) > Z
