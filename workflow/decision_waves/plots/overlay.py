"""One statistic under several scenarios or rules."""

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.model.reset_rules import PAPERS_RULE, RESET_RULES
from decision_waves.plots import marks, style

MARKERS = "os^Dv"


def compare(ax: Axes, data: pd.DataFrame, series: str, label: str) -> None:
    """A line for each value of the `scenario` column."""
    if marks.says_empty(ax, data, [series], marks.NO_RESETS):
        return
    names = list(data.scenario.unique())
    colours = style.ordered_colours(len(names))
    for index, name in enumerate(names):
        rows = marks.rows_of(data[data.scenario == name], series)
        # A sweep's scenarios are "<name> <parameter>=<value>", and the title gives the name.
        shown, colour = name.rpartition(" ")[2].replace("=", " = "), colours[index]
        if name in RESET_RULES:
            shown = name.replace("_", " ").capitalize() + " (the paper)" * (name == PAPERS_RULE)
            colour = style.RULES[list(RESET_RULES).index(name)]
        marks.estimate_line(ax, rows, shown, colour, marker=MARKERS[index % len(MARKERS)])
    if (data.series == "lone_accuracy").any():
        marks.guide(ax, marks.landmark(data, "lone_accuracy"), "Lone agent, p")
    marks.size_axis(ax, rows.group_size)
    if "accuracy" in series:
        marks.percent_axis(ax, label)
    else:
        ax.set(ylabel=label, ylim=(0, None))
    marks.legend(ax)
