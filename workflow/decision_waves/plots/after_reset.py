"""The first decision after the reset (Figs 8 and S9)."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, given_tables, marks, style

DECIDERS = {
    "reset_first_accuracy": ("First decider after the reset", style.FIRST),
    "reset_others_accuracy": ("Other undecided agents", style.OTHERS),
}
PARTS = {
    "reset_first_accuracy": ("First after the reset", style.FIRST),
    "reset_followers_accuracy": ("Follow it in wave 1", style.SKY),
    "reset_rest_accuracy": ("The rest", style.PURPLE),
}
TOGETHER = {
    "reset_accuracy": ("All the undecided", style.PINK),
    "accuracy_before_reset": ("Earlier in their group", style.GREEN),
    "accuracy_round0": ("Earlier, in all groups", style.INK),
}
GAPS = {
    "mean_reset_gap": ("Mean", style.INK),
    "upper_quartile_reset_gap": ("Upper quartile", style.SKY),
    "median_reset_gap": ("Median", style.BLUE),
    "lower_quartile_reset_gap": ("Lower quartile", style.GREEN),
}
BETWEEN = 0.07  # the halves for even and odd sizes, as a share of the panel's width


def reset_accuracy(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy of the first decision after the reset, and of the other undecided (Fig. 8a).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.

    Example:
        >>> dw.panels.reset_accuracy(ax, table)
    """
    _accuracies(ax, given_tables.of_one_model(data), DECIDERS)


def who_loses(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy after the reset: of the first to decide, its followers in wave 1, and the rest."""
    _accuracies(ax, data, PARTS)


def undecided_together(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy of all the undecided, and of those who decided earlier: in their group, or any."""
    _accuracies(ax, data, TOGETHER)


def reset_gap(ax: Axes, data: pd.DataFrame) -> None:
    """The time from the reset to the next decision, in even and odd groups side by side (Fig. 8b).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.

    Example:
        >>> dw.panels.reset_gap(ax, table)
    """
    data = given_tables.of_one_model(data)
    otherwise = given_tables.lacks_of_resets(data, "times after a reset")
    if given_tables.says_empty(ax, data, GAPS, otherwise):
        return
    axes.log_axis(ax, "y")
    sizes = marks.sizes_in(data, smallest=2)
    parities = np.unique(sizes % 2).astype(int)
    share = (1 + BETWEEN) / len(parities)
    for place, parity in enumerate(parities):
        half = ax.inset_axes((place * share, 0, share - BETWEEN, 1), sharey=ax, facecolor="none")
        own = data[data.group_size.isin(sizes[sizes % 2 == parity])]
        for series, (label, colour) in GAPS.items():
            marks.statistic(half, own, series, label, colour)
        axes.size_axis(half, sizes)
        half.set_xlabel("")
        half.tick_params(left=False, labelleft=False)
        name = half.text(0.98, 1, ("Even N", "Odd N")[parity], transform=half.transAxes)
        name.set(ha="right", va="top", bbox={"color": "white", "pad": 1})
    for label, colour in GAPS.values():
        ax.plot([], [], color=colour, label=label)
    marks.plain_key(ax, data)
    times = data.value[data.series.str.endswith(tuple(GAPS))]
    axes.round_down(ax, times[times > 0].min(), digits=(1,))
    ax.set(xticks=[], ylabel="Time from reset to next decision")
    ax.set_xlabel("Group size, N", labelpad=style.scaled(18))
    ax.spines["bottom"].set_visible(False)
    ax.grid(axis="y", linewidth=0.3)
    marks.legend(ax)


def _accuracies(ax: Axes, data: pd.DataFrame, lines: dict[str, tuple[str, str]]) -> None:
    otherwise = given_tables.lacks_of_resets(data, "accuracy after a reset")
    if given_tables.says_empty(ax, data, lines, otherwise):
        return
    for series, (label, colour) in lines.items():
        marks.by_parity(ax, data, series, label, colour)
    marks.parity_key(ax)
    marks.plain_key(ax, data)
    axes.size_axis(ax, marks.sizes_in(data, smallest=2))
    marks.lone_guide(ax, data)
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)
