"""A CSV file as a table of text: its delimiter, its header, and every row below that."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice, pairwise, zip_longest
from pathlib import Path

import pandas as pd

from decision_waves.errors import InputError
from decision_waves.storage.saved_files import decoded

MAX_KIB = 16 * 1024
LONGEST_TITLE = 5000  # rows
AT_ONCE = 20_000  # rows that are held as Python's lists
NUMBER = re.compile(r"[+-]?\d[\d.,]*")


def read_table(
    path: Path, roles_in: Callable[[list[str]], int], progress: Callable[[float], object]
) -> tuple[pd.DataFrame, list[int]]:
    """The cells by line number, and the lines on which the header recurs, as in joined files.

    Cells that a row lacks are missing, not empty. `roles_in` counts a header's wanted columns.
    """
    text = decoded(path, MAX_KIB)[0].replace("\ufeff", "")
    if "\0" in text[:1000]:
        raise InputError(f"{path} holds NUL characters, so it is not text. Save it as a CSV file.")
    usual_limit = csv.field_size_limit(len(text) + 3)
    try:
        start, delimiter, header = _find_header(text, roles_in)
        rows, parts, joins = _rows(text, delimiter, len(header)), [], []
        headings = {heading.lower() for heading in header if heading}
        while batch := dict(islice(rows, AT_ONCE)):
            for line, row in list(batch.items()):
                if line <= start or _is_header_again(line, row, header, headings):
                    joins += [line] * (line > start)
                    del batch[line]
            columns = dict(enumerate(zip_longest(*batch.values())))
            parts.append(pd.DataFrame(columns, list(batch), dtype="string[pyarrow]"))
            progress(0)
    finally:
        csv.field_size_limit(usual_limit)
    if not start:
        raise InputError(f"{path} must be a CSV file whose header names trial, time and correct.")
    # Numbers that are split at their decimal commas make rows longer, as R's row names do.
    may_be_split = delimiter == "," and not re.search(r'\d\.\d|^"', text, re.MULTILINE)
    last_unused = roles_in(header[:-1]) == roles_in(header) and header[-1] != ""
    return _under_headings(pd.concat(parts), header, may_be_split, last_unused), joins


def _under_headings(
    cells: pd.DataFrame, header: list[str], may_be_split: bool, last_unused: bool
) -> pd.DataFrame:
    width = len(header)
    cells = cells.reindex(columns=range(max(cells.shape[1], width + 1))).astype("string[pyarrow]")
    longer, filled = cells[width].notna(), cells.fillna("") != ""
    row_names = longer.all() and filled[width].any() and cells[0].is_unique and not may_be_split
    named = [place + row_names for place, heading in enumerate(header) if heading]
    stray = filled.loc[:, named[0] :].drop(columns=named).any(axis=1)
    # The decimals of a split number may also have taken the place of a blank last cell.
    stray |= longer & cells[width - 1].str.isdigit().fillna(False) & (may_be_split and last_unused)
    if stray.any():
        raise InputError(
            f"row {stray.idxmax()} has more cells than the header has headings. Give each column "
            "one. If the file has decimal commas, separate the columns with semicolons."
        )
    return cells.iloc[:, int(row_names) : row_names + width].set_axis(header, axis=1)


def _rows(text: str, delimiter: str, width: int = 0) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not empty, with its first line. Given a `width`, quotes are checked."""
    lines, start = io.StringIO(text, newline=None).readlines(), 0
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    for row in reader:
        suspect = width and (lines[start].count('"') % 2 or "\n" in "".join(row))
        if suspect and not _is_one_row(lines[start : reader.line_num], delimiter, width):
            raise InputError(
                f'line {start + 1}: a quote (") opens a cell and is not closed there, so the rows '
                "after it would be lost. Close it at the end of that cell. Write out ditto marks."
            )
        if any(cells := [cell.strip() for cell in row]):
            yield start + 1, cells
        start = reader.line_num


def _is_one_row(lines: list[str], delimiter: str, width: int) -> bool:
    """Whether the quotes in these lines are valid, and do not join two that are each a row."""
    try:
        next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    ends = [line.split(delimiter) for line in (lines[0], lines[-1])]
    first, last = (
        {p for p, cell in enumerate(end) if NUMBER.match(cell.strip('" '))} for end in ends
    )
    whole = len(lines) > 1 and min(map(len, ends)) >= max(width, *(len(end) - 1 for end in ends))
    return not (whole and first & last and len(first ^ last) <= 2)


def _find_header(text: str, roles_in: Callable[[list[str]], int]) -> tuple[int, str, list[str]]:
    """The line, delimiter and cells of the row that looks most like a header, or line 0."""
    best, found = (False, False, 1), (0, ",", [""])
    for delimiter in (each for each in ",;\t| " if each in text):
        rows = [*islice(_rows(text[: 2**20], delimiter), LONGEST_TITLE), (0, [])]
        for (line, row), (_, below) in pairwise(rows):
            if line > 50 and (any(map(NUMBER.fullmatch, row)) or best[0]):
                continue  # to save time on the data
            roles = roles_in(row)
            above_data = any(map(NUMBER.fullmatch, below)) and not any(map(NUMBER.fullmatch, row))
            # Without the wanted names, the widest row of words is listed in the refusal.
            likeness = (roles > 0, above_data, roles or sum(map(bool, row)) * (delimiter != " "))
            if likeness > best and likeness[2] > 1:
                best, found = likeness, (line, delimiter, row)
    return found


def _is_header_again(line: int, row: list[str], header: list[str], headings: set[str]) -> bool:
    if len(headings.intersection(map(str.lower, row))) < max(3, len(headings) / 2):
        return False
    if "\n".join(row).lower().rstrip() != "\n".join(header).lower().rstrip():
        raise InputError(
            f"row {line} is a second header, with other columns than the first. Files that are "
            "joined need the same columns, in the same order."
        )
    return True
