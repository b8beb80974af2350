"""The most accurate group size."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, marks, style

KAPPA = "κ = αθ/D"


def accuracy_curve(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy up to the largest size, with its peak and the infinite group's limit."""
    rows, peak = marks.rows_of(data, "accuracy"), marks.rows_of(data, "peak_accuracy").iloc[0]
    marks.estimate_line(ax, rows, "All agents", style.EVERYONE, marker="")
    limit = marks.landmark(data, "infinite_group_accuracy")
    marks.guide(ax, limit, "Infinite group, (1 + p)/2", dashes=(8, 2, 1.5, 2))
    place = (peak.group_size, peak.value)
    ax.plot(*place, "o", color=style.VERMILION, markersize=4, label="Peak")
    text = f"{peak.value:.2%} near N = {float(f'{peak.group_size:.2g}'):,.0f}"
    ax.annotate(text, place, xytext=(0, 6), textcoords="offset points", ha="center", fontsize=7)
    ax.set_ymargin(0.14)
    axes.size_axis(ax, rows.group_size)
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)


def optimal_size(ax: Axes, data: pd.DataFrame) -> None:
    """The optimal size, and the size that first beats an infinite group, against κ."""
    kappa, best = marks.rows_of(data, "kappa").value, marks.rows_of(data, "optimal_size")
    band: dict[str, Any] = {"color": style.VERMILION, "alpha": style.BAND_OPACITY, "linewidth": 0}
    ax.plot(kappa, best.value, "o-", color=style.VERMILION, label="Most accurate size")
    ax.fill_between(kappa, best.lower, best.upper, label="Cannot be told from it", **band)
    passed = marks.rows_of(data, "limit_passed").value
    ax.plot(kappa, passed, "s--", color=style.BLUE, label="First to beat an infinite group")
    axes.log_axis(ax, "x")
    axes.log_axis(ax, "y")
    ax.set(xlabel=KAPPA, ylabel="Group size, N")
    marks.legend(ax)


def peak_excess(ax: Axes, data: pd.DataFrame) -> None:
    """How far the peak stands above the infinite group's accuracy, against κ."""
    kappa, excess = marks.rows_of(data, "kappa").value, data[data.series == "peak_excess"]
    margin = 100 * marks.BAND * excess.standard_error
    ax.errorbar(kappa, 100 * excess.value, margin, fmt="o-", color=style.VERMILION)
    axes.log_axis(ax, "x")
    ax.set(xlabel=KAPPA, ylabel="Gain over an infinite group (% points)", ylim=(0, None))
