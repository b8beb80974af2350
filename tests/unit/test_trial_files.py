"""An experiment's trials as people save them, and the mistakes that they may hold."""

import re

import numpy as np
import pandas as pd
import pytest

from decision_waves.experiment.reading import read_rows
from decision_waves.experiment.trials import gather

LONE = "".join(f"{n},1,{n}.5,{int(n > 2)}\n" for n in range(1, 13))
CLEAN = f"trial,group_size,time,correct\n{LONE}1,2,1.25,1\n1,2,2.25,0\nb,2,3.5,1\nb,2,3.5,1\n"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "trials.csv").write_bytes(text.encode(encoding))
        return gather(read_rows(tmp_path / "trials.csv"))

    return read


def test_the_statistics_of_a_small_file(read):
    trials = read(CLEAN)
    assert (trials.counts, trials.lone_correct.sum(), trials.lone_times[0]) == ({2: 2}, 10, 1.5)
    assert trials.observed.tolist() == [[2.375, 0.75, 0.5, 0.5]]


def by_line(change):
    return "\n".join(map(change, CLEAN.splitlines()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', CLEAN),
        "Café fish, time to choose\n\n" + CLEAN.replace("\nb", "\n,,,\n\nb"),
        by_line(lambda line: f"note, {line.replace(',', ' , ')},"),
        CLEAN.replace("trial,group_size,time,correct", "Run,Group Size,RT (s),CORRECT"),
        CLEAN.replace(",1\n", ",TRUE\n").replace(",0\n", ",no\n").replace("TRUE", "Yes", 3),
        "\n".join([CLEAN.split()[0], *CLEAN.split()[:0:-1]]),
        by_line(lambda line: line + (",run" if "time" in line else ",7")),
    ],
    ids=range(9),
)
def test_a_file_saved_otherwise_gives_the_same_trials(read, text, encoding):
    np.testing.assert_equal(read(text, encoding), read(CLEAN))


def test_a_table_gives_what_its_file_does(read, tmp_path):
    from_file, table = read(CLEAN), pd.read_csv(tmp_path / "trials.csv")
    table = table.astype({"correct": bool, "trial": "category"}).set_axis([0] * len(table))
    np.testing.assert_equal(gather(read_rows(table)), from_file)


@pytest.mark.parametrize("silent", [",", "NA,0", "30,"])
def test_a_trial_in_which_someone_never_chose_is_counted_and_left_out(read, silent):
    trials = read(f"{CLEAN}c,2,1,1\nc,2,{silent}\nd,1,{silent}\n")
    assert (trials.never_chose, trials.left_out) == (2, 2)
    np.testing.assert_equal(trials[:4], read(CLEAN)[:4])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN + "b,2,1,1\n", "row 16: trial 'b' has a group_size of 2, but 3 rows"),
        (CLEAN + "c,3,1,1\n", "row 18: trial 'c' has a group_size of 3, but 1 row."),
        ("Title\n" + CLEAN.replace("2.25", "-2.25"), "row 16: time is '-2.25', but a time cannot"),
        (CLEAN.replace("2.25", "soon"), "row 15: time is 'soon', but it must be a number"),
        (CLEAN.replace("2.25,0", "2.25,2"), "row 15: correct is '2'"),
        (CLEAN.replace("b,2,", "b,2.5,"), "row 16: group_size is '2.5'"),
        (CLEAN.replace("\nb", "\n"), "row 16: trial is ''"),
        (CLEAN.replace("2.25", "2,25"), "row 15 has more cells than the header"),
        (re.sub(r"\.\d+", "00", CLEAN).replace("1200", '"1,200"'), "could be in thousands"),
        (CLEAN.replace(LONE, ""), "there are no lone trials"),
        (CLEAN[: CLEAN.index("1,2,1.25")], "no trials of groups"),
        (re.sub(r"(,1,[3-6].5),1", r"\1,0", CLEAN), "50% in 12 trials, which is no better than"),
        (CLEAN.replace(".5,0", ".5,1"), "lone accuracy is 100%"),
        (re.sub(r",1,\d+\.5", ",1,2", CLEAN), "all lone trials have the same time"),
        (CLEAN.replace("group_size", "fish"), "no column 'group_size' among trial, fish"),
        (by_line(lambda line: line + (",rt" if "time" in line else ",7")), "'time' and 'rt'"),
        (CLEAN.split()[0], "there are no lone trials"),
        ("", "must be a CSV file whose header names trial"),
        ("PK\x03\x04\x00", "CSV file"),
        ("x" * (2**25 + 1), "too large; the limit is 32 MiB"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_mistake_is_named_with_its_row(read, text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        read(text)
