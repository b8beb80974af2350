"""Groups that cooperate, beside groups whose agents are out for themselves."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, marks, style

LINES: dict[str, dict[str, Any]] = {"cooperating": {"dashes": style.ODD}, "selfish": {}}
OPEN: dict[str, Any] = {"linestyle": "", "marker": "s", "mfc": "white", "ms": 3.6, "zorder": 3}


def by_size(
    ax: Axes, data: pd.DataFrame, label: str, log: bool = False, legend: bool = False
) -> None:
    """Two lines for each cost. Sizes with no stable selfish threshold get open marks, unjoined."""
    costs = list(data.scenario.unique())
    for cost, colour in zip(costs, style.kind_colours(len(costs)), strict=True):
        own = data[data.scenario == cost]
        shared, selfish, unstable = (
            marks.rows_of(own, series) for series in ("cooperating", "selfish", "selfish, unstable")
        )
        ax.plot(shared.group_size, shared.value, color=colour, **LINES["cooperating"])
        stable = selfish.value.mask(selfish.group_size.isin(unstable.group_size))
        ax.plot(selfish.group_size, stable, "o-", color=colour, label=cost)
        ax.plot(unstable.group_size, unstable.value, color=colour, **OPEN)
        margin = marks.BAND * selfish.standard_error
        ends = selfish.value - margin, selfish.value + margin
        ax.vlines(selfish.group_size, *ends, colour, linewidth=0.6)
    ax.plot([], [], color=style.GREY, label="Cooperating", **LINES["cooperating"])
    ax.plot([], [], "o-", color=style.GREY, label="Selfish")
    ax.plot([], [], color=style.GREY, label="Selfish, but not stable", **OPEN)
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
