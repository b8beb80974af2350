"""`compare` replaces only files that it saved itself, from the same trials."""

import pytest

from decision_waves.cli import own_files
from workflows import COMMAND, call


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("comparison.csv", "group_size,statistic,account,observed,low,high\n"),
        ("comparison.txt", "Alone, individuals were right in 81% of 400 trials. My notes."),
    ],
)
def test_the_command_stops_before_any_work_at_a_file_of_the_users(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    said = call(*COMMAND, "compare", "absent.csv", "-o", ".", cwd=tmp_path, fails=True)
    assert f"would replace {name}, which is your own" in said
    assert [file.read_text() for file in tmp_path.iterdir()] == [content]


@pytest.fixture
def saved(tmp_path):
    trials, files = tmp_path / "my trials.csv", [tmp_path / "a.txt", tmp_path / "b.png"]
    for file in (trials, *files):
        file.write_text(file.name)
    own_files.record(trials, files)
    return trials, files


def test_saved_files_may_be_replaced_until_they_are_edited(saved):
    own_files.refuse_others(*saved)
    saved[1][0].write_text("My notes.")
    with pytest.raises(ValueError, match=r"a\.txt, which is your own or has been edited"):
        own_files.refuse_others(*saved)


def test_the_same_trials_may_be_corrected_or_moved_but_others_replace_nothing(saved, tmp_path):
    trials, files = saved
    (tmp_path / "b").mkdir()
    other = tmp_path / "b" / trials.name
    other.write_text(trials.read_text())
    own_files.refuse_others(other, files)
    for file in (trials, other):
        file.write_text("other rows")
    own_files.refuse_others(trials, files)
    with pytest.raises(ValueError, match=r"a\.txt, which was not made from .*my trials\.csv"):
        own_files.refuse_others(other, files)
