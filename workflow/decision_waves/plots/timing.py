"""How long decisions take (Figs 3 and S2)."""

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import marks, style


def decision_times(ax: Axes, data: pd.DataFrame) -> None:
    """Mean and median time against group size, of the first decision and of all agents."""
    marks.log_axis(ax, "y")
    for whose, name, colour in (
        ("decision", "All agents", style.EVERYONE),
        ("first", "First decision", style.FIRST),
    ):
        means, medians = (marks.rows_of(data, f"{k}_{whose}_time") for k in ("mean", "median"))
        marks.estimate_line(ax, means, f"{name}, mean", colour, markersize=2)
        marks.estimate_line(
            ax, medians, f"{name}, median", colour, linestyle="--", marker="s", markersize=1.2
        )
    marks.size_axis(ax, means.group_size)
    ax.set_ylabel("Decision time")
    marks.legend(ax)
