"""What `compare` says that it read, and the mistakes that it points at."""

import numpy as np
import pandas as pd
import pytest

from decision_waves.experiment.reading.report import report
from decision_waves.experiment.reading.rows import read


def clean(seed=1):
    rng, rows = np.random.default_rng(seed), 300
    trial = np.r_[np.arange(100), 100 + np.arange(200) // 4]
    return pd.DataFrame(
        {"trial": trial, "time": 0.4 + rng.wald(2.8, 4, rows), "correct": rng.random(rows) < 0.8}
    )


def test_a_clean_file_gets_two_lines():
    assert report(read(clean().assign(item=1, condition="wall"), match="condition")) == [
        "Columns: trial from 'trial', group size from the rows of each trial, time from 'time', "
        "correct from 'correct'. Matched by 'condition'. Ignored: 'item' (constant).",
        "Trials kept from 300 rows: 100 alone, 50 in groups of 4.",
    ]


@pytest.mark.parametrize("decimals", [0, 1, 6])
def test_long_tails_rounding_and_waves_get_no_warning(decimals):
    for trials in map(clean, range(10)):
        times = trials.time.groupby(trials.trial).transform("max").round(decimals) + 1
        assert len(report(read(trials.assign(time=times)))) == 2


def test_every_row_is_accounted_for():
    trials = clean().assign(note="").astype({"correct": float})
    trials.loc[[0, 100, 101, 102, 103, 104], "time"] = 99
    trials.loc[300] = [None, None, None, "lunch"]
    assert report(read(trials, deadline=99))[1] == (
        "Trials kept from 300 rows: 100 alone, 49 in groups of 4 (1 more left out, as nobody "
        "chose). In 6 of the rows the individual never chose before the deadline of 99, which is "
        "not an error. Skipped for holding no trial: row 301."
    )


def with_times(change):
    return lambda trials: trials.assign(time=change(trials))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (with_times(lambda t: t.time.mask(t.index == 6, 120)), "are in row 7 (up to 120)"),
        (with_times(lambda t: t.time.mask(t.trial < 100, 60 * t.time)), "different units"),
        (lambda t: t.assign(Latency=t.time + 1), "give --column time=Latency"),
        (lambda t: t.assign(**{"key_resp.rt": t.time / 2}), "give --column time=key_resp.rt"),
        (lambda t: t.assign(item=(t.trial % 3).where(t.trial != 100)), "blank in rows 101, 102"),
    ],
)
def test_what_looks_like_a_mistake_gets_one_warning(change, words):
    (warning,) = report(read(change(clean())))[2:]
    assert warning.startswith("Warning: ")
    assert words in warning


def test_a_column_that_is_plainly_not_the_time_is_not_questioned():
    trials = clean()
    others = {
        "time_of_day": "morning",
        "time_limit": 6,
        "stimulus_time": trials.trial % 3,
        "clock_time": 1e6 + 10 * trials.trial + trials.time,
    }
    assert len(report(read(trials.assign(**others)))) == 2


def test_a_column_that_was_named_is_not_questioned():
    assert len(report(read(clean().assign(Latency=clean().time), {"time": "Latency"}))) == 2


@pytest.mark.parametrize("order", ["trial", "member", "time"])
def test_what_differs_between_members_gets_no_warning_in_any_order_of_the_rows(order):
    trials = clean().assign(member=np.arange(300) % 4, sex=list("fm") * 150)
    assert len(report(read(trials.sort_values(order, kind="stable")))) == 2
