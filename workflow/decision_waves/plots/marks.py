"""What panels are made of: the axis of group sizes, lines with bands, stacked bars, legends."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import FixedLocator, FuncFormatter, Locator, NullLocator, PercentFormatter
from numpy.typing import ArrayLike

from decision_waves.plots import style

BAND = 1.96  # standard errors to each side: 95%
SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
NO_RESETS = "No agent was left undecided\nin any run"
COLUMNS = ["group_size", "x", "lower", "upper", "value", "standard_error"]


def rows_of(data: pd.DataFrame, series: str) -> pd.DataFrame:
    """One series as floats, in order of group size. A column that the data lacks is NaN."""
    rows = data[data.series == series].reindex(columns=COLUMNS).astype(float)
    return rows.sort_values("group_size", kind="stable")


def landmark(data: pd.DataFrame, series: str) -> float:
    """A series with a single value, such as the threshold."""
    return float(rows_of(data, series).value.max())


def size_axis(ax: Axes, sizes: ArrayLike) -> None:
    """A logarithmic axis of N, on which uneven sizes look uneven and small ones have room."""
    edges = size_edges(np.unique(sizes))
    log_axis(ax, "x", whole=True)
    ax.set(xlim=(edges[0], edges[-1]), xlabel="Group size, N")


def size_edges(sizes: np.ndarray) -> np.ndarray:
    """Where the bars of neighbouring sizes meet: halfway on the logarithmic axis."""
    if len(sizes) < 2:
        return np.array([0.8, 1.25]) * (sizes[0] if len(sizes) else 1)
    inner = np.sqrt(sizes[:-1] * sizes[1:])
    first, last = min(inner[0] / sizes[0], 1.25), min(sizes[-1] / inner[-1], 1.25)
    return np.array([sizes[0] / first, *inner, sizes[-1] * last])


def log_axis(ax: Axes, which: str, whole: bool = False) -> None:
    """Make the "x" or "y" axis logarithmic, with plain-text ticks, if wanted at `whole` numbers."""
    ax.set(**{f"{which}scale": "log"})
    axis = getattr(ax, f"{which}axis")
    axis.set_major_locator(_RoundLocator(whole))
    axis.set_minor_locator(NullLocator())

    def label(value: float, _: int) -> str:
        low, high = axis.get_view_interval()
        power = round(math.log10(value))
        if (low < 5e-4 or high > 2e4) and math.isclose(value, 10.0**power):
            return "10" + str(power).translate(SUPERSCRIPT)
        return f"{value:g}"

    axis.set_major_formatter(FuncFormatter(label))


class _RoundLocator(Locator):
    """The roundest numbers that give enough ticks."""

    def __init__(self, whole: bool) -> None:
        self.whole = whole

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        low, high = self.axis.get_view_interval()
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        enough = 3 if low < 1e-3 else 4  # such small numbers have long labels
        for digits in ((1,), (1, 2, 5), (1, 2, 3, 5, 7), range(1, 10), np.arange(10, 100) / 10):
            ticks = [round(d * 10.0**p, 2 - p) for p in powers for d in digits]
            ticks = [t for t in ticks if low <= t <= high and (t % 1 == 0 or not self.whole)]
            if len(ticks) >= enough:
                break
        return ticks[:: len(ticks) // 10 + 1]

    def nonsingular(self, v0: float, v1: float) -> tuple[float, float]:
        if not 0 < v1 < math.inf:
            return 1.0, 10.0
        v0 = v0 if v0 > 0 else v1 / 1000
        return (v0, v1) if v1 > 1.01 * v0 else (v0 / 2, v1 * 2)


def percent_axis(ax: Axes, label: str) -> None:
    """Show the shares drawn so far as percentages, with the decimals that the ticks need."""
    ax.locator_params(axis="y", steps=[1, 2, 5, 10], nbins=7)
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{100 * value:.6g}%"))
    bottom, top = ax.get_ylim()
    ax.set(ylabel=label, ylim=(max(bottom, -0.005), min(top, 1.005)))


def estimate_line(ax: Axes, rows: pd.DataFrame, label: str, colour: Any, **line: Any) -> None:
    """Estimates against group size with their 95% band. A missing one leaves a gap."""
    size, value, margin = rows.group_size, rows.value, BAND * rows.standard_error
    lowest = value / 10 if ax.get_yscale() == "log" else -np.inf
    band = {"color": colour, "alpha": style.BAND_OPACITY, "linewidth": 0}
    ax.fill_between(size, np.maximum(value - margin, lowest), value + margin, **band)
    ax.plot(size, value, **{"color": colour, "label": label, "marker": "o"} | line)


def guide(ax: Axes, level: float, label: str, dashes: tuple[float, ...] = (4, 2)) -> None:
    """A level known from theory."""
    ax.axhline(level, color=style.GREY, linewidth=0.8, dashes=dashes, label=label, zorder=1)


def rectangles(left: Any, right: Any, bottom: Any, top: Any, **look: Any) -> PolyCollection:
    """Many rectangles as one artist, which draws far faster than as many bars."""
    corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)], float)
    return PolyCollection(list(corners.transpose(2, 0, 1)), **look)


def stacked_shares(
    ax: Axes, data: pd.DataFrame, layers: dict[str, tuple[str, str]], label: str
) -> None:
    """For each size, a bar of shares, bottom up. `layers` maps series to label and colour."""
    sizes = rows_of(data, next(iter(layers))).group_size.to_numpy()
    size_axis(ax, sizes)
    ax.set(ylim=(0, 1), ylabel=label)
    ax.yaxis.set_major_locator(FixedLocator([0, 0.25, 0.5, 0.75, 1]))
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    if says_empty(ax, data, layers, "No run of this kind"):
        return
    edges, bottom = size_edges(sizes), np.zeros(len(sizes))
    for series, (name, colour) in layers.items():
        top = bottom + rows_of(data, series).value.fillna(0).to_numpy()
        look = {"facecolor": colour, "linewidth": 0, "label": name}
        ax.add_collection(rectangles(edges[:-1], edges[1:], bottom, top, **look))
        bottom = top
    ax.vlines(edges[1:-1], 0, 1, color="white", linewidth=0.3)
    legend(ax)


def says_empty(ax: Axes, data: pd.DataFrame, series: Any, message: str) -> bool:
    """If none of these series has a value, write `message` on the panel and return True."""
    if data.value[data.series.isin(list(series))].notna().any():
        return False
    ax.text(0.5, 0.5, message, ha="center", va="center", color=style.GREY, transform=ax.transAxes)
    ax.set(xticks=[], yticks=[])
    return True


def legend(ax: Axes, title: str | None = None) -> None:
    """A legend below the axes, where it can cover no data."""
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2, frameon=False, title=title)
