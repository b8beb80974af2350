"""A build against its reference: the numbers, the pixels, the verdicts and the article."""

from itertools import zip_longest
from pathlib import Path

import numpy as np
import pandas as pd
from PIL import Image, ImageSequence

from decision_waves.pipeline.checking.reference import relinked
from decision_waves.storage.atomic import atomic
from decision_waves.storage.csv_files import TEXT_COLUMNS, read_claims, read_figure_data

# Processors differ by up to 3e-7 of a value; sampling error is rarely under 1e-3 of it.
RELATIVE, ABSOLUTE = 1e-5, 1e-9
DEVIATIONS = 5.0
KEY_COLUMNS = (*TEXT_COLUMNS, "group_size", "hasty_agents", "hasty_threshold", "threshold")
ESTIMATE_COLUMNS = dict.fromkeys(("accuracy", "peak_accuracy", "lead"), "value")
ESTIMATE_COLUMNS |= dict.fromkeys(("standard_error", "peak_standard_error"), "error")
SHADES = 8  # of 255: what such rounding can do to an anti-aliased pixel


def compare_data(built: Path, reference: Path) -> list[str]:
    """A line for each series of each panel that differs."""
    ours, theirs = (_by_series(read_figure_data(path)) for path in (built, reference))
    problems = []
    for key in theirs | ours:
        if key not in ours or key not in theirs:
            problem = "is missing" if key in theirs else "is not in the reference"
        else:
            problem = _difference(ours[key], theirs[key])
        if problem:
            problems.append(f"panel {key[0]}, series {key[1]}: {problem}")
    return problems


def compare_within_errors(built: Path, reference: Path) -> list[str]:
    """A line if some estimates differ by more than two independent samples would.

    Rows that only one side has, and numbers that have no error, are not compared.
    """
    ours, theirs = (_estimates(read_figure_data(path)) for path in (built, reference))
    both = ours.merge(theirs, on=list(ours.columns.drop(["value", "error"])), suffixes=("", "_0"))
    if len(both) < len(theirs) / 2:
        return [f"has only {len(both)} of the reference's {len(theirs)} estimates"]
    allowed = DEVIATIONS * np.hypot(both.error, both.error_0) + RELATIVE * both.value_0.abs()
    wrong = (both.value - both.value_0).abs() > allowed
    return [f"{wrong.sum()} estimates differ by more than their errors"] if wrong.any() else []


def _estimates(table: pd.DataFrame) -> pd.DataFrame:
    """The rows that have an error: what identifies each, its `value` and its `error`."""
    table = table.rename(columns=ESTIMATE_COLUMNS)
    keys = [name for name in KEY_COLUMNS if name in table]
    table = table.reindex(columns=[*keys, "value", "error"]).dropna(subset=["value", "error"])
    return table.assign(place=table.groupby(keys, dropna=False).cumcount())


def compare_images(built: Path, reference: Path, difference: Path) -> list[str]:
    """A line if the images differ, and then a picture of where: red, over the faded reference."""
    images = [_pixels(path) for path in (built, reference)]
    height, width = (max(image.shape[axis] for image in images) for axis in (0, 1))
    ours, theirs = (
        np.pad(image, ((0, height - len(image)), (0, width - image.shape[1]), (0, 0)))
        for image in images
    )
    changed = np.abs(ours - theirs).max(axis=2) > SHADES
    if not changed.any():
        return []
    picture = 255 - (255 - theirs) // 4
    picture[changed] = (220, 0, 0)
    with atomic(difference) as partial:
        Image.fromarray(picture.astype(np.uint8)).save(partial, "PNG")
    return [
        f"{changed.sum():,} pixels differ ({changed.mean():.2%} of the image); see {difference}"
    ]


def compare_verdicts(built: Path, reference: Path) -> list[str]:
    """A line for each claim whose verdict has changed."""
    ours, theirs = (read_claims(p).set_index("claim").verdict.to_dict() for p in (built, reference))
    return [
        f"{claim}: the verdict is '{ours.get(claim, 'absent')}', "
        f"but '{theirs.get(claim, 'absent')}' in the reference"
        for claim in theirs | ours
        if ours.get(claim) != theirs.get(claim)
    ]


def compare_text(built: Path, reference: Path) -> list[str]:
    """A line if two pages of Markdown differ, with the first place where they do."""
    ours, theirs = relinked(built).splitlines(), reference.read_text(encoding="utf-8").splitlines()
    for number, (line, expected) in enumerate(zip_longest(ours, theirs, fillvalue=""), 1):
        if line != expected:
            return [f"line {number} is {line!r}, but {expected!r} in the reference"]
    return []


def _by_series(table: pd.DataFrame) -> dict[tuple[str, str], pd.DataFrame]:
    if "series" not in table:
        return {("a", "all"): table}
    return dict(iter(table.groupby(["panel", "series"], sort=False)))


def _difference(ours: pd.DataFrame, theirs: pd.DataFrame) -> str:
    if list(ours) != list(theirs):
        return f"has the columns {list(ours)}, but {list(theirs)} in the reference"
    if len(ours) != len(theirs):
        return f"has {len(ours)} rows, but {len(theirs)} in the reference"
    for column in ours:
        if not all(pd.api.types.is_numeric_dtype(table[column]) for table in (ours, theirs)):
            if ours[column].fillna("").tolist() != theirs[column].fillna("").tolist():
                return f"its {column} differs"
            continue
        a, b = ours[column].to_numpy(float), theirs[column].to_numpy(float)
        wrong = ~np.isclose(a, b, RELATIVE, ABSOLUTE, equal_nan=True)
        if wrong.any():
            row = np.argmax(np.where(wrong, np.nan_to_num(np.abs(a - b), nan=np.inf), -1))
            size = theirs.iloc[row].get("group_size", np.nan)
            place = f"row {row + 1}" if np.isnan(size) else f"N = {size:.0f}"
            return (
                f"{column} differs in {wrong.sum()} of {len(a)} rows, by up to "
                f"{abs(a[row] - b[row]):.3g} ({place}: {a[row]:.9g}, reference {b[row]:.9g})"
            )
    return ""


def _pixels(path: Path) -> np.ndarray:
    """An animation's frames are laid one above another."""
    with Image.open(path) as image:
        frames = [
            np.asarray(frame.convert("RGB"), np.int16) for frame in ImageSequence.Iterator(image)
        ]
    return np.vstack(frames)
