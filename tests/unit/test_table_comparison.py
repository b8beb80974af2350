"""What may differ between two samples of one table, and what may not."""

import pytest

from decision_waves.pipeline.checking.tables import compare_tables
from decision_waves.storage import columns

HEADER = "group_size,best,best_alternatives,lead,standard_error,cost\n"
ROW = "10,300,300; 500,0.5,0.01,2"


@pytest.fixture
def compare(tmp_path):
    def compare(ours, theirs=(ROW,), resampled=True):
        for name, rows in (("ours", ours), ("theirs", theirs)):
            (tmp_path / name).write_text(HEADER + "\n".join(rows))
        return compare_tables(tmp_path / "ours", tmp_path / "theirs", resampled)

    return compare


def test_an_error_belongs_to_the_column_that_it_names_or_else_to_the_one_before():
    header = ["a", "standard_error", "b", "c", "peak_standard_error", "b_standard_error"]
    assert columns.estimates(header) == {
        "a": "standard_error",
        "c": "peak_standard_error",
        "b": "b_standard_error",
    }


@pytest.mark.parametrize(
    ("row", "passes"),
    [
        ("10,300,300; 500,0.57,0.01,2", True),  # 4.9 errors of a difference
        ("10,300,300; 500,0.572,0.01,2", False),
        ("10,300,300; 500,0.572,0.016,2", False),  # its own error does not count
        ("10,300,300; 500,0.51,0.016,2", True),
        ("10,300,300; 500,0.51,0.017,2", False),
        ("10,300,300; 500,0.5,0.011,2", True),
        ("10,300,300; 500,0.5,0.012,2", False),  # so many other runs would have moved the value
        ("10,300,300; 500,0.51,0.006,2", False),
        ("10,300,300; 500,0.51,0.01,2.001", False),
        ("10,300,300,0.51,0.01,2", True),
        ("10,300,500,0.51,0.01,2", False),
        ("10,500,300; 500,0.5,0.01,2", False),  # a pick cannot change if no estimate has
        ("10,500,300; 500,0.51,0.01,2", True),
        ("10,500,300; 500,0.9,0.01,2", False),  # nothing is known to depend on this pick
        ("10,700,300; 700,0.51,0.01,2", False),
        ("11,500,300; 500,0.51,0.01,2", False),
        ("10,500,300; 500,,0.01,2", False),
    ],
)
def test_each_cell_gets_the_room_that_its_column_allows(compare, row, passes):
    assert (compare([row]) == []) == passes
    assert compare([row], resampled=False)


@pytest.mark.parametrize("lead", [0.48, 0.52])
def test_a_shift_that_is_small_in_each_row_is_caught_in_many(compare, lead):
    def rows(lead, sizes):
        return [f"{size},1,1,{lead},0.01,2" for size in sizes]

    assert "one way" in compare(rows(lead, range(20)), rows(0.5, range(20)))[0]
    assert compare(rows(lead, [3] * 20), rows(0.5, [3] * 20)) == []


def test_large_whole_numbers_and_exact_values_get_no_room(compare):
    assert compare(["1000001,1,1,0.5,0,2"], ["1000000,1,1,0.5,0,2"])
    assert compare(["1,1,1,0.5001,0,2"], ["1,1,1,0.5,0,2"])


TABLE = "series,group_size,value,standard_error,x\nθ,2,0.5,0.01,\nθ,10,0.25,0.01,\nb,2,1e-05,0,3\n"


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n") + "\r\n\r\n",
        lambda text: "\n".join([text.split()[0], *text.split()[:0:-1]]),
        lambda text: "\n".join(",".join(line.split(",")[::-1]) for line in text.split()),
    ],
    ids=["empty lines", "order of rows", "order of columns"],
)
def test_line_ends_and_order_do_not_count_but_numbers_do(tmp_path, save):
    (tmp_path / "ours").write_text(TABLE, encoding="utf-8")
    for table in (TABLE, TABLE.replace("0.25", "0.26"), TABLE.replace(",2,0.5,", ",10,0.5,")):
        (tmp_path / "theirs").write_bytes(save(table).encode())
        problems = compare_tables(tmp_path / "ours", tmp_path / "theirs")
        assert bool(problems) == (table != TABLE)


@pytest.mark.parametrize("second", ["20,500,300; 500,0.5,0.01,2", "20,700,300; 500,0.51,0.01,2"])
def test_each_changed_pick_needs_its_own_excuse(compare, second):
    theirs = [ROW, ROW.replace("10", "20")]
    assert "best differs in 1 of 2" in compare(["10,500,300; 500,0.51,0.01,2", second], theirs)[0]
