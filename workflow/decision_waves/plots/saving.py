"""A figure written to a file."""

import contextlib
import functools
from collections.abc import Iterator
from pathlib import Path

from matplotlib.figure import Figure

LAYOUT_TABLES = ["GDEF", "GPOS", "GSUB", "MATH", "kern"]


def save(figure: Figure, path: Path, kind: str, dpi: int) -> None:
    """Write a "png" or a "pdf" that holds no date, so that equal figures are equal files."""
    if kind == "pdf":
        with _fonts_of_glyphs_alone():
            figure.savefig(path, format=kind, dpi=dpi, metadata={"CreationDate": None})
    else:
        figure.savefig(path, format=kind, dpi=dpi)


@contextlib.contextmanager
def _fonts_of_glyphs_alone() -> Iterator[None]:
    """A PDF's glyphs are already placed, so its fonts need no rules for placing them.

    Trimming those takes a tenth of a figure's time, and Matplotlib has no setting to skip it.
    """
    from fontTools import subset

    options = subset.Options
    subset.Options = functools.partial(options, drop_tables=options().drop_tables + LAYOUT_TABLES)
    try:
        yield
    finally:
        subset.Options = options
