"""Text files as editors and spreadsheets save them."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path

from decision_waves.errors import InputError

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
DELIMITERS = ",;\t|"
DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+([eE][+-]?\d+)?")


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
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), None)
    if not encoding and 0 in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text, guessed = data.decode(encoding or "utf-8"), False
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{path}: not valid {encoding} text. Save it as UTF-8.") from None
        text, guessed = data.decode("cp1252", errors="replace"), True  # some legacy code page
    # No-break spaces come from web pages, and the last character from DOS editors.
    text = text.lstrip("\ufeff").replace("\u00a0", " ").rstrip("\x1a")
    return unicodedata.normalize("NFC", text), guessed


def table_rows(text: str, is_header: Callable[[list[str]], bool]) -> dict[int, list[str]]:
    """The rows of a CSV file by line number, from its header on. Empty if it has no header.

    The delimiter is the one that shows a header soonest. Empty rows are left out, and decimal
    commas become points.
    """
    starts = {
        delimiter: next((line for line, row in numbered_rows(text, delimiter) if is_header(row)), 0)
        for delimiter in DELIMITERS
        if delimiter in text
    }
    if not any(starts.values()):
        return {}
    start, delimiter = min((line, each) for each, line in starts.items() if line)
    return {
        line: [cell.replace(",", ".") if DECIMAL_COMMA.fullmatch(cell) else cell for cell in row]
        for line, row in numbered_rows(text, delimiter)
        if line >= start
    }


def numbered_rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not empty, with the line on which it starts."""
    lines, start = io.StringIO(text, newline=None), 1
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    for row in reader:
        if any(cells := [cell.strip() for cell in row]):
            yield start, cells
        start = reader.line_num + 1
