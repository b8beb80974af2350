"""Agents who look only now and then, beside the paper's."""

import math

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, marks, style


def by_gap(
    ax: Axes,
    data: pd.DataFrame,
    series: str,
    labels: dict[str, str],
    smallest: int = 1,
    largest: float = math.inf,
    lines: int | None = None,
    widest: float = math.inf,
) -> None:
    """Accuracy or mean time against group size, for the first `lines` scenarios.

    The first scenario is the paper's model, and the rest have longer and longer gaps. A line is
    left out if its 95% band is anywhere wider than `widest`, since it would hide the others.
    """
    data = data[data.group_size.between(smallest, largest)]
    names = list(data.scenario.unique())
    colours = [style.INK, *style.kind_colours(len(names) - 1)]
    if series != "accuracy":
        axes.log_axis(ax, "y")
    for name, colour in zip(names[:lines], colours, strict=False):
        own = data[data.scenario == name]
        if name == names[0] or 2 * marks.BAND * own.standard_error.max() <= widest:
            marks.statistic(ax, own, series, labels[name], colour)
    axes.size_axis(ax, marks.sizes_in(data))
    if series == "accuracy":
        axes.percent_axis(ax, "Accuracy (share choosing H+)")
    else:
        ax.set_ylabel("Mean decision time")
    marks.legend(ax)
