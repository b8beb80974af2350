"""Accuracy against time: the best threshold, and mixes against uniform groups."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, marks, style

HASTY, CAUTIOUS = style.kind_colours(2)
GAINS: dict[str, tuple[str, str, dict[str, Any]]] = {
    "winner": ("Best mix tried", style.INK, {}),
    "hasty": ("Its hasty agents", HASTY, {"linestyle": "--"}),
    "cautious": ("Its cautious agents", CAUTIOUS, {"linestyle": "--"}),
    "example": ("A fifth at θ = 1, the rest at 2", style.GREY, {}),
}


def frontier(ax: Axes, data: pd.DataFrame) -> None:
    """A curve of uniform groups for each size, and a point for any mix."""
    sizes = marks.sizes_in(data)
    for size, colour in zip(sizes, style.ordered_colours(len(sizes)), strict=True):
        own = data[data.group_size == size]
        uniform, tried, best = (
            marks.rows_of(own, name) for name in ("uniform", "candidate", "winner")
        )
        ax.plot(uniform.x, uniform.value, color=colour, label=f"N = {size:,.0f}")
        ax.plot(tried.x, tried.value, "o", color=colour, alpha=0.5, mew=0)
        ax.plot(best.x, best.value, "*", color=colour, markersize=8, mec=style.INK, mew=0.4)
    if (data.series == "winner").any():
        ax.plot([], [], "o", color=style.GREY, mew=0, label="Mixes tried")
        ax.plot([], [], "*", color=style.GREY, markersize=8, mew=0, label="Best mix")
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


def gains(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy over that of a uniform group which is as fast."""
    if marks.says_empty(ax, data, GAINS, "No size has room for a mix"):
        return
    ax.axhline(0, color=style.GREY, linewidth=0.5)
    for series, (label, colour, line) in GAINS.items():
        rows = marks.rows_of(data, series)
        points = rows.assign(value=100 * rows.value, standard_error=100 * rows.standard_error)
        marks.estimate_line(ax, points, label, colour, **line)
    axes.size_axis(ax, marks.sizes_in(data))
    ax.set_ylabel("Gain in accuracy (% points)")
    marks.legend(ax)


def mix_accuracy(ax: Axes, data: pd.DataFrame) -> None:
    """One mix's accuracy against group size, beside its limit."""
    marks.estimate_line(ax, marks.rows_of(data, "accuracy"), "All agents", style.EVERYONE)
    limit = marks.landmark(data, "infinite_group_accuracy")
    marks.guide(ax, limit, "Infinite group", dashes=(8, 2, 1.5, 2))
    axes.size_axis(ax, marks.sizes_in(data))
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)
