"""Telling the files that `compare` saved from the user's own, which it must never replace."""

import hashlib
import os
from pathlib import Path

from decision_waves.errors import InputError
from decision_waves.storage.atomic import write_text

RECORD = ".comparison.sha256"  # beside the files: the checksum of each one that was saved
# Version 1.4.0 kept no record. Its files are known by how they begin, if table and text are there.
UNRECORDED = {
    "comparison.csv": b"group_size,statistic,account,observed,low,high\n",
    "comparison.png": b"\x89PNG",
    "comparison.txt": b"Alone, individuals were right in ",
}


def refuse_others(folder: Path, files: list[Path]) -> None:
    """Stop if any of these files exists and is not just as `compare` left it."""
    recorded = _content(folder / RECORD).decode(errors="replace").splitlines()
    alike = {name for name, head in UNRECORDED.items() if _content(folder / name).startswith(head)}
    unrecorded = alike if not recorded and {"comparison.csv", "comparison.txt"} <= alike else set()
    for file in filter(os.path.lexists, files):
        if _checksum(file) not in recorded and file.name not in unrecorded:
            raise InputError(
                f"--output: the results would replace {file}, which is your own or has been "
                "edited. Move it, or name another folder with --output."
            )


def record(*files: Path) -> None:
    """Note that `compare` has just saved these files, which share a folder."""
    write_text(files[0].with_name(RECORD), "".join(f"{_checksum(file)}\n" for file in files))


def _checksum(file: Path) -> str:
    return f"{hashlib.sha256(_content(file)).hexdigest()}  {file.name}"


def _content(file: Path) -> bytes:
    return file.read_bytes() if file.is_file() else b""
