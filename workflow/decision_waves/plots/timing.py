"""How long decisions take (Figs 3 and S2)."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, given_tables, marks, style


def decision_times(ax: Axes, data: pd.DataFrame) -> None:
    """Mean and median time against group size, of the first decision and of all (Fig. 3).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.

    Example:
        >>> dw.panels.decision_times(ax, table)
    """
    data, means = given_tables.of_one_model(data), ["mean_first_time", "mean_decision_time"]
    if given_tables.says_empty(ax, data, means, given_tables.lacks("decision times")):
        return
    axes.log_axis(ax, "y")
    for whose, name, colour in (
        ("decision", "All agents", style.EVERYONE),
        ("first", "First decision", style.FIRST),
    ):
        if given_tables.values_of(data, [f"mean_{whose}_time"]).empty:
            continue  # one kind of a mix has no first decision of its own
        marks.statistic(ax, data, f"mean_{whose}_time", f"{name}, mean", colour, markersize=2)
        if marks.best_rows(data, f"median_{whose}_time").value.isna().all():
            continue  # agents who look only now and then have no median
        median: dict[str, Any] = {"linestyle": "--", "marker": "s", "markersize": 1.2, "zorder": 3}
        marks.statistic(ax, data, f"median_{whose}_time", f"{name}, median", colour, **median)
    marks.plain_key(ax, data)
    axes.size_axis(ax, marks.sizes_in(data))
    axes.round_down(ax, ax.get_ylim()[0])
    ax.grid(axis="y", linewidth=0.3)
    ax.set_ylabel("Decision time")
    marks.legend(ax)
