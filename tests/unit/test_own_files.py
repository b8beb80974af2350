"""`compare` replaces only files that it saved itself."""

import pytest

from decision_waves.cli import own_files
from workflows import COMMAND, call

OF_1_4_0 = {
    "comparison.csv": b"group_size,statistic,account,observed,low,high\n2,lag,waves,1,0,2\n",
    "comparison.png": b"\x89PNG\r\n",
    "comparison.txt": b"Alone, individuals were right in 81% of 400 trials",
}


@pytest.mark.parametrize("name", OF_1_4_0)
def test_the_command_stops_before_any_work_at_a_file_of_the_users(tmp_path, name):
    (tmp_path / name).write_text("mine")
    said = call(*COMMAND, "compare", "absent.csv", "-o", ".", cwd=tmp_path, fails=True)
    assert f"would replace {name}, which is your own" in said
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


def test_saved_files_may_be_replaced_until_they_are_edited(tmp_path):
    files = [tmp_path / name for name in OF_1_4_0]
    for file in files:
        file.write_bytes(OF_1_4_0[file.name])
    own_files.refuse_others(tmp_path, files)
    own_files.record(*files)
    own_files.refuse_others(tmp_path, files)
    files[2].write_bytes(files[2].read_bytes() + b" My notes.")
    with pytest.raises(ValueError, match=r"comparison\.txt, which is your own or has been edited"):
        own_files.refuse_others(tmp_path, files)


def test_a_folder_of_1_4_0_may_have_lost_its_picture(tmp_path):
    files = [tmp_path / name for name in OF_1_4_0]
    table, picture, text = files
    for file in (table, text):
        file.write_bytes(OF_1_4_0[file.name])
    own_files.refuse_others(tmp_path, files)
    # Any picture begins as ours did, so it is ours only beside the other two.
    table.unlink()
    text.unlink()
    picture.write_bytes(OF_1_4_0[picture.name])
    with pytest.raises(ValueError, match=r"comparison\.png, which is your own"):
        own_files.refuse_others(tmp_path, files)
