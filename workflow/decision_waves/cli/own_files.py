"""Telling the files that `compare` may replace from the user's own, and from another file's."""

import hashlib
import os
from pathlib import Path
from urllib.parse import quote

from decision_waves.errors import InputError
from decision_waves.storage.atomic import write_text

RECORD = ".comparison.sha256"  # beside the files: the checksum of each, and last of their trials


def refuse_others(trials: Path, files: list[Path]) -> None:
    """Stop if any of these files exists, unless `compare` left it so for these trials."""
    folder = files[0].parent
    recorded = _content(folder / RECORD).decode(errors="replace").splitlines()
    # The same trials may have been corrected, or moved, but not both.
    same = recorded and set(recorded[-1].split()) & set(_checksum(trials, folder).split())
    for file in filter(os.path.lexists, files):
        if (edited := _checksum(file, folder) not in recorded) or not same:
            what = "is your own or has been edited" if edited else f"was not made from {trials}"
            raise InputError(
                f"--output: the results would replace {file}, which {what}. Move it, or name "
                "another folder with --output."
            )


def record(trials: Path, files: list[Path]) -> None:
    """Note that `compare` has just saved these files, which share a folder."""
    lines = (f"{_checksum(file, files[0].parent)}\n" for file in (*files, trials))
    write_text(files[0].with_name(RECORD), "".join(lines))


def _checksum(file: Path, folder: Path) -> str:
    name = os.path.relpath(file.resolve(), folder.resolve())
    return f"{hashlib.sha256(_content(file)).hexdigest()}  {quote(os.fsencode(name))}"


def _content(file: Path) -> bytes:
    return file.read_bytes() if file.is_file() else b""
