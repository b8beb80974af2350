"""An axis of group sizes for bars and heatmaps: equal columns, broken where the spacing changes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FixedLocator, FuncFormatter, Locator
from matplotlib.transforms import ScaledTranslation

from decision_waves.plots import axes, style

GAP = 0.7  # of a column's width
MOST_BREAKS = 12  # more would mark nothing, so the axis is called uneven instead
DIGIT, SPACE = 0.64, 0.7  # widths in a tick's label, as multiples of the font's size
BRACKET = 15  # points below the axis, between the ticks' labels and its own


def size_columns(ax: Axes, sizes: np.ndarray) -> np.ndarray:
    """Give each of the ascending `sizes` a column of width 1, and return their centres."""
    after_break = np.flatnonzero(np.diff(sizes, 2)) + 2
    uneven = len(after_break) > MOST_BREAKS
    if uneven:
        after_break = after_break[:0]
    index = np.arange(len(sizes))
    centres = index + GAP * np.searchsorted(after_break, index, side="right")
    ax.set_xlim(-0.5, centres[-1] + 0.5)
    ax.set_xlabel("Group size, N (uneven)" if uneven else "Group size, N")
    labels = dict(zip(centres, map(axes.size_label, sizes), strict=True))
    ends = {0, len(sizes) - 1, *(after_break - 1)}
    wanted = [i for i in axes.roundest_first(sizes) if i in ends or uneven or sizes[i] % 5 == 0]
    wanted.sort(key=lambda i: i not in ends)
    ax.xaxis.set_major_locator(_FittingLocator(labels, centres[wanted]))
    ax.xaxis.set_major_formatter(FuncFormatter(lambda centre, _: labels.get(centre, "")))
    ax.xaxis.set_minor_locator(FixedLocator(centres.tolist()))
    ax.tick_params(axis="x", which="minor", length=1.5, width=0.4)
    _mark_breaks(ax, centres[after_break] - (1 + GAP) / 2)
    even = centres[np.flatnonzero(sizes % 2).max(initial=-1) + 1 :]
    if len(even) > 1:
        _note_even(ax, even[0] - 0.5, even[-1] + 0.5)
    return centres


def _mark_breaks(ax: Axes, places: np.ndarray) -> None:
    """A slash through the axis, and a line that tells the gap from a heatmap's empty column."""
    where = ax.get_xaxis_transform()
    ax.vlines(places, 0, 1, style.GREY, ":", linewidth=0.5, transform=where)
    slash: dict[str, Any] = {"marker": [(-0.4, -1), (0.4, 1)], "ms": 7, "color": style.INK}
    ax.plot(places, 0 * places, linestyle="", transform=where, clip_on=False, **slash)


def _note_even(ax: Axes, left: float, right: float) -> None:
    """Note where only even sizes remain. Only they can tie, so the bars change there."""
    below = ax.get_xaxis_transform() + ScaledTranslation(
        0, -style.scaled(BRACKET) / 72, ax.figure.dpi_scale_trans
    )
    line: dict[str, Any] = {"color": style.INK, "linewidth": 0.5, "marker": 2, "ms": 2, "mew": 0.5}
    ax.plot([left, right], [0, 0], transform=below, clip_on=False, scaley=False, **line)
    ax.text(
        right, -0.012, "even only", transform=below, ha="right", va="top", fontsize=style.scaled(6)
    )
    ax.xaxis.label.set_x(0.4)  # or in a narrow panel the two would read as one phrase


class _FittingLocator(Locator):
    """Labels every column if all fit, or else as many of the `wanted` as do, in order."""

    def __init__(self, labels: dict[float, str], wanted: np.ndarray) -> None:
        self.labels, self.wanted = labels, wanted

    def __call__(self) -> Sequence[float]:
        axis: Any = self.axis
        font = axis.majorTicks[0].label1.get_fontsize() * axis.figure.dpi / 72
        font *= np.ptp(axis.get_view_interval()) / axis.axes.bbox.width  # now in columns

        def fitting(centres: Any) -> list[float]:
            widths = [font * (DIGIT * len(self.labels[centre]) + SPACE) for centre in centres]
            return sorted(centres[i] for i in axes.clear_of_each_other(centres, widths))

        every = list(self.labels)
        return every if fitting(every) == every else fitting(self.wanted)
