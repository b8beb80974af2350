"""The agents left undecided at the first reset (Figs 7, S8 and S10 to S13)."""

from collections.abc import Callable, Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize

from decision_waves.errors import InputError
from decision_waves.plots import axes, given_tables, marks, style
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
TOP_MARK = 0.7  # of a strip's height, so that its label clears the next strip's zero
MOST_STRIPS = 6  # that have room for three ticks each
MOST_LINEAR = 150  # agents: on a longer linear axis, a bin of one would be too thin to see


def histograms(
    ax: Axes,
    data: pd.DataFrame,
    quantity: Quantity,
    sizes: Sequence[int] | None = None,
    *,
    kind: str | None = None,
) -> None:
    """The distribution of a quantity at the first reset, in a strip for each size (Fig. 7).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.
        quantity: "number_undecided", "private_belief", "social_information" or "total_belief".
        sizes: the group sizes to show. By default, all that the data have.
        kind: in a mix, whose beliefs to show. Each kind has its own units.

    Raises:
        ValueError: if `quantity` is none of those, or the data lack the `kind` or all the `sizes`.

    Example:
        >>> dw.panels.histograms(ax, table, "total_belief", sizes=[5, 10])
    """
    ax.set_xlabel(f"{LABELS[one_of('quantity', quantity, LABELS)]} at the reset")
    data = given_tables.of_one_model(data)
    if sizes is not None:
        if not set(sizes) & set(marks.sizes_in(data)):
            raise ValueError(f"the data have none of the group sizes {sizes!r}")
        data = data[data.group_size.isna() | data.group_size.isin(sizes)]
    if (data := _rows_to_draw(ax, data, quantity, kind)).empty:
        return
    bins = marks.rows_of(data, quantity)
    shown = np.union1d(bins.group_size, marks.rows_of(data, "resets_seen").group_size)
    # A strip for each size: drawn over each other, they could not be told apart.
    floors = np.arange(len(shown))[::-1]
    # On a linear scale, the spikes that ties leave in social information would flatten all else.
    power = 0.5 if quantity == "social_information" else 1
    mark = _round_down(bins.value.max())
    highest = (bins.value + marks.BAND * bins.standard_error.fillna(0)).max()
    full = max(highest**power / 0.95, mark**power / TOP_MARK)

    def height(share: Any) -> Any:
        return np.maximum(share, 0) ** power / full

    for size, floor in zip(shown, floors, strict=True):
        _strip(ax, bins[bins.group_size == size], floor, height)
    shares = (0, mark / 2 ** (1 / power), mark) if len(shown) <= MOST_STRIPS else (mark,)
    ticks = {floor + height(share): f"{100 * share:g}%" for floor in floors for share in shares}
    ax.hlines(floors, 0, 1, style.INK, transform=ax.get_yaxis_transform(), linewidth=0.4)
    ax.set_yticks(list(ticks), list(ticks.values()), fontsize=style.scaled(6))
    ax.grid(axis="y", linewidth=0.3, linestyle=":")
    label = _share_label(quantity) if power == 1 else "Share, on a square-root scale"
    ax.set(ylim=(0, len(shown)), ylabel=label, axisbelow=True)
    labels = [f"N = {size:,.0f}" if size < 1e4 else f"N =\n{size:,.0f}" for size in shown]
    axes.side_labels(ax, floors + 1 / 3, labels)
    if quantity == "number_undecided":
        ax.locator_params(axis="x", integer=True, steps=[1, 2, 5, 10])
        ax.set_xlim(0, bins.upper.max() + 0.5)
    else:
        _belief_axis(ax, "x", data, quantity)


def heatmap(ax: Axes, data: pd.DataFrame, quantity: Quantity, *, kind: str | None = None) -> None:
    """The distribution of a quantity at the first reset, in a column for each size (Fig. S10).

    Each column sums to one, and an empty bin is white.

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.
        quantity: "number_undecided", "private_belief", "social_information" or "total_belief".
        kind: in a mix, whose beliefs to show. Each kind has its own units.

    Raises:
        ValueError: if `quantity` is none of those, or the data lack the `kind`.

    Example:
        >>> dw.panels.heatmap(ax, table, "number_undecided")
    """
    ax.set_ylabel(LABELS[one_of("quantity", quantity, LABELS)])
    if (data := _rows_to_draw(ax, given_tables.of_one_model(data), quantity, kind)).empty:
        return
    rows = marks.rows_of(data, quantity).sort_values("value", kind="stable")  # the darkest on top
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
            cells.set(edgecolor="face", linewidth=1.5)  # or the ridge is thinner than a pixel
        else:
            ax.locator_params(axis="y", integer=True, steps=[1, 2, 5, 10])
            ax.set_ylim(0, 1.03 * most)
        marks.legend(ax)
    else:
        _belief_axis(ax, "y", data, quantity)
    bar = ax.figure.colorbar(
        cells,
        cax=ax.inset_axes((1.015, 0, 0.028, 1)),
        format=lambda value, _: f"{'≤' if peaked and value <= RAREST else ''}{100 * value:g}%",
    )
    bar.set_label(_share_label(quantity), fontsize=style.scaled(7), labelpad=2)
    bar.minorticks_off()
    bar.ax.tick_params(length=2, pad=1.5)


def _rows_to_draw(ax: Axes, data: pd.DataFrame, quantity: str, kind: str | None) -> pd.DataFrame:
    """The rows of the whole group, or of one kind. If there are none, the panel says why."""
    kinds = list(data.kind.dropna().unique())
    if kind is not None:
        if not kinds:
            raise InputError("only the table of a Mix has kinds")
        kinds = [one_of("kind", kind, kinds)]
    of_a_kind = kind is not None or (bool(kinds) and quantity != "number_undecided")
    own = data[data.kind.isin(kinds) if of_a_kind else data.kind.isna()]
    if not (own.series == quantity).any():
        message = given_tables.lacks_of_resets(own, f"histogram of {LABELS[quantity].lower()}")
        if of_a_kind and len(kinds) == 1:
            message += ",\nfor this kind"
    elif of_a_kind and len(kinds) > 1:
        message = f"Each kind has beliefs of its own.\nPick one, as in kind={kinds[0]!r}."
    else:
        return own
    given_tables.say(ax, message)
    return own[:0]


def _strip(ax: Axes, rows: pd.DataFrame, floor: float, height: Callable[[Any], Any]) -> None:
    """Bars with 95% whiskers, standing on `floor`. A share rises by its `height`."""
    if rows.empty:
        where = ax.get_yaxis_transform()
        ax.text(0.5, floor + 0.1, "none undecided", color=style.GREY, ha="center", transform=where)
        return
    margin = marks.BAND * rows.standard_error
    low, top, high = (floor + height(rows.value + shift) for shift in (-margin, 0, margin))
    look = {"facecolor": style.BARS, "linewidth": 0, "antialiased": False}
    ax.add_collection(marks.rectangles(rows.lower, rows.upper, 0 * top + floor, top, **look))
    ax.vlines((rows.lower + rows.upper) / 2, low, high, style.INK, linewidth=0.5)


def _share_label(quantity: str) -> str:
    return "Share of resets" if quantity == "number_undecided" else "Share of the undecided"


def _belief_axis(ax: Axes, which: str, data: pd.DataFrame, quantity: str) -> None:
    threshold = marks.landmark(data, "threshold")
    limit, margin = (2 * threshold, 1.02) if quantity == "social_information" else (threshold, 1)
    ticks = limit * np.array([-1, -0.5, 0, 0.5, 1])
    ax.set(**{f"{which}ticks": ticks, f"{which}lim": (-limit * margin, limit * margin)})


def _round_down(value: float) -> float:
    unit = 10.0 ** np.floor(np.log10(value))
    return float(np.floor(value / unit + 1e-9) * unit)
