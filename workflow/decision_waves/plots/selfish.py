"""Groups that cooperate, beside groups whose agents are out for themselves."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, marks, style

LINES: dict[str, dict[str, Any]] = {"cooperating": {"dashes": style.ODD}, "selfish": {}}


def by_size(
    ax: Axes, data: pd.DataFrame, label: str, log: bool = False, legend: bool = False
) -> None:
    """Two lines for each cost. The band spans the selfish thresholds that are about as good."""
    costs = list(data.scenario.unique())
    for cost, colour in zip(costs, style.kind_colours(len(costs)), strict=True):
        own = data[data.scenario == cost]
        spanned = own[own.series.str.startswith("selfish")].groupby("group_size").value
        band: dict[str, Any] = {"color": colour, "alpha": style.BAND_OPACITY, "linewidth": 0}
        ax.fill_between(spanned.min().index, spanned.min(), spanned.max(), **band)
        for series, line in LINES.items():
            rows, selfish = marks.rows_of(own, series), series == "selfish"
            look = {"label": cost, "marker": "o"} if selfish else {}
            ax.plot(rows.group_size, rows.value, color=colour, **look | line)
    for series, line in LINES.items():
        ax.plot([], [], color=style.GREY, label=series.capitalize(), **line)
    axes.size_axis(ax, marks.sizes_in(data))
    if log:
        axes.log_axis(ax, "y")
    ax.set_ylabel(label)
    if legend:
        marks.legend(ax)


def own_threshold(ax: Axes, data: pd.DataFrame) -> None:
    """One agent's payoff against its own threshold. A ring marks that of the others."""
    for series, line in LINES.items():
        rows, others = marks.rows_of(data, series), float(data.text[data.series == series].iloc[0])
        margin = marks.BAND * rows.standard_error
        band: dict[str, Any] = {"color": style.BLUE, "alpha": style.BAND_OPACITY, "linewidth": 0}
        ax.fill_between(rows.x, rows.value - margin, rows.value + margin, **band)
        label = f"{series.capitalize()} others, at θ = {others:.2g}"
        ax.plot(rows.x, rows.value, color=style.BLUE, label=label, **line)
        ax.plot(
            others, np.interp(others, rows.x, rows.value), "o", color=style.INK, mfc="white", ms=4
        )
    ax.plot([], [], "o", color=style.INK, mfc="white", ms=4, label="It does as they do")
    axes.log_axis(ax, "x")
    ax.set(xlabel="The one agent's own threshold", ylabel="Its payoff")
    ax.set_ylim(max(ax.get_ylim()[0], 0.45), None)  # far below a guess, payoffs soon leave the page
    where = f"N = {data.group_size.iloc[0]:.0f}, {data.scenario.iloc[0].lower()}"
    ax.text(0.03, 0.97, where, va="top", transform=ax.transAxes)
    marks.legend(ax)
