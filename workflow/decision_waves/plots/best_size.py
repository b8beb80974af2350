"""The most accurate group size."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from decision_waves.engines.request import MAX_GROUP_SIZE
from decision_waves.plots import axes, given_tables, marks, style

KAPPA = "κ = αθ/D"
NEAR = 0.1  # percentage points below the peak
AT_THE_EDGE = "Still rising at the largest size tried"


def accuracy_curve(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy up to the largest size, with its flat peak and the infinite group's limit."""
    rows, peak = marks.rows_of(data, "accuracy"), marks.rows_of(data, "peak_accuracy").iloc[0]
    marks.estimate_line(ax, rows, "All agents", style.EVERYONE, marker="")
    limit = marks.landmark(data, "infinite_group_accuracy")
    marks.guide(ax, limit, "Infinite group, (1 + p)/2", dashes=(8, 2, 1.5, 2))
    if peak.group_size < MAX_GROUP_SIZE:
        text = _mark_peak(ax, rows, peak.group_size, peak.value)
    else:
        text = AT_THE_EDGE
    ax.text(0.98, 0.05, text, ha="right", fontsize=style.scaled(7), transform=ax.transAxes)
    axes.size_axis(ax, rows.group_size)
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)


def optimal_size(ax: Axes, data: pd.DataFrame) -> None:
    """The optimal size, and the size that first beats an infinite group, against κ."""
    kappa, best = marks.rows_of(data, "kappa").value, marks.rows_of(data, "optimal_size")
    edge = (best.value >= MAX_GROUP_SIZE).to_numpy()
    best.loc[edge] = np.nan
    ax.plot(kappa, best.value, "o-", color=style.VERMILION, label="Most accurate size")
    if edge.any():
        ax.plot(
            kappa[edge], [MAX_GROUP_SIZE] * edge.sum(), "^", color=style.GREY, label=AT_THE_EDGE
        )
    passed = marks.rows_of(data, "limit_passed").value
    ax.plot(kappa, passed, "s--", color=style.BLUE, label="First to beat an infinite group")
    axes.log_axis(ax, "x")
    axes.log_axis(ax, "y")
    ax.set(xlabel=KAPPA, ylabel="Group size, N")
    marks.legend(ax)


def peak_excess(ax: Axes, data: pd.DataFrame) -> None:
    """How far the peak stands above the infinite group's accuracy, against κ."""
    kappa, excess = marks.rows_of(data, "kappa").value, data[data.series == "peak_excess"]
    gain = 100 * excess.value.where(excess.group_size < MAX_GROUP_SIZE)
    ax.set(xlabel=KAPPA, ylabel="Gain over an infinite group (% points)")
    if given_tables.says_empty(ax, excess.assign(value=gain), ["peak_excess"], AT_THE_EDGE):
        return
    margin = 100 * marks.BAND * excess.standard_error
    ax.errorbar(kappa, gain, margin, fmt="o-", color=style.VERMILION)
    ax.update_datalim([(each, 0) for each in kappa])
    axes.log_axis(ax, "x")
    ax.set_ylim(0, None)


def _mark_peak(ax: Axes, rows: pd.DataFrame, size: float, accuracy: float) -> str:
    """Mark the peak and the sizes that are nearly as accurate, and return the same in words."""
    ax.plot(size, accuracy, "o", color=style.VERMILION, markersize=4, label="Peak")
    near = rows[rows.value >= accuracy - NEAR / 100]
    wide: dict[str, Any] = {"linewidth": 6, "alpha": 0.3, "solid_capstyle": "butt", "zorder": 1}
    label = f"Sizes tried within {NEAR:g} point of the peak"
    ax.plot(near.group_size, near.value, color=style.VERMILION, label=label, **wide)
    return (
        f"{accuracy:.2%} at N ≈ {_roughly(size)}\nWithin {NEAR:g} point:\n"
        f"N ≈ {_roughly(near.group_size.min())} to {_roughly(near.group_size.max())}"
    )


def _roughly(size: float) -> str:
    """A size to two digits, since the sizes tried near a peak are about 3% apart."""
    return f"{float(f'{size:.2g}'):,.0f}"
