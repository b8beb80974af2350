"""The first decision after the reset (Figs 8 and S9)."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import marks, style

DECIDERS = {
    "reset_first_accuracy": ("First decider after the reset", style.FIRST),
    "reset_others_accuracy": ("Other undecided agents", style.OTHERS),
}
GAPS = {
    "mean_reset_gap": ("Mean", style.INK),
    "upper_quartile_reset_gap": ("Upper quartile", style.SKY),
    "median_reset_gap": ("Median", style.BLUE),
    "lower_quartile_reset_gap": ("Lower quartile", style.PINK),
}


def reset_accuracy(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy of the first decision after the reset, and of the other undecided agents."""
    if marks.says_empty(ax, data, DECIDERS, marks.NO_RESETS):
        return
    for series, (label, colour) in DECIDERS.items():
        rows = marks.rows_of(data, series).query("group_size > 1")
        marks.estimate_line(ax, rows, label, colour)
    marks.guide(ax, marks.landmark(data, "lone_accuracy"), "Lone agent, p")
    marks.size_axis(ax, rows.group_size)
    marks.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)


def reset_gap(ax: Axes, data: pd.DataFrame) -> None:
    """The time from the reset to the next decision. Odd group sizes have open markers."""
    if marks.says_empty(ax, data, GAPS, marks.NO_RESETS):
        return
    marks.log_axis(ax, "y")
    open_marker: dict[str, Any] = {"linestyle": "none", "marker": "o", "markerfacecolor": "white"}
    for series, (label, colour) in GAPS.items():
        rows = marks.rows_of(data, series).query("group_size > 1")
        marks.estimate_line(ax, rows, label, colour, linewidth=0.8)
        odd = rows[rows.group_size % 2 == 1]
        ax.plot(odd.group_size, odd.value, color=colour, **open_marker)
    ax.plot([], [], color=style.GREY, label="Odd N", **open_marker)
    marks.size_axis(ax, rows.group_size)
    ax.set_ylabel("Time from reset to next decision")
    ax.grid(axis="y", linewidth=0.3)
    marks.legend(ax)
