"""`compare` on simulated experiments. tests/benchmarks/experiments.py has many more of them."""

import functools
import math
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.experiment import accounts, lone_fit
from decision_waves.experiment.reading import read
from decision_waves.experiment.trials import ACCURACY, gather
from statistical import Z
from studies import AGENTS, DELAYS, NON_DECISION_TIME, scores, study
from workflows import COMMAND, PROJECT, call

pytestmark = pytest.mark.xdist_group("compare")
SMALL = {"lone": 200, "groups": 20, "sizes": (2, 4)}


@functools.cache
def compared(account):
    trials = study(account, 1, **SMALL)
    return trials, dw.compare(trials)


@pytest.mark.parametrize("account", DELAYS)
def test_ranges_and_intervals_cover_the_truth_and_the_answers_are_right(account):
    found = pd.DataFrame(scores(account, seed, **SMALL) for seed in range(4))
    assert found["ranges cover"].mean() > 0.95 - Z * math.sqrt(0.95 * 0.05 / 32)
    assert found["delay covered"].sum() >= 3
    assert found[["wrong answer", "too few", "false warning"]].to_numpy().sum() <= 1


def test_the_ranges_tell_the_accounts_apart_and_the_delay_is_bounded():
    _, found = compared("delayed")
    lags = found.table.query("statistic == 'lag' and group_size == 4").set_index("account")
    assert lags.high["waves"] < lags.observed["delayed"] < lags.low["independent"]
    assert 0 < found.delay.low < found.delay.value < found.delay.high < 3 * DELAYS["delayed"]
    assert len(found.plot().axes) == 4


def test_independent_individuals_get_no_upper_bound():
    _, found = compared("independent")
    assert found.delay.low > 1 < found.delay.high == math.inf
    assert "independent individuals" in found.sentences[1]
    assert "no upper bound" in found.sentences[3]


def test_the_order_of_the_rows_does_not_count_and_the_unit_of_time_only_scales():
    trials, found = compared("delayed")
    shuffled = dw.compare(trials.sample(frac=1, random_state=1), cores=2)
    assert shuffled.table.equals(found.table)
    assert (shuffled.delay, shuffled.sentences) == (found.delay, found.sentences)
    in_ms = dw.compare(trials.assign(time=1000 * trials.time))
    assert np.divide(in_ms.delay, 1000) == pytest.approx(found.delay, rel=1e-3)


def lone_fit_of(trials, given=None):
    gathered, rng = gather(read(trials).rows), np.random.default_rng(1)
    return gathered, lone_fit.fit(gathered, given, rng), rng


def test_the_lone_fit_finds_the_truth_within_its_errors_and_takes_a_given_shift():
    trials = study("waves", 1, lone=4000, sizes=(2,))
    _, lone, _ = lone_fit_of(trials)
    for found, truth in ((lone.accuracy, 0.8), (lone.non_decision_time, NON_DECISION_TIME)):
        assert abs(found[0] - truth) < Z * found[1:].std() < truth
    assert lone_fit_of(trials, 0.25)[1].non_decision_time == pytest.approx(0.25)
    for wrong in (-1, 400):
        with pytest.raises(ValueError, match="non_decision_time"):
            lone_fit_of(trials, wrong)


def test_ranges_hold_the_error_of_the_lone_trials_as_well_as_the_groups():
    trials, lone, rng = lone_fit_of(study("waves", 1, lone=50, groups=500, sizes=(2,)))
    modelled = accounts.Modelled(trials, lone, 1, rng, 1, lambda _: None).studies(math.inf)
    variance = lone.accuracy[0] * (1 - lone.accuracy[0]) * (1 / 50 + 1 / 1000)
    for studies in (accounts.independent(trials, lone, rng), modelled):
        assert studies[:, 0, ACCURACY].std() == pytest.approx(math.sqrt(variance), rel=0.25)


def test_fast_guesses_spoil_the_lone_fit_but_not_the_first_answer():
    trials = study("independent", 1, lone=600, groups=30, sizes=(4,))
    guessing = np.random.default_rng(1).random(len(trials)) < 0.15
    found = dw.compare(trials.assign(time=np.where(guessing, 0.2, trials.time + 4)))
    assert "no sign" in found.sentences[1]
    assert found.sentences[4].startswith("Warning: the lone fit is poor")


def test_individuals_who_are_merely_faster_in_company_are_not_called_followers():
    trials = study("independent", 1, sizes=(4,), groups=40)
    found = dw.compare(
        trials.assign(time=trials.time.where(trials.group_size == 1, trials.time / 2))
    )
    assert "Yes" not in found.sentences[1]
    assert "behave differently in company" in found.sentences[-1]


def test_groups_that_always_agree_though_they_lag_do_not_fit_the_model():
    trials = study("delayed", 1, sizes=(8,), groups=40)
    copied = trials.groupby(["group_size", "trial"]).correct.transform("first")
    answer = dw.compare(trials.assign(correct=copied)).sentences[2]
    assert "No, not even with a delay" in answer
    assert "all members agree more often" in answer


def test_a_few_trials_are_too_few_to_tell():
    found = dw.compare(study("delayed", 1, lone=20, groups=3, sizes=(2,)))
    assert all("too few to tell" in answer for answer in found.sentences[1:3])


def test_the_command_prints_and_saves_the_librarys_results(tmp_path):
    model = replace(AGENTS, delay=0.5)
    trials = pd.concat(dw.simulate(model, n, runs).choices for n, runs in ((1, 100), (3, 15)))
    trials.iloc[-1, 2] = np.nan
    trials.to_csv(tmp_path / "my $fish.csv", sep=";", decimal=",", index=False)
    flags = ("--non-decision-time", "0", "--seed", "3")
    printed = call(*COMMAND, "compare", "my $fish.csv", *flags, cwd=tmp_path)
    found, folder = dw.compare(trials, 0, seed=3), tmp_path / "my $fish_comparison"
    assert " ".join(str(found).split()) in " ".join(printed.split())
    assert "1 individual never chose" in printed
    pd.testing.assert_frame_equal(pd.read_csv(folder / "comparison.csv"), found.table)
    assert (folder / "comparison.png").read_bytes().startswith(b"\x89PNG")
    again = call(*COMMAND, "compare", "comparison.csv", "-o", ".", cwd=folder, fails=True)
    assert "would replace comparison.csv" in again


def test_the_example_in_the_docs_gives_the_answers_that_they_show(tmp_path, monkeypatch, capsys):
    page = (PROJECT / "docs/experiment.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    shown = re.search(r"```text\n(.*?)```", page, re.DOTALL)[1]
    # On another processor the runs may be another sample, which moves the numbers and details.
    answers = [re.findall(r"\?\s+(\w+)", text) for text in (capsys.readouterr().out, shown)]
    assert answers[0] == answers[1] == ["Yes", "Yes", "About"]
    assert (tmp_path / "my_figure.png").exists()
