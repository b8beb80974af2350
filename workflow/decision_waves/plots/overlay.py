"""One statistic under several scenarios or rules."""

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.model.reset_rules import PAPERS_RULE, RESET_RULES
from decision_waves.plots import axes, marks, style

MARKERS = "os^Dv"


def compare(
    ax: Axes,
    data: pd.DataFrame,
    series: str,
    label: str,
    percent: bool = False,
    by_parity: bool = False,
    labels: dict[str, str] | None = None,
) -> None:
    """A line for each value of the `scenario` column, or two if it is drawn `by_parity`.

    A sweep gives each scenario's entry in the legend as `labels`. Without, they are reset rules.
    """
    if marks.says_empty(ax, data, [series], marks.NO_RESETS):
        return
    names = list(data.scenario.unique())
    colours = style.ordered_colours(len(names))
    for index, name in enumerate(names):
        if labels:
            shown, colour = marks.as_text(labels[name]), colours[index]
        else:
            shown = "Lump sum (the paper)" if name == PAPERS_RULE else name.capitalize()
            colour = style.RULES[list(RESET_RULES).index(name)]
        own, marker = data[data.scenario == name], MARKERS[index % len(MARKERS)]
        if by_parity:
            marks.by_parity(ax, own, series, shown, colour)
        else:
            marks.statistic(ax, own, series, shown, colour, marker=marker)
    if by_parity:
        marks.parity_key(ax)
    marks.plain_key(ax, data)
    if (data.series == "lone_accuracy").any():
        marks.guide(ax, marks.landmark(data, "lone_accuracy"), "Lone agent, p")
    axes.size_axis(ax, marks.sizes_in(data))
    if percent:
        axes.percent_axis(ax, label)
    else:
        ax.set(ylabel=label, ylim=(0, None))
    marks.legend(ax)
