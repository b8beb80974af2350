"""An experiment's response curves and statistics, beside each account's."""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from decision_waves.experiment.measures import STATISTICS
from decision_waves.plots import axes, style

ACCOUNTS = {
    "shuffled": ("Shuffled groups", style.GREEN),
    "independent": ("Lone trials drawn together", style.GREY),
    "waves": ("The paper's model", style.ORANGE),
    "delayed": ("The model with its best delay", style.SKY),
}
WIDTH = 0.24  # of a range's bar, where sizes stand one apart
MOST_LABELS = 12  # of group sizes


def draw(curve: pd.DataFrame, table: pd.DataFrame, counts: dict[int, int]) -> Figure:
    """Two panels of response curves, and one for each statistic. `counts` are trials by size."""
    lone, sizes = counts.get(1, 0), {size: n for size, n in counts.items() if size > 1}
    with style.house_style():
        figure = Figure(figsize=(7.2, 8), layout="constrained")
        shuffle, model, *others = figure.subplots(3, 2, height_ratios=(1.6, 1, 1)).flat
        _curves(shuffle, curve, ["shuffled"], "Response curves, against shuffled groups")
        _curves(model, curve, ["waves", "delayed"], "The same, against the fitted model")
        shuffle.legend()
        for ax, name in zip(others, STATISTICS, strict=True):
            _statistic(ax, table[table.statistic == name], name, sizes)
        shown = curve.dropna().account.unique()
        observed = Line2D([], [], color=style.INK, label="Observed")
        keys = (Patch(color=ACCOUNTS[name][1], label=ACCOUNTS[name][0]) for name in shown)
        figure.legend(handles=[observed, *keys], loc="outside lower center", ncols=3)
        figure.suptitle(
            f"{sum(sizes.values()):,} trials in groups and {lone:,} alone. A band or a bar holds "
            "95% of such studies, if its account is true.",
            fontsize="medium",
        )
    return figure


def _curves(ax: Axes, curve: pd.DataFrame, accounts: list[str], title: str) -> None:
    for choice, line in (("same", "-"), ("other", "--")):
        rows = curve[curve.choice == choice]
        for account in accounts:
            own, colour = rows[rows.account == account], ACCOUNTS[account][1]
            ax.fill_between(own.lag, own.low, own.high, color=colour, alpha=0.45, linewidth=0)
        label = "Chose as the first did" if choice == "same" else "Chose the other option"
        ax.plot(own.lag, own.observed, line, color=style.INK, label=label)
    if own.low.isna().all():
        title = "The same. The model could not be fitted."
    ax.set(title=title, xlabel="Time since the first choice", xlim=(0, _end(curve)), ylim=(0, 1))
    axes.percent_axis(ax, "Share of the others who have chosen")


def _end(curve: pd.DataFrame) -> float:
    """The longest lag worth showing: a while after nearly all have chosen."""
    chosen = curve.groupby("lag")["observed"].sum()
    nearly_all, longest = (chosen >= 0.95 * chosen.max()).idxmax(), chosen.index[-1]
    return np.clip(1.5 * nearly_all, longest / 8, longest)


def _statistic(ax: Axes, rows: pd.DataFrame, name: str, sizes: dict[int, int]) -> None:
    places = np.arange(len(sizes))
    for shift, (account, own) in enumerate(rows.groupby("account", sort=False), -1):
        colour, at = ACCOUNTS[account][1], places + shift * WIDTH
        ax.bar(at, own.high - own.low, 0.8 * WIDTH, own.low, color=colour, edgecolor=colour)
    ax.hlines(own.observed, places - 1.6 * WIDTH, places + 1.6 * WIDTH, style.INK, linewidth=1.6)
    ax.use_sticky_edges = False
    labels = [f"{size:,}\n({count:,})" for size, count in sizes.items()]
    step = math.ceil(len(sizes) / MOST_LABELS)
    ax.set_xticks(places[::step], labels[::step])
    ax.set(xlabel="Group size (trials)", title=STATISTICS[name].title)
    if STATISTICS[name].is_time:
        ax.set(ylabel="In the trials' unit of time", ylim=(0, None))
    else:
        axes.percent_axis(ax, "")
