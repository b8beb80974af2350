"""How long decisions take (Figs 3 and S2)."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, marks, style


def decision_times(ax: Axes, data: pd.DataFrame) -> None:
    """Mean and median time against group size, of the first decision and of all (Fig. 3).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.

    Example:
        >>> dw.panels.decision_times(ax, table)
    """
    axes.log_axis(ax, "y")
    for whose, name, colour in (
        ("decision", "All agents", style.EVERYONE),
        ("first", "First decision", style.FIRST),
    ):
        marks.statistic(ax, data, f"mean_{whose}_time", f"{name}, mean", colour, markersize=2)
        median: dict[str, Any] = {"linestyle": "--", "marker": "s", "markersize": 1.2}
        marks.statistic(ax, data, f"median_{whose}_time", f"{name}, median", colour, **median)
    marks.plain_key(ax, data)
    axes.size_axis(ax, marks.sizes_in(data))
    axes.round_down(ax)
    ax.grid(axis="y", linewidth=0.3)
    last = marks.best_rows(data, "mean_decision_time").iloc[-1]
    ax.annotate(
        f"{last.value:.3g}",
        (last.group_size, last.value),
        (0, 28),
        textcoords="offset points",
        ha="right",
        fontsize=7,
        arrowprops={"arrowstyle": "-", "linewidth": 0.4, "shrinkA": 0, "relpos": (1, 0)},
    )
    ax.set_ylabel("Decision time")
    marks.legend(ax)
