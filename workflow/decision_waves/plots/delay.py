"""Agents who take time to see one another, beside the paper's."""

import math
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, given_tables, marks, style

SPREAD = 1.25  # by which whiskers at one size stand apart


def with_looks(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy against size for each gap between looks, in colours that no delay has."""
    names = data.series.unique()
    distinct = [style.SKY, style.ORANGE, style.PURPLE, style.PINK]
    shades = distinct if len(names) <= len(distinct) + 1 else style.ordered_colours(len(names))
    _overview(ax, data, dict(zip(names, [style.INK, *shades], strict=False)))


def with_delays(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy against size for each delay, on a scale that runs up to 100%."""
    _overview(ax, data, _colours(data))


def close_up(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy against size for each delay, on a scale that fits the values."""
    _lines(ax, data, _colours(data))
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


def _overview(ax: Axes, data: pd.DataFrame, colours: dict[str, Any]) -> None:
    _lines(ax, data, colours)
    ax.set_ylim(math.floor(20 * data.value.min() - 0.5) / 20, 1)  # from a multiple of 5%
    marks.legend(ax)


def _lines(ax: Axes, data: pd.DataFrame, colours: dict[str, Any]) -> None:
    for name, colour in colours.items():
        marks.estimate_line(ax, marks.rows_of(data, name), name, colour, marker="")
    axes.size_axis(ax, marks.sizes_in(data))
    axes.percent_axis(ax, "Accuracy (share choosing H+)")


def _colours(data: pd.DataFrame) -> dict[str, Any]:
    places = data.groupby("series", sort=False).x.first().astype(int)
    palette = [style.INK, *style.kind_colours(max(places, default=0))]
    return {name: palette[place] for name, place in places.items()}
