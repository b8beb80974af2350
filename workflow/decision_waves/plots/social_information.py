"""The social information in wave 1 (Figs 5 and S4)."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, given_tables, marks, style

CLASSES = {
    "wave1_below_minus_2": "below −2θ",
    "wave1_minus_2_to_minus_1": "−2θ to −θ",
    "wave1_minus_1_to_0": "−θ to 0",
    "wave1_zero": "exactly 0",
    "wave1_0_to_1": "0 to θ",
    "wave1_1_to_2": "θ to 2θ",
    "wave1_above_2": "above 2θ",
}
APART = 0.04  # the least distance between crosses, as a share of the axis


def evidence_by_time(ax: Axes, data: pd.DataFrame) -> None:
    """c(T) at lone agents' decision times, and at some sizes' median first-decision times."""
    lone, medians = marks.rows_of(data, "lone_evidence"), marks.rows_of(data, "median_evidence")
    ax.plot(lone.x, lone.value, ".", color=style.SKY, label="Lone agents")
    medians = medians.iloc[axes.roundest_first(medians.group_size.to_numpy())]
    apart = APART * np.log(lone.x.max() / lone.x.min())
    medians = medians.iloc[
        axes.clear_of_each_other(list(np.log(medians.x)), [apart] * len(medians))
    ]
    look: dict[str, Any] = {"color": style.INK, "markersize": 4}
    ax.plot(medians.x, medians.value, "x", label="Median first decision in a group of N", **look)
    for size, time, value in medians[["group_size", "x", "value"]].to_numpy():
        name = ("N = " if time == medians.x.max() else "") + axes.size_label(size)
        ax.annotate(
            name,
            (time, value),
            xytext=(2, -9),
            textcoords="offset points",
            fontsize=style.scaled(7),
        )
    axes.log_axis(ax, "x")
    ax.locator_params(axis="y", steps=[1, 2, 5, 10])
    ax.set(xlabel="Time of the first decision, T", ylabel="c(T), from one (in)decision")
    marks.legend(ax)


def wave_one_classes(ax: Axes, data: pd.DataFrame) -> None:
    """The probability of each class of wave 1's total social information, against group size."""
    if given_tables.says_empty(ax, data, CLASSES, "No group size\nwith a wave 1 to show"):
        return
    layers = dict(
        zip(CLASSES, zip(CLASSES.values(), style.WRONG_TO_RIGHT, strict=True), strict=True)
    )
    marks.stacked_shares(ax, data, layers, "Probability", "classes of wave 1")
    marks.legend(ax, "Total social information from wave 1")
