"""`compare` on simulated experiments. tests/benchmarks/experiments.py has many more of them."""

import functools
import math
import re

import numpy as np
import pandas as pd
import pytest
from scipy.stats import binom

import decision_waves as dw
from studies import SORTS, study
from workflows import COMMAND, PROJECT, call

pytestmark = pytest.mark.xdist_group("compare")
DESIGN = {1: 300, 8: 60}
DELAYED = "A delay of 0.5 s"
PAGE = (PROJECT / "docs/experiment.md").read_text(encoding="utf-8")


@functools.cache
def compared(sort):
    # With every flaw at once, it takes more trials to tell a delay from varied movement times.
    trials = study(sort, 1, DESIGN | {8: 180} if sort == "All five at once" else DESIGN)
    return trials, dw.compare(trials)


@pytest.mark.parametrize(
    ("sort", "following", "without_delay", "with_delay"),
    [
        ("No delay, movement times vary", True, True, True),
        ("No delay, skewed movement times", True, True, True),
        ("No delay, movement times in two clusters", True, True, True),
        ("No delay, a touchscreen", True, True, True),
        (DELAYED, True, False, True),
        ("All five at once", True, False, True),
        ("4 frames a second", True, False, True),
        ("Social drift of 0.4", True, False, False),
        ("70% copy the first", True, False, False),
        ("Independent", False, False, True),
    ],
)
def test_which_accounts_stand(sort, following, without_delay, with_delay):
    _, found = compared(sort)
    significant = found.tests.significant[["choose_alike", "waves", "delayed"]].tolist()
    assert significant == [following, not without_delay, not with_delay]
    if (truth := SORTS[sort].delay) is not None:
        # A 95% interval is four standard errors wide. How often it covers is tested below.
        assert abs(found.delay.value - truth) <= found.delay.high - found.delay.low < 0.4
        assert found.doubts == []
    assert following or found.delay.high == math.inf
    assert with_delay or np.isnan(found.delay).all()


def test_the_test_of_waves_pays_for_its_two_chances():
    assert compared(DELAYED)[1].tests.p_value["waves"] == 2 / 1000


@pytest.mark.parametrize(
    ("lone", "cause"),
    [
        (lambda times: np.linspace(1, 5, len(times)), "The lone fit is poor"),
        (lambda times: 1.5 * times, "Individuals may behave differently in company"),
    ],
)
def test_lone_trials_that_cannot_speak_for_the_groups_give_no_verdict_and_no_delay(lone, cause):
    trials, _ = compared(DELAYED)
    found = dw.compare(trials.assign(time=[*lone(trials.time[:300]), *trials.time[300:]]))
    assert found.doubts[0].startswith(cause)
    assert f"says? That cannot be judged. {cause}" in found.sentences[2]
    assert "No delay can be given" in found.sentences[3]
    assert np.isnan(found.delay).all()


def test_one_wild_time_is_pointed_at_and_hardly_moves_the_delay():
    trials, found = compared(DELAYED)
    wild = dw.compare(trials.assign(time=trials.time.mask(trials.index == 500, 120)))
    assert wild.delay.value == pytest.approx(found.delay.value, rel=0.05)
    assert "row 501" in wild.reading[-1]


def test_ranges_hold_95_percent_of_studies_and_the_error_of_the_lone_trials():
    trials = study("Independent", 1, {1: 100, 2: 400})
    ranges = dw.compare(trials).table.query("statistic == 'accuracy'").set_index("account")
    accuracy = trials.correct[:100].mean()
    error = math.sqrt(accuracy * (1 - accuracy) * (1 / 100 + 1 / 800))
    # From 999 studies, a width is good to 3%. That of an 80% range would be 35% less.
    assert ((ranges.high - ranges.low) / (3.92 * error)).to_numpy() == pytest.approx(1, abs=0.15)


@pytest.mark.slow
def test_the_delays_interval_covers_the_truth():
    found = [dw.compare(study("Movement times vary", seed, DESIGN)) for seed in range(20)]
    assert sum(each.delay.low <= 0.5 <= each.delay.high for each in found) >= binom.ppf(
        1e-3, 20, 0.95
    )
    assert sum(each.tests.significant["delayed"] for each in found) <= binom.isf(1e-3, 20, 0.05)


def test_the_tables_tell_the_accounts_apart_and_the_figure_shows_them():
    _, found = compared(DELAYED)
    lags = found.table.query("statistic == 'lag'").set_index("account")
    assert lags.high["waves"] < lags.observed["delayed"] < lags.low["independent"]
    curve = found.curve.query("choice == 'same' and 0.2 < lag < 0.3").groupby("account").first()
    assert curve.low["delayed"] < curve.observed["delayed"] < curve.low["waves"]
    *_, first, _, _, _, _, last = found.plot().axes
    assert first.lines[0].get_ydata() == pytest.approx(found.curve.observed[:160:4])
    assert last.get_xticklabels()[0].get_text() == "8\n(60)"


def test_the_order_of_the_rows_does_not_count_and_the_unit_of_time_only_scales():
    trials, found = compared(DELAYED)
    shuffled = dw.compare(trials.sample(frac=1, random_state=1), cores=2)
    assert shuffled.table.equals(found.table)
    assert (shuffled.delay, shuffled.sentences) == (found.delay, found.sentences)
    in_ms = dw.compare(trials.assign(time=1000 * trials.time))
    assert np.divide(in_ms.delay, 1000) == pytest.approx(found.delay, rel=1e-3)


@pytest.mark.parametrize(
    ("lone", "cause"),
    [
        (lambda rows: rows[:0], "there are none"),
        (lambda rows: rows.assign(correct=True), "needs some errors"),
        (lambda rows: rows.assign(correct=~rows.correct), "no better than chance"),
        (lambda rows: rows.assign(time=1), "the same time"),
    ],
)
def test_the_first_answer_needs_no_model(lone, cause):
    trials, fitted = compared(DELAYED)
    found = dw.compare(pd.concat([lone(trials[:300]), trials[300:]]))
    assert found.model is None
    assert cause in found.sentences[0]
    assert found.tests.observed["choose_alike"] == fitted.tests.observed["choose_alike"]
    assert "? Yes" in found.sentences[1]
    assert found.tests.loc[["waves", "delayed"], "significant"].isna().all()
    assert not [ax for ax in found.plot().axes if "model" in ax.get_title()]


def test_a_few_trials_are_too_few_to_tell():
    found = dw.compare(study("Independent", 1, {1: 20, 2: 3}))
    assert "too few to tell" in found.sentences[1]
    assert "not ruled out" not in found.sentences[2]


def test_the_command_prints_and_saves_the_librarys_results(tmp_path):
    trials = study(DELAYED, 1, {1: 100, 3: 15})
    own = trials.rename(columns={"time": "Latenz", "trial": "Runde", "group_size": "Schwarm"})
    own.loc[own.Latenz >= 6, ["Latenz", "correct"]] = 999, False
    own.to_csv(tmp_path / "my $fish.csv", sep=";", decimal=",", index=False)
    flags = "--column time=Latenz --column trial=Schwarm,Runde --deadline 6 --match item --seed 3"
    words = ("compare", "my $fish.csv", *flags.split(), "--non-decision-time", "0.4")
    printed, folder = call(*COMMAND, *words, cwd=tmp_path), tmp_path / "my $fish_comparison"
    found = dw.compare(trials, 0.4, seed=3, deadline=6, match="item")
    saved = " ".join((folder / "comparison.txt").read_text(encoding="utf-8").split())
    for text in (saved, " ".join(printed.split())):
        assert text.index("time from 'Latenz'") < text.index(" ".join(found.sentences))
    assert saved.startswith("Input: 'my $fish.csv' Columns")
    assert saved.endswith(found.methods)
    assert f"{dw.__version__} (seed 3)" in found.methods
    tables = {"": found.table, "_curve": found.curve, "_tests": found.tests.reset_index()}
    tables |= {"_agreement": found.agreement, "_groups": found.groups}
    for end, table in tables.items():
        stored = pd.read_csv(folder / f"comparison{end}.csv", dtype={"significant": "boolean"})
        pd.testing.assert_frame_equal(stored.fillna({"choice": ""}), table, check_dtype=False)
    assert (folder / "comparison.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_the_example_in_the_docs_gives_the_answers_that_they_show(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], {})
    shown = re.search(r"```text\n(.*?)```", PAGE, re.DOTALL)[1]
    # On another processor the runs may be another sample, which moves the numbers and details.
    answers = [re.findall(r"\?\s+(\w+)", text) for text in (capsys.readouterr().out, shown)]
    assert answers[0] == answers[1] == ["Yes", "The", "About"]
    assert (tmp_path / "my_figure.png").exists()


def test_the_recipes_in_the_docs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    _, from_wide, from_sides, by_condition = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    (tmp_path / "wide.csv").write_text(
        "trial,group_size,time1,correct1,time2,correct2\n1,1,2.5,1,,\n2,2,1.5,0,,\n3,2,1,1,2,1\n"
    )
    names = {"pd": pd, "dw": dw}
    exec(from_wide, names)
    assert "1 alone, 2 in groups of 2. In 1 of" in dw.compare(names["trials"]).reading[1]
    names["trials"] = pd.DataFrame({"choice": ["L", "R", None], "correct_side": "L"})
    exec(from_sides, names)
    assert names["trials"].correct.astype("boolean").tolist() == [True, False, pd.NA]
    parts = {"open": "70% copy the first", "wall": "Independent"}
    names["trials"] = pd.concat(study(s, 1, {8: 60}).assign(condition=c) for c, s in parts.items())
    exec(by_condition, names)
    assert re.findall(r"choices\? (\w+)", capsys.readouterr().out) == ["Yes", "There"]
