"""Groups that keep one threshold, beside groups that are all given the same time."""

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, marks, style

LINES = {
    "fixed threshold": ("Every size has the same threshold, as in the paper", style.INK),
    "equal time": ("Every size takes the same mean time", style.VERMILION),
}


def accuracy(ax: Axes, data: pd.DataFrame) -> None:
    """Both kinds of group's accuracy against size, with the peak at a fixed threshold marked."""
    _lines(ax, data)
    fixed = marks.rows_of(data, "fixed threshold")
    peak = fixed.loc[fixed.value.idxmax()]
    label = "Peak at a fixed threshold"
    ax.plot(peak.group_size, peak.value, "o", color=style.INK, mfc="white", ms=4, label=label)
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)


def time(ax: Axes, data: pd.DataFrame) -> None:
    """Both kinds of group's mean decision time against size."""
    axes.log_axis(ax, "y")
    _lines(ax, data)
    ax.set_ylabel("Mean decision time")
    marks.legend(ax)


def _lines(ax: Axes, data: pd.DataFrame) -> None:
    for series, (label, colour) in LINES.items():
        marks.estimate_line(ax, marks.rows_of(data, series), label, colour, marker="")
    axes.size_axis(ax, marks.sizes_in(data))
