"""Bytes become the text that was saved, however little or late a file shows its encoding."""

import pytest

from decision_waves.errors import InputError
from decision_waves.storage.saved_files import decoded

UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
ROWS = "trial,time,correct\n" + "1,0.5,1\n" * 40_000


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "file").write_bytes(data)
        return decoded(tmp_path / "file")

    return read


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
@pytest.mark.parametrize(
    "text",
    ["# °°°°\nseed: 1", "trial;ÉÉ\n0;ÉÉ\n", "PAR1,time\n“x” – €,ü\n", ROWS + "Zoë,0.5,1\n"],
    ids=["tiny", "no words", "like a binary file's start", "late"],
)
@pytest.mark.parametrize("end", ["", "\x1a"])
def test_text_is_read_as_it_was_saved(read, text, end, encoding):
    assert read((text + end).encode(encoding)) == (text, encoding == "cp1252")


@pytest.mark.parametrize("text", ["", "θ", "a\tИван\n", "1,鱼\n", "# coding: cp1252\nZoë: 1"])
def test_valid_utf8_is_read_as_nothing_else(read, text):
    assert read(text.encode()) == (text, False)


def test_a_byte_that_cp1252_lacks_is_marked(read):
    assert read("# Zoé\nseed: 1\n# è".encode("mac_roman")) == ("# ZoŽ\nseed: 1\n# \ufffd", True)


def test_a_file_that_belies_its_byte_order_mark_is_refused(read):
    with pytest.raises(InputError, match="Save it as UTF-8"):
        read("a,b\n".encode("utf-8-sig") + "Zoë,1\n".encode("cp1252"))
