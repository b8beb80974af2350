"""The agents left undecided at the first reset (Figs 7, S8 and S10 to S13)."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize

from decision_waves.plots import axes, marks, style
from decision_waves.plots.size_columns import size_columns
from decision_waves.validation import one_of

Quantity = Literal["number_undecided", "private_belief", "social_information", "total_belief"]
LABELS = {
    "number_undecided": "Number undecided",
    "private_belief": "Private belief",
    "social_information": "Social information",
    "total_belief": "Total belief",
}
RAREST = 1e-3  # the foot of a logarithmic colour scale
MOST_LINEAR = 150  # agents: on a longer linear axis, a bin of one would be too thin to see


def histograms(
    ax: Axes, data: pd.DataFrame, quantity: Quantity, sizes: Sequence[int] | None = None
) -> None:
    """The distribution of a quantity at the first reset, in a strip for each size (Fig. 7).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.
        quantity: "number_undecided", "private_belief", "social_information" or "total_belief".
        sizes: the group sizes to show. By default, all that the data have.

    Raises:
        ValueError: if `quantity` is none of those, or the data have none of the `sizes`.

    Example:
        >>> dw.panels.histograms(ax, table, "total_belief", sizes=[5, 10])
    """
    ax.set_xlabel(f"{LABELS[one_of('quantity', quantity, LABELS)]} at the reset")
    if sizes is not None:
        if not set(sizes) & set(marks.sizes_in(data)):
            raise ValueError(f"the data have none of the group sizes {sizes!r}")
        data = data[data.group_size.isna() | data.group_size.isin(sizes)]
    if marks.says_empty(ax, data, [quantity], marks.NO_RESETS):
        return
    bins = marks.rows_of(data, quantity)
    shown = np.union1d(bins.group_size, marks.rows_of(data, "resets_seen").group_size)
    # A strip for each size: drawn over each other, they could not be told apart.
    floors, marked = np.arange(len(shown))[::-1], {0.0: "0"}
    for size, floor, colour in zip(shown, floors, style.ordered_colours(len(shown)), strict=True):
        rows = scaled_by = bins[bins.group_size == size]
        if rows.empty:
            where = ax.get_yaxis_transform()
            ax.text(0.5, floor + 0.2, "no reset", color=style.GREY, ha="center", transform=where)
            continue
        if quantity != "social_information":
            scaled_by = bins
        else:  # the spikes of ties would flatten all else, so they are cut short
            tied = np.isclose(
                np.abs(rows.lower + rows.upper) / 2, marks.landmark(data, "threshold")
            )
            scaled_by = rows if tied.all() else rows[~tied]
        mark = _round_down(0.8 * scaled_by.value.max())
        full = 1.12 * (scaled_by.value + marks.BAND * scaled_by.standard_error.fillna(0)).max()
        marked[floor + mark / full] = f"{100 * mark:g}%"
        _strip(ax, rows, floor, full, colour)
    across: dict[str, Any] = {"transform": ax.get_yaxis_transform(), "linewidth": 0.4}
    ax.hlines(floors, 0, 1, style.INK, **across)
    ax.hlines(list(marked)[1:], 0, 1, style.GREY, ":", **across)
    ax.set_yticks(list(marked), list(marked.values()))
    ax.set(ylim=(0, len(shown)), ylabel=_share_label(quantity))
    names = ax.secondary_yaxis("right")
    labels = [f"N = {size:,.0f}" if size < 1e4 else f"N =\n{size:,.0f}" for size in shown]
    names.set_yticks(floors + 1 / 3, labels)
    names.tick_params(length=0)
    names.spines["right"].set_visible(False)
    if quantity == "number_undecided":
        ax.locator_params(axis="x", integer=True, steps=[1, 2, 5, 10])
        ax.set_xlim(0, bins.upper.max() + 0.5)
    else:
        _belief_axis(ax, "x", data, quantity)


def heatmap(ax: Axes, data: pd.DataFrame, quantity: Quantity) -> None:
    """The distribution of a quantity at the first reset, in a column for each size (Fig. S10).

    Each column sums to one, and an empty bin is white.

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.
        quantity: "number_undecided", "private_belief", "social_information" or "total_belief".

    Raises:
        ValueError: if `quantity` is none of those.

    Example:
        >>> dw.panels.heatmap(ax, table, "number_undecided")
    """
    ax.set_ylabel(LABELS[one_of("quantity", quantity, LABELS)])
    if marks.says_empty(ax, data, [quantity], marks.NO_RESETS):
        return
    rows = marks.rows_of(data, quantity)
    # A size with no reset has no bins, but still has its own white column.
    sizes = np.union1d(rows.group_size, marks.rows_of(data, "resets_seen").group_size)
    centres = size_columns(ax, sizes)
    centre = centres[np.searchsorted(sizes, rows.group_size)]
    peaked = quantity in ("number_undecided", "social_information")
    cells = marks.rectangles(
        *(centre - 0.5, centre + 0.5, rows.lower, rows.upper),
        array=rows.value.to_numpy(),
        norm=LogNorm(RAREST, 1, clip=True) if peaked else Normalize(0, rows.value.max()),
        cmap=style.HEAT,
        linewidths=0,
        antialiaseds=False,
        rasterized=True,  # as thousands of shapes, a PDF is slow to write and shows seams
    )
    ax.add_collection(cells)
    if quantity == "number_undecided":
        half: dict[str, Any] = {"color": style.VERMILION, "linewidth": 0.6}
        ax.hlines(sizes / 2, centres - 0.5, centres + 0.5, label="Half the group", **half)
        most = rows.upper.max()
        if most > MOST_LINEAR:
            axes.log_axis(ax, "y", whole=True)
            ax.set_ylim(0.5, 1.5 * most)
        else:
            ax.locator_params(axis="y", integer=True, steps=[1, 2, 5, 10])
            ax.set_ylim(0, 1.03 * most)
        marks.legend(ax)
    else:
        _belief_axis(ax, "y", data, quantity)
    bar = ax.figure.colorbar(
        cells,
        cax=ax.inset_axes((1.03, 0, 0.04, 1)),
        format=lambda value, _: f"{'≤' if peaked and value <= RAREST else ''}{100 * value:g}%",
    )
    bar.set_label(_share_label(quantity), fontsize=7, labelpad=2)
    bar.minorticks_off()
    bar.ax.tick_params(length=2, pad=1.5)


def _strip(ax: Axes, rows: pd.DataFrame, floor: float, full: float, colour: Any) -> None:
    """Bars with 95% whiskers, where `full` fills the strip. A taller bar is cut, and labelled."""
    height, margin = rows.value / full, marks.BAND * rows.standard_error / full
    top, middle, cut = floor + height.clip(upper=0.9), (rows.lower + rows.upper) / 2, height > 0.9
    look = {"facecolor": colour, "linewidth": 0}
    ax.add_collection(marks.rectangles(rows.lower, rows.upper, 0 * top + floor, top, **look))
    low, high = np.maximum(top - margin, floor), top + margin
    ax.vlines(middle[~cut], low[~cut], high[~cut], style.INK, linewidth=0.4)
    for x, share in zip(middle[cut], rows.value[cut], strict=True):
        place: dict[str, Any] = {"ha": "left" if x > 0 else "right", "va": "top", "fontsize": 6}
        ax.text(1.06 * x, floor + 0.62, f"↑{share:.0%}", **place)


def _share_label(quantity: str) -> str:
    return "Share of resets" if quantity == "number_undecided" else "Share of the undecided"


def _belief_axis(ax: Axes, which: str, data: pd.DataFrame, quantity: str) -> None:
    threshold = marks.landmark(data, "threshold")
    limit, margin = (2 * threshold, 1.02) if quantity == "social_information" else (threshold, 1)
    ticks = limit * np.array([-1, -0.5, 0, 0.5, 1])
    ax.set(**{f"{which}ticks": ticks, f"{which}lim": (-limit * margin, limit * margin)})


def _round_down(value: float) -> float:
    """To one significant digit."""
    unit = 10.0 ** np.floor(np.log10(value))
    return float(np.floor(value / unit + 1e-9) * unit)
