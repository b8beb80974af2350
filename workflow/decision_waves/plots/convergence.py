"""The error of the rational rule's solver."""

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, marks, style


def convergence(ax: Axes, data: pd.DataFrame) -> None:
    """Error against step length, beside the slope of a second-order method."""
    lines = data.groupby("series", sort=False)
    for (name, rows), colour in zip(lines, style.ordered_colours(len(lines)), strict=True):
        ax.plot(rows.x, rows.value, "o-", color=colour, label=name)
    ax.plot(
        rows.x,
        data.value.min() / 3 * (rows.x / rows.x.min()) ** 2,
        "--",
        color=style.GREY,
        label="Step²",
    )
    axes.log_axis(ax, "x")
    axes.log_axis(ax, "y")
    ax.set(
        xlabel="Step length, relative to the one in use",
        ylabel="Error in P(H+) of the next decision",
    )
    marks.legend(ax)
