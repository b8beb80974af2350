"""Agents who take time to see one another, beside the paper's."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, given_tables, marks, style

SPREAD = 1.25  # by which whiskers at one size stand apart


def accuracy(ax: Axes, data: pd.DataFrame, up_to_all: bool = False) -> None:
    """A line for each series. With `up_to_all`, the axis ends at 100%."""
    for name, colour in _colours(data).items():
        marks.estimate_line(ax, marks.rows_of(data, name), name, colour, marker="")
    axes.size_axis(ax, marks.sizes_in(data))
    if up_to_all:
        ax.set_ylim(round(data.value.min() * 20 - 0.75) / 20, 1)
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)


def half_the_gap(ax: Axes, data: pd.DataFrame) -> None:
    """What halving the gap between looks does to accuracy, with 95% intervals."""
    colours = _colours(data)
    if given_tables.says_empty(ax, data, colours, "No size was played with half the gap"):
        return
    ax.axhline(0, color=style.GREY, linewidth=0.6)
    for place, (name, colour) in enumerate(colours.items()):
        rows = marks.rows_of(data, name)
        sizes = rows.group_size * SPREAD ** (place - (len(colours) - 1) / 2)
        margin = 100 * marks.BAND * rows.standard_error
        ax.errorbar(sizes, 100 * rows.value, margin, fmt="o", color=colour, label=name)
    axes.log_axis(ax, "x", whole=True)
    ax.set(xlabel="Group size, N", ylabel="Change in accuracy (% points)")
    marks.legend(ax)


def _colours(data: pd.DataFrame) -> dict[str, Any]:
    places = data.groupby("series", sort=False).x.first().astype(int)
    palette = [style.INK, *style.kind_colours(max(places, default=0))]
    return {name: palette[place] for name, place in places.items()}
