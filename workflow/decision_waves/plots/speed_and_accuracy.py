"""Accuracy against time: the best threshold, and mixes against uniform groups."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from decision_waves.plots import axes, given_tables, marks, style

HASTY, CAUTIOUS = style.kind_colours(2)
# The best mix differs from size to size, so its points are not joined.
BEST_MIX = {
    "winner": ("Best mix tried at that size", style.INK, "o"),
    "hasty": ("Its hasty agents", HASTY, "v"),
    "cautious": ("Its cautious agents", CAUTIOUS, "^"),
}
NO_MIX = "No size has room for a mix"
GAIN_TICKS = (-50, -20, -10, -5, -2, -1, 0, 1, 2, 5, 10, 20, 50)  # in percentage points


def frontier(ax: Axes, data: pd.DataFrame) -> None:
    """Uniform groups' accuracy against their time, with a curve for each size."""
    sizes = marks.sizes_in(data)
    for size, colour in zip(sizes, style.ordered_colours(len(sizes)), strict=True):
        uniform = marks.rows_of(data[data.group_size == size], "uniform")
        ax.plot(uniform.x, uniform.value, color=colour, label=f"N = {size:,.0f}")
    axes.log_axis(ax, "x")
    ax.set_xlabel("Mean decision time")
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)


def best_threshold(ax: Axes, data: pd.DataFrame) -> None:
    """The threshold that maximises accuracy less a cost for time: a line for each cost."""
    ends = {}
    for name in data.series.unique():
        rows = marks.rows_of(data, name)
        ax.plot(rows.group_size, rows.value, "o-", color=style.INK, markersize=2)
        if rows.value.notna().any():
            ends[name.capitalize()] = rows.value.dropna().iloc[-1]
    axes.size_axis(ax, marks.sizes_in(data))
    ax.set(ylabel="Best threshold for the group, θ", ylim=(0, None))
    ax.grid(axis="y", linewidth=0.3)
    axes.side_labels(ax, list(ends.values()), list(ends))


def candidates(ax: Axes, data: pd.DataFrame) -> None:
    """Each mix's accuracy over that of a uniform group which is as fast."""
    if given_tables.says_empty(ax, data, ["candidate_gain"], NO_MIX):
        return
    rows = _in_points(data, "candidate_gain")
    ax.plot(rows.group_size, rows.value, "_", color=style.INK, ms=6, mew=0.5, label="One mix tried")
    _gain_axes(ax, rows.group_size)


def gains(ax: Axes, data: pd.DataFrame) -> None:
    """The gain in accuracy of the best mix at each size, of its two kinds, and of one fixed mix."""
    if given_tables.says_empty(ax, data, BEST_MIX, NO_MIX):
        return
    for series, (label, colour, marker) in BEST_MIX.items():
        rows = _in_points(data, series)
        margin = marks.BAND * rows.standard_error
        ax.vlines(rows.group_size, rows.value - margin, rows.value + margin, colour, linewidth=0.8)
        ax.plot(rows.group_size, rows.value, marker, color=colour, ms=3, label=label, zorder=3)
    example = _in_points(data, "example")
    marks.estimate_line(ax, example, "A fifth at θ = 1, the rest at 2", style.GREEN, marker=".")
    _gain_axes(ax, marks.sizes_in(data))


def mix_accuracy(ax: Axes, data: pd.DataFrame) -> None:
    """One mix's accuracy against group size, beside its limit."""
    marks.estimate_line(ax, marks.rows_of(data, "accuracy"), "All agents", style.EVERYONE)
    limit = marks.landmark(data, "infinite_group_accuracy")
    marks.guide(ax, limit, "Infinite group", dashes=(8, 2, 1.5, 2))
    axes.size_axis(ax, marks.sizes_in(data))
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)


def _in_points(data: pd.DataFrame, series: str) -> pd.DataFrame:
    rows = marks.rows_of(data, series)
    return rows.assign(value=100 * rows.value, standard_error=100 * rows.standard_error)


def _gain_axes(ax: Axes, sizes: ArrayLike) -> None:
    """Set up axes of gain against size, stretched near zero, where its sign is decided."""
    ax.axhline(0, color=style.GREY, linewidth=0.6, zorder=1)
    ax.set_yscale("asinh", linear_width=1)
    reach = 1.3 * max(*np.abs(ax.dataLim.intervaly), 1)
    ax.set_yticks(
        GAIN_TICKS, [f"{tick:+}".replace("-", "−") if tick else "0" for tick in GAIN_TICKS]
    )
    ax.set_yticks([], minor=True)
    ax.grid(axis="y", linewidth=0.3, color="#DDDDDD")
    ax.set(ylabel="Gain over a uniform group (% points)", ylim=(-reach, reach))
    axes.size_axis(ax, sizes)
    marks.legend(ax)
