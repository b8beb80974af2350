"""A CSV file against its reference, cell by cell."""

import csv
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.pipeline.checking.changed_picks import (
    Cells,
    is_close_call,
    like_with_like,
    room_for,
)
from decision_waves.storage import columns
from decision_waves.storage.csv_files import TEXT_COLUMNS

# Processors differ by up to 3e-7 of a value; sampling error is rarely under 1e-3 of it.
RELATIVE, ABSOLUTE = 1e-5, 1e-9
DEVIATIONS = 5.0  # by which two independent samples may differ
# The standard deviation of the log of the ratio of two samples' errors. An error can also draw on
# runs that its value does not, and so move a little while that stays.
SCATTER_OF_ERRORS, SCATTER_IF_UNMOVED = 0.1, 0.1 / 3
# The same for the error at another pick, and for those of the selfish study, which turn on the
# shape of a noisy surface. Between seeds, they have differed by a factor of seven.
SCATTER_OF_ROUGH_ERRORS = 0.5
LABELS = ("claim", "panel", "scenario", "series", "kind", "role")  # which tell series apart


def compare_tables(built: Path, reference: Path, resampled: bool = False) -> list[str]:
    """A line for each difference beyond rounding. The order of rows and columns does not count.

    If the runs may have been `resampled`, estimates need only agree as two samples would, and a
    pick may fall on one of its alternatives. Tables of different layouts raise a ValueError.
    """
    (header, ours), (their_header, theirs) = _read(built), _read(reference)
    if sorted(header) != sorted(their_header):
        raise ValueError(f"the build has the columns {header}, but the reference {their_header}")
    ours_by_series, theirs_by_series = _by_series(ours), _by_series(theirs)
    problems, changed = [], {}
    for label in theirs_by_series | ours_by_series:
        rows, their_rows = ours_by_series.get(label, []), theirs_by_series.get(label, [])
        if not rows or not their_rows:
            problems.append(f"{label}: {'is not in the reference' if rows else 'is missing'}")
        elif len(rows) != len(their_rows):
            problems.append(
                f"{label}: has {len(rows)} rows, but {len(their_rows)} in the reference"
            )
        elif rows != their_rows:
            order = _order(header, resampled)
            pairs = list(zip(sorted(rows, key=order), sorted(their_rows, key=order), strict=True))
            if resampled:
                pairs = [pair for each in pairs for pair in like_with_like(*each, theirs)]
            changed[label] = _Pair(header, pairs)
    resampled = resampled and any(pair.has_other_samples() for pair in changed.values())
    for label, pair in changed.items():
        drifts = list(pair.excuse_estimates(pair.excuse_picks())) if resampled else []
        problems += [f"{label}: {line}" for line in (*drifts, *pair.describe())]
    return problems


def _read(path: Path) -> tuple[list[str], list[Cells]]:
    """A table's header and rows, as the workflow saves them."""
    with path.open(encoding="utf-8", newline="") as file:
        header, *rows = list(filter(None, csv.reader(file))) or [[]]
    if any(len(row) != len(header) for row in rows):
        raise ValueError("a row has more or fewer cells than the header")
    return header, [dict(zip(header, row, strict=True)) for row in rows]


def _by_series(rows: list[Cells]) -> dict[str, list[Cells]]:
    series = defaultdict(list)
    for row in rows:
        label = ", ".join(f"{name} {row[name]}" for name in LABELS if row.get(name))
        series[row.get("claim") or label or "the table"].append(row)
    return series


def _order(header: list[str], resampled: bool) -> Callable[[Cells], list[tuple[float, str]]]:
    """A key that sorts rows by their fixed cells, and then by estimates if those cannot differ."""
    estimates = [name for pair in columns.estimates(header).items() for name in pair]
    names = [name for name in header if name not in estimates] + ([] if resampled else estimates)
    return lambda row: [_sortable(row[name]) for name in names]


def _sortable(cell: str) -> tuple[float, str]:
    try:
        return float(cell or math.inf), ""
    except ValueError:
        return math.inf, cell


class _Side:
    """Some rows, as `words` and as `numbers`. A cell that holds no number is NaN in the latter."""

    def __init__(self, header: list[str], rows: tuple[Cells, ...]) -> None:
        self.words = {name: np.array([row[name] for row in rows], object) for name in header}
        self.numbers = {
            name: np.full(len(rows), np.nan)
            if name in TEXT_COLUMNS
            else np.asarray(pd.to_numeric(cells, errors="coerce"), float)
            for name, cells in self.words.items()
        }


class _Pair:
    """One series in the build and in the reference, and the cells in which they differ."""

    def __init__(self, header: list[str], pairs: list[tuple[Cells, Cells]]) -> None:
        self._header, self._pairs = header, pairs
        self._ours, self._theirs = (_Side(header, rows) for rows in zip(*pairs, strict=True))
        self._wrong = {name: self._differs(name) for name in header}
        self.moved = np.zeros(len(pairs), bool)  # the rows in which an estimate differs at all
        for name in columns.estimates(header):
            self.moved |= np.abs(self._ours.numbers[name] - self._theirs.numbers[name]) > 0

    def has_other_samples(self) -> bool:
        """Whether any estimate or error differs. If none does in a file, nothing else may."""
        errors = columns.estimates(self._header).values()
        return bool(self.moved.any()) or any(self._wrong[name].any() for name in errors)

    def excuse_picks(self) -> dict[str, NDArray]:
        """Clear the picks that were close calls, and return how far they can move each cell."""
        ours, theirs = self._ours.numbers, self._theirs.numbers
        room = {name: np.zeros(len(self.moved)) for name in self._header}
        for pick, listed in columns.picks(self._header).items():
            close = np.array([is_close_call(pick, *pair) for pair in self._pairs])
            repicked = close & self.moved & self._wrong[pick]
            self._wrong[pick] &= ~repicked
            self._wrong[listed] &= ~close
            for name, reach in room_for(pick, ours, theirs) if repicked.any() else ():
                room[name] += np.where(repicked, reach, 0)
        for name, reach in room.items():
            self._wrong[name] &= ~(np.abs(ours[name] - theirs[name]) < reach * (1 + RELATIVE))
        return room

    def excuse_estimates(self, room: dict[str, NDArray]) -> Iterator[str]:
        """Clear what sampling noise explains, beyond the `room` that changed picks give each cell.

        Yields a line if the series has moved one way. Only the reference's errors count, so a
        build cannot widen its own allowance.
        """
        ours, theirs = self._ours.numbers, self._theirs.numbers
        # Rows of one size may share their runs, and so count as one.
        sizes = self._theirs.words.get("group_size", np.arange(len(self.moved)))
        of_selfish_study = "threshold" in columns.picks(self._header)
        for name, errors in columns.estimates(self._header).items():
            error = np.where(theirs[errors] > 0, theirs[errors], np.nan)
            scatter = np.select(
                [~self.moved, (room[name] > 0) | of_selfish_study],
                [SCATTER_IF_UNMOVED, SCATTER_OF_ROUGH_ERRORS],
                SCATTER_OF_ERRORS,
            )
            with np.errstate(all="ignore"):
                gap = ours[name] - theirs[name]
                scores = {
                    name: (gap - gap.clip(-room[name], room[name])) / (np.sqrt(2) * error),
                    errors: np.log(ours[errors] / error) / scatter,
                }
            for column, score in scores.items():
                excused = self._wrong[column] & (np.abs(score) <= DEVIATIONS)
                self._wrong[column] &= ~excused
                if not excused.any():
                    continue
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
