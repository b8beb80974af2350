"""One study, written in any dialect, gives the same trials or a refusal that names the cause."""

import csv
import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from decision_waves.experiment.reading.rows import read

TRIALS = [0, 1, 2, 3, 4, 4, 5, 5, 6, 6, 6]
MILLISECONDS = [663, 85, 1040, 12500, 712, 2345, 479, 1000, 3200, 908, 1999]
CORRECT = [1, 0, 1, 1, 0, 0, 1, 1, 1, 0, 1]
NOTES = ["", "slow, then left;", 'a 5" fish', "two\nlines", "é\t|", "1,5"]
TITLES = ["", "Run,3,Time,14:05\n", "Choices by trial, group size, time\n\n", "# fish; 2 tanks\n"]


@settings(max_examples=150, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
@given(
    delimiter=st.sampled_from(",;\t|"),
    marks=st.sampled_from([(".", ""), (",", ""), (".", ","), (",", "."), (",", " "), (".", "'")]),
    unit=st.sampled_from([(1, 0), (1, 1), (1, 3), (1000, 3), (1000, 4)]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    title=st.sampled_from(TITLES),
    words=st.sampled_from([("0", "1"), ("FALSE", "TRUE"), ("no", "Yes")]),
    notes=st.lists(st.sampled_from(NOTES), min_size=len(TRIALS), max_size=len(TRIALS)),
    order=st.permutations(range(5)),
    trailing=st.integers(0, 2),
    unclosed=st.sampled_from([False, False, False, True]),
)
def test_any_dialect(
    tmp_path_factory,
    *,
    delimiter,
    marks,
    unit,
    quoting,
    line_end,
    encoding,
    title,
    words,
    notes,
    order,
    trailing,
    unclosed,
):
    (per_unit, decimals), local = unit, str.maketrans(dict(zip(".,", marks, strict=True)))
    rows = [["Shoal", "round", "Latency", "ok", "note"]]
    for trial, time, correct, note in zip(TRIALS, MILLISECONDS, CORRECT, notes, strict=True):
        written = f"{time / per_unit:,.{decimals}f}".translate(local)
        rows.append([f"g{trial // 2}", trial % 2, written, words[correct], note])
    rows[5][4] = "OPEN" if unclosed else rows[5][4]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator="\n")
    writer.writerows([row[place] for place in order] + [""] * trailing for row in rows)
    content = title + text.getvalue().replace('"OPEN"', "OPEN").replace("OPEN", '"slow')
    path = tmp_path_factory.getbasetemp() / "dialect.csv"
    path.write_bytes(content.replace("\n", line_end).encode(encoding))
    columns = {"trial": ["Shoal", "round"], "time": "Latency", "correct": "ok"}
    if unclosed:
        with pytest.raises(ValueError, match=r"line \d+: a quote"):
            read(path, columns)
        return
    if unit == (1, 0) and marks[1] in (".", ","):  # 1.040 beside just a few such as 663
        with pytest.raises(ValueError, match="marks decimals or thousands"):
            read(path, columns)
        return
    found = read(path, columns).rows
    assert pd.factorize(found.trial)[0].tolist() == TRIALS
    assert found.correct.tolist() == CORRECT
    np.testing.assert_allclose(found.time * per_unit, MILLISECONDS)
