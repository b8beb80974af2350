"""Text files as editors and spreadsheets save them."""

import unicodedata
from pathlib import Path

import chardet

from decision_waves.errors import InputError

ENCODINGS = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
END_OF_FILE = "\x1a"  # as DOS editors mark it


def decoded(path: Path, most_kib: int = 2**18) -> tuple[str, bool]:
    """A file's text, and whether its encoding is a guess."""
    try:
        with path.open("rb") as file:
            data = file.read(1024 * most_kib + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > 1024 * most_kib:
        limit = f"{most_kib} KiB" if most_kib < 1024 else f"{most_kib // 1024} MiB"
        raise InputError(f"{path}: too large; the limit is {limit}")
    content = data.rstrip(END_OF_FILE.encode())  # or a short file would pass for a binary one
    encoding = chardet.detect(
        content, max_bytes=len(data) + 1, include_encodings=ENCODINGS, compat_names=False
    )["encoding"]
    # cp1252 stands for any legacy code page. A binary file has no encoding: its reader says so.
    text = data.decode(encoding or "utf-8", errors="replace").lstrip("\ufeff").rstrip(END_OF_FILE)
    if text.startswith("ï»¿"):  # UTF-8's mark, in a file that is not UTF-8 throughout
        raise InputError(f"{path}: not valid UTF-8 text. Save it as UTF-8.")
    text = text.replace("\u00a0", " ")  # no-break spaces come from web pages
    return unicodedata.normalize("NFC", text), encoding in ("cp1252", None)
