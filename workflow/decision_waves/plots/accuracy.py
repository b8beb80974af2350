"""How often agents and groups are right (Figs 4, 9 and S3)."""

import math

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import axes, given_tables, marks, style

DECIDERS = {
    "accuracy_first": ("First decider", style.FIRST),
    "accuracy_others": ("Other agents", style.OTHERS),
    "accuracy": ("All agents", style.EVERYONE),
}
OUTCOMES = {
    "runs_all_correct": ("All H+", style.WRONG_TO_RIGHT[6]),
    "runs_mostly_correct": ("Mostly H+", style.WRONG_TO_RIGHT[5]),
    "runs_tied": ("Tied", style.WRONG_TO_RIGHT[3]),
    "runs_mostly_wrong": ("Mostly H−", style.WRONG_TO_RIGHT[1]),
    "runs_all_wrong": ("All H−", style.WRONG_TO_RIGHT[0]),
}


def agent_accuracy(ax: Axes, data: pd.DataFrame) -> None:
    """Accuracy against group size, between a lone agent's and an infinite group's (Fig. 4a).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.

    Example:
        >>> dw.panels.agent_accuracy(ax, table)
    """
    data = given_tables.of_one_model(data)
    if given_tables.says_empty(ax, data, DECIDERS, given_tables.lacks("accuracy of agents")):
        return
    for series, (label, colour) in DECIDERS.items():
        if len(given_tables.values_of(data, [series])):
            marks.statistic(ax, data, series, label, colour)
    marks.plain_key(ax, data)
    marks.lone_guide(ax, data)
    limit = marks.landmark(data, "infinite_group_accuracy")
    papers = math.isclose(limit, (1 + marks.landmark(data, "lone_accuracy")) / 2, rel_tol=1e-7)
    marks.guide(
        ax,
        limit,
        "Infinite group, (1 + p)/2" if papers else "Infinite group",
        dashes=(8, 2, 1.5, 2),
    )
    axes.size_axis(ax, marks.sizes_in(data))
    axes.percent_axis(ax, "Accuracy (share choosing H+)")
    marks.legend(ax)


def group_outcomes(ax: Axes, data: pd.DataFrame) -> None:
    """Shares of runs by how the group ends up divided, against group size (Fig. 4b).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.

    Example:
        >>> dw.panels.group_outcomes(ax, table)
    """
    data = given_tables.of_one_model(data)
    marks.stacked_shares(ax, data, OUTCOMES, "Share of runs", "shares of runs by final split")
