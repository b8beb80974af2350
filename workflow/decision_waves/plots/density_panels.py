"""The public densities (Figs 2 and S1)."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import marks, style

BELIEFS = (-1, -0.5, 0, 0.5, 1)
WORLDS = {"plus": ("p₊", "-"), "minus": ("p₋", "--")}


def before_decision(ax: Axes, data: pd.DataFrame) -> None:
    """p± at several times."""
    _densities(ax, data, style.ordered_colours(data.text.nunique()))
    ax.set(xlim=(-1, 1), xticks=BELIEFS, ylim=(0, None), xlabel="Private belief", ylabel="Density")
    marks.legend(ax)


def across_reset(ax: Axes, data: pd.DataFrame) -> None:
    """p± at the decision, cut and shifted at the reset, and a little later."""
    _densities(ax, data, (style.INK, style.VERMILION, style.SKY), "t = ")
    lower, upper = data.x[data.series == "interval"]
    ax.axvspan(lower, upper, color="#E8E8E8", linewidth=0, zorder=0)
    top = 1.25 * data.value.max()
    ax.text(
        (lower + upper) / 2,
        0.97 * top,
        "interval of\nindecision",
        ha="center",
        va="top",
        fontsize=style.scaled(7),
    )
    ax.annotate(
        "",
        (1, 0.9 * top),
        (upper, 0.9 * top),
        arrowprops={"arrowstyle": "-|>", "color": style.GREY},
    )
    ax.text(0.3, 0.92 * top, "shifted by θ + c(T)", ha="center", fontsize=style.scaled(7))
    ax.set(xlim=(-1, 1.02), xticks=BELIEFS, ylim=(0, top), ylabel="Density")
    ax.set_xlabel("Belief: private at T, total afterwards")
    marks.legend(ax)


def image_series(ax: Axes, data: pd.DataFrame) -> None:
    """A grid of truncations (columns) and times (rows), each against the converged sum."""
    ax.set(xlim=(0, 1), ylim=(0, 1))  # the labels are placed in these, so they must not rescale
    ax.set_axis_off()
    times = data.text.unique()
    orders = [name for name in data.series.unique() if name != "converged"]
    width, height = 0.94 / len(orders), 0.92 / len(times)
    for row, time in enumerate(times):
        curves = data[data.text == time].pivot(index="x", columns="series", values="value")
        curves /= curves.converged.max()
        for column, order in enumerate(orders):
            corner = (0.105 + column * width, 1 - (row + 1) * height)
            cell = ax.inset_axes((*corner, 0.66 * width, 0.84 * height))
            cell.axhline(0, color=style.GREY, linewidth=0.4)
            cell.plot(curves.index, curves[order], color=style.RIGHT)
            cell.plot(curves.index, curves.converged, "--", color=style.INK, linewidth=0.7)
            cell.set(xlim=(-1, 1), xticks=[-1, 0, 1])
            cell.locator_params(axis="y", nbins=3, steps=[1, 2, 5, 10])
            cell.tick_params(
                labelsize=style.scaled(6), length=2, pad=1, labelbottom=row == len(times) - 1
            )
            if row == 0:
                cell.set_title(order.capitalize(), y=1, pad=5)
        ax.text(0.03, 1 - (row + 0.58) * height, time, rotation=90, ha="center", va="center")
    ax.text(
        -0.005, 0.53, "p₊, in multiples of its true peak at that time", rotation=90, va="center"
    )
    ax.text(0.54, 0.015, "Private belief", ha="center")
    ax.plot([], [], color=style.RIGHT, label="Truncated series")
    ax.plot([], [], "--", color=style.INK, label="Converged series")
    marks.legend(ax)


def _densities(ax: Axes, data: pd.DataFrame, colours: Any, prefix: str = "") -> None:
    """A colour for each time, with p+ solid and p− dashed."""
    for (time, rows), colour in zip(data.groupby("text", sort=False), colours, strict=True):
        for world, (_, dashes) in WORLDS.items():
            curve, label = rows[rows.series == world], f"{prefix}{time}" if world == "plus" else ""
            ax.plot(curve.x, curve.value, dashes, color=colour, label=label)
    for name, dashes in WORLDS.values():
        ax.plot([], [], dashes, color=style.GREY, label=name)
