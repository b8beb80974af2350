"""An experiment's statistics beside each account's ranges."""

import math

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from decision_waves.experiment.delay_fit import Delay
from decision_waves.plots import axes, style

PANELS = {
    "first_time": "Time of the first choice",
    "lag": "Lag of the other choices (which the delay is fitted to)",
    "accuracy": "Share of right choices",
    "unanimous": "Share of trials in which all agree",
}
WIDTH = 0.24  # of a range's bar, where sizes stand one apart


def draw(table: pd.DataFrame, delay: Delay) -> Figure:
    """A panel for each statistic, with a bar for each account and a line for what was observed."""
    fitted = (
        "an endless delay"
        if delay.value == math.inf
        else f"a delay of {float(f'{delay.value:.2g}'):g}"
    )
    accounts = {
        "independent": ("Independent individuals", style.GREY),
        "waves": ("The paper's model", style.ORANGE),
        "delayed": (f"The model with {fitted}", style.SKY),
    }
    sizes = table.group_size.unique()
    places = np.arange(len(sizes))
    with style.house_style():
        figure = Figure(figsize=(max(7.2, 0.5 * len(sizes)), 5.4), layout="constrained")
        for ax, (statistic, label) in zip(figure.subplots(2, 2).flat, PANELS.items(), strict=True):
            rows = table[table.statistic == statistic]
            for shift, (account, (name, colour)) in enumerate(accounts.items(), -1):
                own = rows[rows.account == account]
                look = {"color": colour, "edgecolor": colour, "label": name}
                ax.bar(places + shift * WIDTH, own.high - own.low, 0.8 * WIDTH, own.low, **look)
            ends = places - 1.6 * WIDTH, places + 1.6 * WIDTH
            ax.hlines(own.observed, *ends, style.INK, linewidth=1.6, label="Observed")
            ax.use_sticky_edges = False
            ax.set_xticks(places, sizes)
            ax.set(xlabel="Group size", title=label)
            if statistic in ("accuracy", "unanimous"):
                axes.percent_axis(ax, "")
            else:
                ax.set(ylabel="In the trials' unit of time", ylim=(0, None))
        figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=4)
        figure.suptitle("Each bar holds 95% of studies of this size, if its account is true")
    return figure
