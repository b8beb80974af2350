"""A CSV file as a table of text: its delimiter, its header, and every row below that."""

import csv
import io
import re
from collections.abc import Callable
from itertools import islice, pairwise
from pathlib import Path

import pandas as pd

from decision_waves.errors import InputError
from decision_waves.storage.saved_files import DELIMITERS, decoded, numbered_rows

MAX_KIB = 32 * 1024
LONGEST_TITLE = 5000  # rows
NUMBER = re.compile(r"[+-]?\d[\d.,]*")


def read_table(
    path: Path, roles_in: Callable[[list[str]], int], progress: Callable[[float], object]
) -> pd.DataFrame:
    """The cells, by line number. `roles_in` counts the wanted columns in a row that has them."""
    text = decoded(path, MAX_KIB)[0]
    usual_limit = csv.field_size_limit(len(text) + 3)
    try:
        start, delimiter = _find_header(text, roles_in)
        rows, lines = {}, io.StringIO(text, newline=None).readlines()
        for line, row in numbered_rows(text, delimiter):
            suspect = lines[line - 1].count('"') % 2 or "\n" in "".join(row)
            if suspect and not _quotes_close(lines, line, delimiter):
                raise _unclosed(line)
            if line >= start:
                rows[line] = row
            if line % 20_000 == 0:
                progress(0)
    finally:
        csv.field_size_limit(usual_limit)
    if "\0" in text[:1000]:
        raise InputError(f"{path} holds NUL characters, so it is not text. Save it as a CSV file.")
    if not start:
        raise InputError(f"{path} must be a CSV file whose header names trial, time and correct.")
    header = rows.pop(start)
    width = len(header)
    # Numbers that are split at their decimal commas also make every row too long.
    may_be_split = delimiter == "," and not re.search(r'\d\.\d|^"', text, re.MULTILINE)
    skip = int(_have_row_names(list(rows.values()), width) and not may_be_split)
    for line, row in rows.items():
        if "\n" in "".join(row) and any(_holds_rows(cell, delimiter, width) for cell in row):
            raise _unclosed(line)
        if any(row[skip + width :]):
            raise InputError(
                f"row {line} has more cells than the header. If it has decimal commas, "
                "separate the columns with semicolons."
            )
        rows[line] = row[skip : skip + width] + [""] * (skip + width - len(row))
    rows = {line: row for line, row in rows.items() if row != header}  # as in joined files
    return pd.DataFrame(list(rows.values()), list(rows), header, dtype=object)


def _find_header(text: str, roles_in: Callable[[list[str]], int]) -> tuple[int, str]:
    """The line and the delimiter of the row that looks most like a header, or line 0."""
    best, found = (False, False, 1), (0, ",")
    for delimiter in (each for each in f"{DELIMITERS} " if each in text):
        rows = [*islice(numbered_rows(text, delimiter), LONGEST_TITLE), (0, [])]
        for (line, row), (_, below) in pairwise(rows):
            if any(map(NUMBER.fullmatch, row)) and line > 50:
                continue  # to save time on the data
            roles = roles_in(row)
            above_data = any(map(NUMBER.fullmatch, below)) and not any(map(NUMBER.fullmatch, row))
            # Without the wanted names, the widest row of words is listed in the refusal.
            likeness = (roles > 0, above_data, roles or sum(map(bool, row)) * (delimiter != " "))
            if likeness > best and likeness[2] > 1:
                best, found = likeness, (line, delimiter)
    return found


def _have_row_names(rows: list[list[str]], width: int) -> bool:
    """Whether each row starts with a name of its own that has no heading, as R writes them."""
    longer = all(len(row) > width for row in rows) and any(row[width] for row in rows)
    return longer and len({row[0] for row in rows}) == len(rows)


def _quotes_close(lines: list[str], line: int, delimiter: str) -> bool:
    """Whether each quoted cell of the row that starts on this line ends in a closing quote."""
    rest = (re.sub(r'" +(?=[,;\t|\n])', '"', lines[each]) for each in range(line - 1, len(lines)))
    try:
        next(csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _holds_rows(cell: str, delimiter: str, width: int) -> bool:
    """Whether a cell of several lines has swallowed data, up to some later quote."""
    pieces = cell.replace("\n", delimiter).split(delimiter)
    return "\n" in cell and len(pieces) > width and any(NUMBER.fullmatch(p.strip()) for p in pieces)


def _unclosed(line: int) -> InputError:
    return InputError(
        f'line {line}: a quote (") opens a cell and is not closed, so the rows after it would be '
        "lost. Close it at the end of that cell."
    )
