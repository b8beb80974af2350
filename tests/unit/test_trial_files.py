"""An experiment's trials as people save them, and the mistakes that they may hold."""

import csv
import re
import shlex

import numpy as np
import pandas as pd
import pytest

from decision_waves.experiment.reading import rows as reading

LONE = "".join(f"{n},1,{n}.5,{int(n > 2)}\n" for n in range(1, 13))
CLEAN = f"trial,group_size,time,correct\n{LONE}1,2,1.25,1\n1,2,2.25,0\nb,2,3.5,1\nb,2,3.5,1\n"
TRIALS = sorted(
    [[(n + 0.5, n > 2)] for n in range(1, 13)] + [[(1.25, 1), (2.25, 0)], [(3.5, 1), (3.5, 1)]]
)
BY_GROUP = "Shoal name,round,time,correct\nA,1,1,1\nA,1,2,0\nB,1,3,1\nB,1,4,1\nA,2,5,0\nA,2,6,1\n"


def trials_of(rows):
    """Each trial as its times and choices, with −1 for none."""
    pairs = (each[["time", "correct"]].fillna(-1) for _, each in rows.groupby("trial"))
    return sorted(sorted(each.itertuples(index=False, name=None)) for each in pairs)


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "trials.csv").write_bytes(text.encode(encoding))
        return trials_of(reading.read(tmp_path / "trials.csv", **options).rows)

    return read


def by_line(change):
    return "\n".join(map(change, CLEAN.splitlines()))


def with_notes(**notes):
    """The clean file with a column of notes, given by row as in row3=..."""
    lines = enumerate(CLEAN.splitlines(), 1)
    return "".join(f"{line},{notes.get(f'row{n}', 'note' * (n == 1))}\n" for n, line in lines)


def with_row_names(delimiter):
    header, *lines = CLEAN.replace(",", delimiter).splitlines()
    return "\n".join([header, *(f'"{n}"{delimiter}{line}' for n, line in enumerate(lines))])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', CLEAN),
        CLEAN.replace("2.25", '"2,25"'),
        "Café fish, time to choose\n\n" + CLEAN.replace("\nb", "\n,,,\n\nb"),
        "Run,3,Time,14:05\n" + CLEAN,
        "Choices by trial, group size, time\n" + CLEAN,
        "Trial, time, correct\nas scored from video\n" + CLEAN,
        by_line(lambda line: f"note, {line.replace(',', ' , ')},"),
        CLEAN.replace("trial,group_size,time,correct", "Run,Group Size,RT (s),CORRECT"),
        CLEAN.replace(",1\n", ",TRUE\n").replace(",0\n", ",no\n").replace("TRUE", "Yes", 3),
        "\n".join([CLEAN.split()[0], *CLEAN.split()[:0:-1]]),
        by_line(lambda line: line + (",run" if "time" in line else ",7")),
        with_row_names(","),
        with_row_names(" "),
        with_notes(row3="x" * 140_000, row4='"slow, then left;"'),
        with_notes(row3='"two lines,\nof 2"', row4='a 5" fish', row5='"very" slow'),
        CLEAN.replace("\nb", f"\n{CLEAN.split()[0]}\nb", 1),
        re.sub(r"\n\d+,1,", "\n1,1,", CLEAN),
    ],
    ids=range(20),
)
def test_a_file_saved_otherwise_gives_the_same_trials(read, text, encoding):
    limit = csv.field_size_limit()
    assert read(text, encoding) == TRIALS
    assert csv.field_size_limit() == limit


def test_a_table_gives_what_its_file_does(read, tmp_path):
    read(CLEAN)
    table = pd.read_csv(tmp_path / "trials.csv")
    table = table.astype({"correct": bool, "trial": "category"}).set_axis([0] * len(table))
    assert trials_of(reading.read(table).rows) == TRIALS


@pytest.mark.parametrize(
    ("cells", "times"),
    [
        ("479.044 1040.275 512", [479.044, 1040.275, 512]),
        ("479.044 663.120 512", [479.044, 663.12, 512]),
        ("479,044 1.040,275 1.200", [479.044, 1040.275, 1200]),
        ("1,040 1,200,000", [1040, 1.2e6]),
        ("1'040 1e3 663", [1040, 1000, 663]),
        ("1,040 0,812 999", [1.04, 0.812, 999]),
        ("1.040 2.345 2 85", [1.04, 2.345, 2, 85]),
    ],
)
def test_the_marks_are_decided_from_the_whole_column(read, cells, times):
    text = "".join(f"{n};{cell};1\n" for n, cell in enumerate(cells.split()))
    assert read(f"trial;time;correct\n{text}") == sorted([(time, 1)] for time in times)


def test_either_advice_settles_an_ambiguous_column_as_it_says(read):
    text = "trial;time;correct\n1;1,040;1\n2;2,500;1\n3;999;1\n"
    with pytest.raises(ValueError, match="row 2: time is '1,040'") as refusal:
        read(text)
    decimals, thousands = re.findall(r"as (\S+) for", str(refusal.value))
    assert read(text.replace("1,040", decimals)) == [[(1.04, 1)], [(2.5, 1)], [(999, 1)]]
    assert read(text.replace("1,040", thousands)) == [[(999, 1)], [(1040, 1)], [(2500, 1)]]
    assert read(text, deadline=6) == [[(-1, -1)], [(1.04, 1)], [(2.5, 1)]]


@pytest.mark.parametrize("dtype", [float, object])
def test_numbers_in_a_table_are_never_reinterpreted(dtype):
    times = [1.041, 663.0, 512.0, 479.0]
    table = pd.DataFrame({"trial": range(4), "time": np.array(times, dtype), "correct": 1})
    assert reading.read(table).rows.time.tolist() == times


@pytest.mark.parametrize("silent", [",", "NA,0", "3,", "30,0", "999,timeout"])
def test_one_who_never_chose_stays_in_the_trial_and_is_no_error(read, silent):
    found = read(f"{CLEAN}c,2,1,1\nc,2,{silent}\n", deadline=30)
    assert found == [[(-1, -1), (1, 1)], *TRIALS]


@pytest.mark.parametrize("names", [["Shoal name", "round"], "shoal name,ROUND"])
def test_several_columns_name_a_trial_whose_size_is_its_rows(read, names):
    expected = [[(1, 1), (2, 0)], [(3, 1), (4, 1)], [(5, 0), (6, 1)]]
    assert read(BY_GROUP, columns={"trial": names}) == expected
    with pytest.raises(ValueError, match="row 4: Shoal name is '', but a group's rows need"):
        read(BY_GROUP.replace("B", ""), columns={"trial": names})


def test_an_empty_column_cannot_pass_for_a_match():
    table = pd.DataFrame({"trial": 1, "time": [1, 2], "correct": 1, "item": None})
    with pytest.raises(ValueError, match="row 1: item is '', but a column that is matched"):
        reading.read(table, match="item")


def test_the_flag_in_a_refusal_mends_trials_that_are_numbered_within_groups(read):
    header, *lines = BY_GROUP.replace("Shoal name,round", "Becken,trial").splitlines()
    text = "\n".join([f"{header},group_size", *(f"{line},2" for line in lines)])
    with pytest.raises(ValueError, match="but 4 rows") as refusal:
        read(text)
    (advice,) = shlex.split(re.search("--column (.*), or in Python", str(refusal.value))[1])
    assert len(read(text, columns=dict([advice.split("=")]))) == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN + "b,2,1,1\n", "row 16: trial 'b' has a group_size of 2, but 3 rows"),
        (CLEAN + "c,3,1,1\n", "row 18: trial 'c' has a group_size of 3, but 1 row."),
        ("Title\n" + CLEAN.replace("2.25", "-2.25"), "row 16: time is '-2.25', but a time cannot"),
        (CLEAN.replace("2.25", "-1"), "never chose, leave the time blank"),
        (CLEAN.replace("2.25", "soon"), "row 15: time is 'soon', but it must be a number"),
        (CLEAN.replace("2.25,0", "2.25,2"), "row 15: correct is '2'"),
        (CLEAN.replace("b,2,", "b,2.5,"), "row 16: group_size is '2.5'"),
        (CLEAN.replace("\nb", "\n"), "row 16: trial is ''"),
        (CLEAN.replace("2.25", "2,25"), "row 15 has more cells than the header"),
        ("trial,time,correct\n1,1,5,1\n2,2,5,0\n", "row 2 has more cells than the header"),
        (re.sub(r"\.\d+", "00", CLEAN).replace("1200", '"1,200"'), "decimals or thousands"),
        (with_notes(row13='"slow'), 'line 13: a quote (") opens a cell and is not closed'),
        (with_notes(row3='"slow', row4='"fast'), "line 3: a quote"),
        (with_notes(row3='"slow', row9='late"'), "line 3: a quote"),
        ('"Fish\n' + CLEAN, "line 1: a quote"),
        (
            "Run,3,Time,14:05\n" + CLEAN.replace("time", "key_resp.rt"),
            "no column 'time'. The columns are 'trial', 'group_size', 'key_resp.rt', 'correct'. "
            "Say which to use with --column time=NAME",
        ),
        (
            CLEAN.replace("trial,", "round,").replace("time,correct", "resp.rt,resp.corr"),
            "no column 'trial' or 'time' or 'correct'. The columns are 'round', 'group_size', "
            "'resp.rt', 'resp.corr'. Say which to use with --column trial=NAME --column time=NAME "
            "--column correct=NAME (or --column choice=NAME, if no option is right), or in Python",
        ),
        (by_line(lambda line: line + (",rt" if "time" in line else ",7")), "'time' and 'rt'"),
        ("", "must be a CSV file whose header names trial"),
        ("PK\x03\x04\x00,a,b", "CSV file"),
        ("x" * (2**24 + 1), "too large; the limit is 16 MiB"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_mistake_is_named_with_its_row(read, text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        read(text)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"tme": "rt"}}, "Did you mean 'time'?"),
        ({"columns": ["time"]}, "columns must map roles to names"),
        ({"columns": {"time": "time,trial"}}, "only one column can be the time"),
        ({"columns": {"group_size": "N"}}, "no column 'N'. The columns are 'trial'"),
        ({"match": "item"}, "no column 'item'. The columns are 'trial'"),
        (
            {"columns": {"time": "Latency"}, "match": "item"},
            "--column time=NAME --match NAME, or in Python with columns= and match=.",
        ),
        ({"deadline": -1}, "deadline must be a positive"),
    ],
)
def test_a_wrong_option_is_named(read, options, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        read(CLEAN, **options)
