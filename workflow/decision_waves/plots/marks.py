"""What panels are made of: lines with bands, stacked bars, legends."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import FixedLocator, PercentFormatter

from decision_waves.plots import given_tables, style
from decision_waves.plots.size_columns import size_columns
from decision_waves.statistics.estimates import EXPECTED

BAND = 1.96  # standard errors to each side: 95%
COLUMNS = ["group_size", "x", "lower", "upper", "value", "standard_error"]


def rows_of(data: pd.DataFrame, series: str) -> pd.DataFrame:
    """One series as floats, in order of group size. A column that the data lacks is NaN.

    Where a mix has the series for the whole group as well as for its kinds, it is the group's.
    """
    rows = data[data.series == series]
    if "kind" in rows and rows.kind.nunique(dropna=False) > 1:
        rows = rows[rows.kind.isna()]
    return rows.reindex(columns=COLUMNS).astype(float).sort_values("group_size", kind="stable")


def landmark(data: pd.DataFrame, series: str) -> float:
    """The value of a series that has only one, such as the threshold."""
    return float(rows_of(data, series).value.max())


def sizes_in(data: pd.DataFrame, smallest: int = 1) -> np.ndarray:
    sizes = np.unique(data.group_size.dropna().astype(float))
    return sizes[sizes >= smallest]


def best_rows(data: pd.DataFrame, series: str) -> pd.DataFrame:
    """A statistic's expected values if the data have them, or else its plain runs' estimates."""
    expected = rows_of(data, EXPECTED + series)
    return expected if len(expected) else rows_of(data, series)


def statistic(
    ax: Axes, data: pd.DataFrame, series: str, label: str, colour: Any, **line: Any
) -> None:
    """A line through the expected values and faint points for plain runs, or the latter alone."""
    plain, expected = rows_of(data, series), rows_of(data, EXPECTED + series)
    if expected.empty:
        estimate_line(ax, plain, label, colour, **line)
        return
    ax.plot(plain.group_size, plain.value, color=colour, **style.PLAIN_RUNS)
    # A value with no neighbour to be joined to needs a marker to be seen at all.
    known = expected.value.notna()
    lone = known & ~known.shift(1, fill_value=False) & ~known.shift(-1, fill_value=False)
    marker = {"markevery": lone.tolist()} if lone.any() else {"marker": ""}
    estimate_line(ax, expected, label, colour, **line | marker)


def by_parity(
    ax: Axes, data: pd.DataFrame, series: str, label: str, colour: Any, **line: Any
) -> None:
    """A statistic as two curves, for even and for odd sizes. Only even groups can tie."""
    groups = data[data.group_size.astype(float) > 1]
    statistic(ax, groups[groups.group_size % 2 == 0], series, label, colour, **line)
    odd: dict[str, Any] = {"dashes": style.ODD, "markerfacecolor": "white"}
    statistic(ax, groups[groups.group_size % 2 == 1], series, "", colour, **line | odd)


def parity_key(ax: Axes) -> None:
    ax.plot([], [], color=style.GREY, label="Even N")
    ax.plot([], [], color=style.GREY, dashes=style.ODD, label="Odd N")


def plain_key(ax: Axes, data: pd.DataFrame) -> None:
    """The legend's entry for the faint points of `statistic`, if there are any."""
    expected = data.series.str.startswith(EXPECTED)
    if expected.any() and data.group_size[~expected].notna().any():
        ax.plot([], [], color=style.INK, label="One simulated study", **style.PLAIN_RUNS)


def estimate_line(ax: Axes, rows: pd.DataFrame, label: str, colour: Any, **line: Any) -> None:
    """Estimates against group size with their 95% band. A missing one leaves a gap."""
    size, value, margin = rows.group_size, rows.value, BAND * rows.standard_error
    lowest = value / 10 if ax.get_yscale() == "log" else -np.inf
    band = {"color": colour, "alpha": style.BAND_OPACITY, "linewidth": 0}
    ax.fill_between(size, np.maximum(value - margin, lowest), value + margin, **band)
    ax.plot(size, value, **{"color": colour, "label": label, "marker": "o"} | line)


def guide(ax: Axes, level: float, label: str, **line: Any) -> None:
    """Draw a horizontal line at a level known from theory."""
    if np.isnan(level):  # a mix has no one such level
        return
    look: dict[str, Any] = {"color": style.GREY, "linewidth": 0.8, "dashes": (4, 2), "zorder": 1}
    ax.axhline(level, label=label, **look | line)


def lone_guide(ax: Axes, data: pd.DataFrame) -> None:
    """A lone agent's accuracy, in dots on top: a first decider's line often lies along it."""
    dots = {"color": "black", "linewidth": 1.1, "dashes": (1, 1.8)}
    guide(ax, landmark(data, "lone_accuracy"), "Lone agent, p", zorder=4, **dots)


def rectangles(left: Any, right: Any, bottom: Any, top: Any, **look: Any) -> PolyCollection:
    """Many rectangles as one artist, which draws far faster than as many bars."""
    corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)], float)
    return PolyCollection(list(corners.transpose(2, 0, 1)), **look)


def stacked_shares(
    ax: Axes, data: pd.DataFrame, layers: dict[str, tuple[str, str]], label: str, what: str
) -> None:
    """For each size, a bar of shares, bottom up. `layers` maps series to label and colour.

    `what` names the shares, for a table that lacks any of them.
    """
    ax.set(ylim=(0, 1), xlabel="Group size, N", ylabel=label)
    if any(given_tables.values_of(data, [series]).empty for series in layers):
        given_tables.say(ax, given_tables.lacks(what))
        return
    ax.yaxis.set_major_locator(FixedLocator([0, 0.25, 0.5, 0.75, 1]))
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    sizes = best_rows(data, next(iter(layers))).group_size.to_numpy()
    centres = size_columns(ax, sizes)
    bottom = np.zeros(len(sizes))
    for series, (name, colour) in layers.items():
        top = bottom + best_rows(data, series).value.fillna(0).to_numpy()
        look = {"facecolor": colour, "linewidth": 0, "antialiased": False, "label": name}
        ax.add_collection(rectangles(centres - 0.5, centres + 0.5, bottom, top, **look))
        bottom = top
    legend(ax)


def as_text(label: str) -> str:
    """A user's label. Matplotlib would leave one that starts with an underscore out of a legend."""
    return f"\N{HAIR SPACE}{label}" if label.startswith("_") else label


def legend(ax: Axes, title: str | None = None) -> None:
    """A legend below the axes, where it can cover no data."""
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2, frameon=False, title=title)
