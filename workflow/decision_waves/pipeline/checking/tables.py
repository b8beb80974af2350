"""A CSV file against its reference, cell by cell."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.statistics.picks import SEPARATOR
from decision_waves.storage import columns
from decision_waves.storage.csv_files import TEXT_COLUMNS
from decision_waves.storage.saved_files import decoded, table_rows

Row: TypeAlias = dict[str, str]

# Processors differ by up to 3e-7 of a value; sampling error is rarely under 1e-3 of it.
RELATIVE, ABSOLUTE = 1e-5, 1e-9
DEVIATIONS = 5.0  # by which two independent samples may differ
# The standard deviation of the log of the ratio of two samples' errors. An error can also draw on
# runs that its value does not, and so move a little while that stays.
SCATTER_OF_ERRORS = 0.1
LABELS = ("claim", "panel", "scenario", "series", "kind", "role")  # which tell series apart


class Comparison(NamedTuple):
    """A line for each difference, and one for each row whose numbers could not be compared."""

    problems: list[str]
    left_out: list[str]


def compare_tables(built: Path, reference: Path, resampled: bool = False) -> Comparison:
    """Every cell must be the same but for rounding.

    If the runs may have been `resampled`, estimates need only agree as two samples would, and a
    pick may fall on one of its alternatives.
    """
    (header, rows), (their_header, their_rows) = _read(built), _read(reference)
    if sorted(header) != sorted(their_header):
        return Comparison([f"has the columns {header}, but {their_header} in the reference"], [])
    found = _compare(header, rows, their_rows, resampled)
    if found.problems:  # which may come only from the order of the rows
        again = _compare(header, _sorted(header, rows), _sorted(header, their_rows), resampled)
        return found if again.problems else again
    return found


def _compare(
    header: list[str], built: list[Row], reference: list[Row], resampled: bool
) -> Comparison:
    ours, theirs = _by_series(built), _by_series(reference)
    found, changed = Comparison([], []), {}
    for label in theirs | ours:
        if label not in ours or label not in theirs:
            problem = "is missing" if label in theirs else "is not in the reference"
            found.problems.append(f"{label}: {problem}")
        elif (rows := len(ours[label])) != len(theirs[label]):
            found.problems.append(
                f"{label}: has {rows} rows, but {len(theirs[label])} in the reference"
            )
        elif ours[label] != theirs[label]:
            changed[label] = _Pair(header, ours[label], theirs[label])
    resampled = resampled and any(pair.has_other_samples() for pair in changed.values())
    for label, pair in changed.items():
        if resampled:
            found.left_out.extend(f"{label}, {place}" for place in pair.excuse_picks())
            found.problems.extend(f"{label}: {line}" for line in pair.excuse_estimates())
        found.problems.extend(f"{label}: {line}" for line in pair.describe())
    return found


def _read(path: Path) -> tuple[list[str], list[Row]]:
    """A table's header and rows, however an editor or a spreadsheet has saved it."""
    lines = table_rows(decoded(path)[0], is_header=lambda row: len(row) > 1)
    header = lines.pop(min(lines)) if lines else []
    for line, row in lines.items():
        if any(row[len(header) :]):
            raise ValueError(f"line {line} of {path} has more cells than its header")
    padded = (dict(zip_longest(header, row, fillvalue="")) for row in lines.values())
    return list(filter(None, header)), list(padded)


def _sorted(header: list[str], rows: list[Row]) -> list[Row]:
    """The rows in order of the columns that hold no estimate, and then of the others."""
    estimates = columns.estimates(header)
    names = sorted(header, key=lambda name: name in (*estimates, *estimates.values()))
    keys = pd.DataFrame(rows, columns=names)
    keys = pd.concat([keys.apply(pd.to_numeric, errors="coerce"), keys], axis=1, ignore_index=True)
    return [rows[place] for place in keys.sort_values(list(keys)).index]


def _by_series(rows: list[Row]) -> dict[str, list[Row]]:
    series = defaultdict(list)
    for row in rows:
        label = ", ".join(f"{name} {row[name]}" for name in LABELS if row.get(name))
        series[row.get("claim") or label or "the table"].append(row)
    return series


class _Side:
    """Some rows, as `words` and as `numbers`. A cell that holds no number is NaN in the latter."""

    def __init__(self, header: list[str], rows: list[Row]) -> None:
        self.words = {name: np.array([row[name] for row in rows], object) for name in header}
        self.numbers = {
            name: np.full(len(rows), np.nan)
            if name in TEXT_COLUMNS
            else np.asarray(pd.to_numeric(cells, errors="coerce"), float)
            for name, cells in self.words.items()
        }


class _Pair:
    """One series in the build and in the reference, and the cells in which they differ."""

    def __init__(self, header: list[str], ours: list[Row], theirs: list[Row]) -> None:
        self._header, self._ours, self._theirs = header, _Side(header, ours), _Side(header, theirs)
        self._wrong = {name: self._differs(name) for name in header}
        self.moved = np.zeros(len(ours), bool)  # the rows in which an estimate differs at all
        for name in columns.estimates(header):
            self.moved |= np.abs(self._ours.numbers[name] - self._theirs.numbers[name]) > 0

    def has_other_samples(self) -> bool:
        """Whether any estimate or error differs. If none does in a file, nothing else may."""
        errors = columns.estimates(self._header).values()
        return bool(self.moved.any()) or any(self._wrong[name].any() for name in errors)

    def excuse_picks(self) -> list[str]:
        """Clear what close calls explain, and name the rows that now describe another pick."""
        sides, picks = (self._ours, self._theirs), columns.picks(self._header)
        repicked = np.zeros_like(self.moved)
        for (name, listed), row in itertools.product(picks.items(), range(len(repicked))):
            chosen = {side.words[name][row] for side in sides}
            close = all(chosen <= set(side.words[listed][row].split(SEPARATOR)) for side in sides)
            if close and (self.moved[row] or len(chosen) == 1):
                repicked[row] |= len(chosen) > 1
                self._wrong[name][row] = self._wrong[listed][row] = False
        for name in set(self._header) - {"group_size", *picks}:
            both = np.isfinite(self._ours.numbers[name]) & np.isfinite(self._theirs.numbers[name])
            self._wrong[name] &= ~(repicked & both)
        return [self._place(int(row)) for row in np.flatnonzero(repicked)]

    def excuse_estimates(self) -> Iterator[str]:
        """Clear what sampling noise explains. Yields a line if the series has moved one way.

        Only the reference's errors count, so a build cannot widen its own allowance.
        """
        ours, theirs = self._ours.numbers, self._theirs.numbers
        # Rows of one size may share their runs, and so count as one.
        sizes = self._theirs.words.get("group_size", np.arange(len(self.moved)))
        scatter = np.where(self.moved, SCATTER_OF_ERRORS, SCATTER_OF_ERRORS / 3)
        for name, errors in columns.estimates(self._header).items():
            error = np.where(theirs[errors] > 0, theirs[errors], np.nan)
            with np.errstate(all="ignore"):
                scores = {
                    name: (ours[name] - theirs[name]) / (np.sqrt(2) * error),
                    errors: np.log(ours[errors] / error) / scatter,
                }
            for column, score in scores.items():
                excused = self._wrong[column] & (np.abs(score) <= DEVIATIONS)
                self._wrong[column] &= ~excused
                by_size = pd.Series(score[excused]).groupby(sizes[excused]).mean()
                if abs(by_size.sum()) > DEVIATIONS * np.sqrt(len(by_size)):
                    yield f"{column} has moved one way in more rows than chance allows"

    def describe(self) -> Iterator[str]:
        """A line for each column that differs, with its worst cell."""
        for name, wrong in self._wrong.items():
            if not wrong.any():
                continue
            with np.errstate(invalid="ignore"):
                gaps = np.abs(self._ours.numbers[name] - self._theirs.numbers[name])
            row = int(np.argmax(np.where(wrong, np.nan_to_num(gaps, nan=np.inf), -1)))
            a, b, place = (
                self._ours.words[name][row],
                self._theirs.words[name][row],
                self._place(row),
            )
            count = f"{name} differs in {wrong.sum()} of {len(wrong)} rows"
            if np.isfinite(gaps[row]):
                yield f"{count}, by up to {gaps[row]:.3g} ({place}: {a}, reference {b})"
            else:
                words = f"the {name} is {a!r}, but {b!r} in the reference"
                yield words if len(wrong) == 1 else f"{count} ({place}: {words})"

    def _differs(self, column: str) -> NDArray:
        """Which cells differ by more than rounding. Two whole numbers cannot differ by that."""
        a, b = self._ours.numbers[column], self._theirs.numbers[column]
        whole = (a == np.round(a)) & (b == np.round(b))
        alike = np.where(whole, a == b, np.isclose(a, b, RELATIVE, ABSOLUTE))
        return ~alike & (self._ours.words[column] != self._theirs.words[column])

    def _place(self, row: int) -> str:
        size = self._theirs.words["group_size"][row] if "group_size" in self._header else ""
        return f"N = {size.removesuffix('.0')}" if size else f"row {row + 1}"
