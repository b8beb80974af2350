"""Panels laid out on a page, in fixed inches: automatic layout would triple the drawing time."""

import math
import textwrap
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

PAGE_WIDTH, SINGLE_WIDTH = 7.2, 4.8
LEFT, RIGHT, BOTTOM, SIDE_AXES = 0.64, 0.12, 0.46, 0.6  # the last for a colour bar or labels
HEADING_LINE, TITLE_LINE, TITLE_PAD, LEGEND_LINE = 0.15, 0.14, 0.14, 0.15
LETTER_WIDTH, HANDLE_WIDTH = 0.054, 0.42  # of a legend's entry


class Cell(NamedTuple):
    """One panel of a figure."""

    letter: str
    title: str
    parameters: str
    draw: Callable[[Axes], None]


class _Legend(NamedTuple):
    title: str
    entries: dict[str, Any]

    def columns(self, width: float) -> int:
        """The fewest columns that need no more rows than the most that fit."""
        lengths = [len(label) * LETTER_WIDTH + HANDLE_WIDTH for label in self.entries]
        for rows in range(1, len(lengths)):
            stacks = [lengths[start : start + rows] for start in range(0, len(lengths), rows)]
            if sum(map(max, stacks)) <= width:
                return len(stacks)
        return 1

    def height(self, width: float) -> float:
        rows = math.ceil(len(self.entries) / self.columns(width)) + bool(self.title)
        return rows * LEGEND_LINE + 0.1 if self.entries else 0.0


def compose(cells: list[Cell], columns: int, axes_height: float) -> Figure:
    """Draw the cells row by row. Their legends are gathered under the last row."""
    width = SINGLE_WIDTH if len(cells) == 1 < columns else PAGE_WIDTH
    columns = min(columns, len(cells))
    figure, cell_width = Figure(), width / columns
    axes = [figure.add_axes((0, 0, 1, 1)) for _ in cells]
    for cell, ax in zip(cells, axes, strict=True):
        cell.draw(ax)
    _share_colour_scale(axes)
    legends = [_take_legend(axes[column::columns]) for column in range(columns)]
    if all(
        legend.entries and legend.entries.keys() <= legends[0].entries.keys() for legend in legends
    ):
        legends = legends[:1]
    legend_width = width / len(legends)
    foot = max(legend.height(legend_width) for legend in legends)

    headings, titles = zip(*_captions(cells, columns, width), strict=True)
    heads = [
        TITLE_PAD + TITLE_LINE * max(1, *map(_lines, row)) + HEADING_LINE * _lines(heading)
        for heading, row in zip(headings, titles, strict=True)
    ]
    height = sum(heads) + len(heads) * (axes_height + BOTTOM) + foot
    figure.set_size_inches(width, height)
    for index, ax in enumerate(axes):
        row, column = divmod(index, columns)
        left = column * cell_width
        top = height - sum(heads[: row + 1]) - row * (axes_height + BOTTOM)
        if column == 0:
            above = (top + heads[row] - 0.1) / height
            figure.text(0.5, above, headings[row], ha="center", va="top", fontsize=9)
        margins = (LEFT, RIGHT + SIDE_AXES if _has_side_axes(ax) else RIGHT, BOTTOM)
        inset, outset, below = margins if ax.axison else (0.1, 0.1, 0.05)
        box = (left + inset, top - axes_height - BOTTOM + below)
        size = (cell_width - inset - outset, axes_height + BOTTOM - below)
        ax.set_position((box[0] / width, box[1] / height, size[0] / width, size[1] / height))
        baseline = (top + 0.08) / height
        figure.text((left + inset) / width, baseline, titles[row][column])
        if len(cells) > 1:
            figure.text((left + 0.08) / width, baseline, f"({cells[index].letter})", weight="bold")
    for index, legend in enumerate(legends):
        if legend.entries:
            figure.legend(
                legend.entries.values(),
                legend.entries,
                title=legend.title or None,
                title_fontsize=7,
                ncols=legend.columns(legend_width),
                loc="upper center",
                bbox_to_anchor=((index + 0.53) / len(legends), foot / height),
                borderaxespad=0,
            )
    return figure


def _captions(cells: list[Cell], columns: int, width: float) -> Iterator[tuple[str, list[str]]]:
    """Each row's heading and titles. Parameters that panels share are given once, as a heading."""
    everywhere = len({cell.parameters for cell in cells}) == 1
    for start in range(0, len(cells), columns):
        row = cells[start : start + columns]
        if len({cell.parameters for cell in row}) == 1 and (len(row) > 1 or (everywhere and start)):
            heading = "" if everywhere and start else row[0].parameters
            titles = [cell.title for cell in row]
        else:
            heading, titles = "", [f"{cell.title}\n{cell.parameters}".strip() for cell in row]
        room = width / columns - LEFT - RIGHT
        yield _wrap(heading, 0.8 * width), [_wrap(title, room) for title in titles]


def _has_side_axes(ax: Axes) -> bool:
    """Axes within a panel share its y axis; any others stand beside it."""
    return any(not ax.get_shared_y_axes().joined(ax, child) for child in ax.child_axes)


def _lines(text: str) -> int:
    return len(text.splitlines())


def _share_colour_scale(axes: list[Axes]) -> None:
    heatmaps = [cells for ax in axes for cells in ax.collections if cells.colorbar]
    for cells in heatmaps:
        cells.set_clim(vmax=max(other.get_clim()[1] for other in heatmaps))


def _take_legend(axes: list[Axes]) -> _Legend:
    title = ""
    entries: dict[str, Any] = {}
    for ax in axes:
        if legend := ax.get_legend():
            title = legend.get_title().get_text()
            handles, labels = ax.get_legend_handles_labels()
            entries |= dict(zip(labels, handles, strict=True))
            legend.remove()
    return _Legend(title, entries)


def _wrap(title: str, inches: float) -> str:
    return "\n".join(textwrap.fill(line, int(inches / 0.06)) for line in title.splitlines())
