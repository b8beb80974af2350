"""A Parquet file's checksums of its own bytes, which show whether it was changed after writing.

They stand in its footer, so they go wherever the file is copied. This module reads plain bytes,
since importing Arrow would slow every start of Snakemake.
"""

import hashlib
import os
import re
from pathlib import Path

MAGIC = b"PAR1"  # the first and the last bytes of every Parquet file
DIGITS = 16  # of each checksum
# With angle brackets, which no name in the metadata can hold.
BLANK = f"<{'0' * DIGITS} {'0' * DIGITS}>"
SEAL = re.compile(rb"<([0-9a-f]{%d}) ([0-9a-f]{%d})>" % (DIGITS, DIGITS))
CHUNK = 2**20  # bytes read at a time


def footer_of(path: Path) -> bytes:
    """The end of a Parquet file, with its metadata. Empty if the file is cut short or foreign."""
    with path.open("rb") as file:
        size = file.seek(0, os.SEEK_END)
        file.seek(max(size - 8, 0))
        length = int.from_bytes(file.read(4), "little") + 8
        if file.read() != MAGIC or length > size:
            return b""
        file.seek(size - length)
        return file.read()


def fill_in(path: Path) -> None:
    """Put the checksums in the place of BLANK, in the footer of a file that was just written."""
    footer = footer_of(path)
    seal = f"<{_of_footer(footer)} {_of_data(path, footer)}>"
    with path.open("r+b") as file:
        file.seek(footer.rindex(BLANK.encode()) - len(footer), os.SEEK_END)
        file.write(seal.encode())


def intact(path: Path, footer_only: bool = False) -> bool:
    """Whether a file is as it was sealed.

    The footer alone is quick to check, and changes whenever a program saves the table anew.
    """
    footer = footer_of(path)
    seal = SEAL.search(footer)
    if not seal or seal[1].decode() != _of_footer(footer):
        return False
    return footer_only or seal[2].decode() == _of_data(path, footer)


def _of_footer(footer: bytes) -> str:
    return hashlib.sha256(SEAL.sub(BLANK.encode(), footer)).hexdigest()[:DIGITS]


def _of_data(path: Path, footer: bytes) -> str:
    digest, length = hashlib.sha256(), path.stat().st_size - len(footer)
    with path.open("rb") as file:
        for start in range(0, length, CHUNK):
            digest.update(file.read(min(CHUNK, length - start)))
    return digest.hexdigest()[:DIGITS]
