"""One statistic under several scenarios or rules."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.model.reset_rules import PAPERS_RULE, RESET_RULES
from decision_waves.plots import axes, given_tables, marks, style

MARKERS = "os^Dv"
# The paper's rule lies on top. "Alone" coincides with it in places, so it shows on both sides.
RULE_LINES: dict[str, dict[str, Any]] = {
    PAPERS_RULE: {"zorder": 3},
    "alone": {"linewidth": 3, "alpha": 0.6},
}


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
    if given_tables.says_empty(ax, data, [series], given_tables.lacks_of_resets(data, "values")):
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
        look = {} if labels else RULE_LINES.get(name, {})
        if by_parity:
            marks.by_parity(ax, own, series, shown, colour, **look)
        else:
            marks.statistic(ax, own, series, shown, colour, marker=marker, **look)
    if by_parity:
        marks.parity_key(ax)
    marks.plain_key(ax, data)
    marks.lone_guide(ax, data)
    axes.size_axis(ax, marks.sizes_in(data))
    if percent:
        axes.percent_axis(ax, label)
    else:
        ax.set(ylabel=label, ylim=(0, None))
    marks.legend(ax)
