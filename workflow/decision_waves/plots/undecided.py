"""The agents left undecided at the first reset (Figs 7, S8 and S10 to S13)."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize

from decision_waves.plots import marks, style

Quantity = Literal["number_undecided", "private_belief", "social_information", "total_belief"]
LABELS = {
    "number_undecided": "Number undecided",
    "private_belief": "Private belief",
    "social_information": "Social information",
    "total_belief": "Total belief",
}
RAREST = 1e-3  # the foot of a logarithmic colour scale


def histograms(
    ax: Axes, data: pd.DataFrame, quantity: Quantity, sizes: Sequence[int] | None = None
) -> None:
    """The distribution of `quantity` at the first reset, for `sizes` or for all in the data."""
    ax.set_xlabel(f"{_label(quantity)} at the reset")
    data = data if sizes is None else data[data.group_size.isna() | data.group_size.isin(sizes)]
    if marks.says_empty(ax, data, [quantity], marks.NO_RESETS):
        return
    by_size = marks.rows_of(data, quantity).groupby("group_size")
    for (size, rows), colour in zip(by_size, style.ordered_colours(len(by_size)), strict=True):
        edges, value, margin = _filled(rows)
        ax.stairs(value, edges, color=colour, linewidth=1, label=f"N = {size:,.0f}", zorder=3)
        band = {"color": colour, "alpha": style.BAND_OPACITY, "linewidth": 0, "fill": True}
        ax.stairs(value + margin, edges, baseline=np.maximum(value - margin, 0), **band)
    if quantity == "number_undecided":
        ax.locator_params(axis="x", integer=True, steps=[1, 2, 5, 10])
        ax.set_xlim(0, None)
    else:
        ax.set_xlim(_belief_range(data, quantity))
    marks.percent_axis(ax, _share_label(quantity))
    ax.set_ylim(0, None)
    marks.legend(ax)


def heatmap(ax: Axes, data: pd.DataFrame, quantity: Quantity) -> None:
    """The same for every size at once. Each column sums to one, and an empty bin is white."""
    ax.set_ylabel(_label(quantity))
    if marks.says_empty(ax, data, [quantity], marks.NO_RESETS):
        return
    rows = marks.rows_of(data, quantity)
    # A size with no reset has no bins, but still has its own white column.
    sizes = np.union1d(rows.group_size, marks.rows_of(data, "resets_seen").group_size)
    edges, column = marks.size_edges(sizes), np.searchsorted(sizes, rows.group_size)
    peaked = quantity in ("number_undecided", "social_information")
    cells = marks.rectangles(
        *(edges[column], edges[column + 1], rows.lower, rows.upper),
        array=rows.value.to_numpy(),
        norm=LogNorm(RAREST, 1, clip=True) if peaked else Normalize(0, rows.value.max()),
        cmap=style.SEQUENTIAL,
        edgecolors="face",  # hides the seams that PDF viewers leave between cells
        linewidths=0.15,
    )
    ax.add_collection(cells)
    marks.size_axis(ax, sizes)
    if quantity == "number_undecided":
        marks.log_axis(ax, "y")
        ax.plot(sizes, sizes / 2, color=style.VERMILION, linewidth=0.8, label="Half the group")
        ax.set_ylim(0.5, max(sizes[-1], 2))
        marks.legend(ax)
    else:
        ax.set_ylim(_belief_range(data, quantity))
    bar = ax.figure.colorbar(
        cells, cax=ax.inset_axes((1.03, 0, 0.04, 1)), format=lambda value, _: f"{100 * value:g}%"
    )
    bar.set_label(_share_label(quantity), fontsize=7, labelpad=1)
    bar.minorticks_off()


def _label(quantity: str) -> str:
    if quantity not in LABELS:
        raise ValueError(f"quantity must be one of {', '.join(LABELS)}, not {quantity!r}")
    return LABELS[quantity]


def _share_label(quantity: str) -> str:
    return "Share of resets" if quantity == "number_undecided" else "Share of the undecided"


def _belief_range(data: pd.DataFrame, quantity: str) -> tuple[float, float]:
    limit = marks.landmark(data, "threshold") * (2.05 if quantity == "social_information" else 1)
    return -limit, limit


def _filled(rows: pd.DataFrame) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Edges, shares and 95% margins, with the empty bins in between put back."""
    start, width = rows.lower.min(), (rows.upper - rows.lower).mean()
    index = np.round((rows.lower - start) / width).astype(int)
    value, margin = np.zeros((2, index.max() + 1))
    value[index], margin[index] = rows.value, marks.BAND * rows.standard_error.fillna(0)
    return start + width * np.arange(len(value) + 1), value, margin
