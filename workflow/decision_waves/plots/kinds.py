"""A mix's kinds side by side."""

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, given_tables, marks, style


def by_kind(ax: Axes, data: pd.DataFrame, series: str, label: str, percent: bool) -> None:
    """A share, or else a time, against group size: for each kind and for the whole group."""
    if given_tables.says_empty(ax, data, [series], given_tables.lacks_of_resets(data, "values")):
        return
    names = data.kind.dropna().unique()
    if not percent:
        axes.log_axis(ax, "y")
    for name, colour in zip(names, style.kind_colours(len(names)), strict=True):
        marks.statistic(ax, data[data.kind == name], series, marks.as_text(name), colour)
    marks.statistic(ax, data, series, "All agents", style.EVERYONE)
    marks.plain_key(ax, data)
    axes.size_axis(ax, marks.sizes_in(data))
    if percent:
        axes.percent_axis(ax, label)
    else:
        ax.set_ylabel(label)
    marks.legend(ax)
