"""What an experiment shows, beside each account's studies. Only panels with content are drawn."""

import math
from collections.abc import Callable
from functools import partial
from string import ascii_lowercase
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from decision_waves.experiment.findings import significant
from decision_waves.experiment.measures import STATISTICS
from decision_waves.plots import axes, style

ACCOUNTS = {
    "shuffled": ("Shuffled groups", style.GREEN),
    "independent": ("Lone trials drawn together", style.GREY),
    "waves": ("The paper's model", style.ORANGE),
    "delayed": ("The model with its best delay", style.SKY),
}
LAG = "Time since the first choice"
RISE: Any = {"color": style.INK, "linestyle": ":", "label": "Where agreement rises"}
WIDTH = 0.24  # of a range's bar, where sizes stand one apart
MOST_LABELS, MOST_NAMES = 12, 20  # of group sizes, and of groups


def draw(
    agreement: pd.DataFrame,
    groups: pd.DataFrame,
    tests: pd.DataFrame,
    curve: pd.DataFrame,
    table: pd.DataFrame,
    counts: dict[int, int],
    left_out: dict[str, int],
) -> Figure:
    """The figure of a `Comparison`, from its attributes of these names."""
    lone, sizes = counts.get(1, 0), {size: n for size, n in counts.items() if size > 1}
    shown = list(curve.dropna().account.unique())
    panels: list[Callable[[Axes], None]] = [
        *[partial(_agreement, agreement, tests)] * bool(agreement.expected.notna().any()),
        *[partial(_groups, groups, tests.loc["choose_alike"])] * (len(groups) > 1),
    ]
    if "delayed" in shown or len(panels) < 2:
        panels.append(partial(_curves, curve, ["shuffled"], "Who has chosen, against shuffles"))
    if "delayed" in shown:
        panels.append(
            partial(_curves, curve, ["waves", "delayed"], "Who has chosen, against the model")
        )
    if "independent" in shown:
        panels += [partial(_statistic, table, name, sizes) for name in STATISTICS]
    rows = math.ceil(len(panels) / 2)
    with style.house_style():
        figure = Figure(figsize=(7.2, 0.6 + max(2.2 * rows, 2.8)), layout="constrained")
        for place, panel in enumerate(panels):
            cell = place + 1 + len(panels) % 2  # if the number is odd, the first fills its row
            ax = figure.add_subplot(rows, 2, (cell if place else 1, cell))
            panel(ax)
            ax.set_title(f"({ascii_lowercase[place]})", loc="left", weight="bold")
        keys = [
            Line2D([], [], color=style.INK, label="Observed"),
            *[Line2D([], [], **RISE)] * significant(tests, "rises_with_lag"),
            *(Patch(color=ACCOUNTS[name][1], alpha=0.6, label=ACCOUNTS[name][0]) for name in shown),
        ]
        figure.legend(handles=keys, loc="outside lower center", ncols=3)
        lost = " and ".join(f"the {name} leave out {n:,}" for name, n in left_out.items() if n)
        figure.suptitle(
            f"{sum(sizes.values()):,} trials in groups{f', of which {lost}' * bool(lost)}"
            + f"; {lone:,} alone" * ("independent" in shown)
            + ".\nA coloured band or bar holds 95% of such studies, if its account is true.",
            fontsize="medium",
        )
    return figure


def _agreement(rows: pd.DataFrame, tests: pd.DataFrame, ax: Axes) -> None:
    # The last bin runs to the longest lag of all, which would squeeze the others.
    end = min(rows.to_lag.iloc[-1], 1.4 * rows.from_lag.iloc[-1]) or 1
    edges, colour = np.append(rows.from_lag, max(end, 1.1 * rows.from_lag.iloc[-1])), style.GREEN
    ax.stairs(rows.high, edges, baseline=rows.low, fill=True, color=colour, alpha=0.35, lw=0)
    ax.stairs(rows.expected, edges, baseline=None, color=colour)
    middles = (edges[1:] + edges[:-1]) / 2
    ax.plot(middles, rows.observed, "o-", color=style.INK, markersize=3.2, clip_on=False)
    if significant(tests, "rises_with_lag"):
        ax.axvline(tests.from_lag["rises_with_lag"], **RISE)
    ax.use_sticky_edges = False
    ax.set(title="Agreement with the first choice", xlim=(0, edges[-1]))
    ax.set_xlabel(f"{LAG} (last step: all longer times)")
    axes.percent_axis(ax, "Share of later choices")


def _groups(groups: pd.DataFrame, test: pd.Series, ax: Axes) -> None:
    groups, places = groups.sort_values("effect", kind="stable"), np.arange(len(groups))
    ax.axvline(0, color=style.GREEN)
    ax.plot(100 * groups.effect, places, "o", color=style.INK, markersize=3.2)
    named = len(groups) <= MOST_NAMES
    names = [name if len(name) < 20 else f"{name[:17]}…" for name in groups.group]
    ticks = dict(enumerate(names * named))
    if not math.isnan(test.low):
        mean, margin = 50 * (test.high + test.low), 50 * (test.high - test.low)
        ticks[below := -2 - len(groups) // 25] = "Mean and\n95% interval"
        ax.errorbar(mean, below, xerr=margin, fmt="D", color=style.PURPLE, capsize=2)
    ax.set_yticks(list(ticks), list(ticks.values()), fontsize=6)
    ax.set(title="Each group's agreement", xlabel="Excess over other trials (percentage points)")
    ax.set_ylabel("Group" if named else f"{len(groups):,} groups, in order")


def _curves(curve: pd.DataFrame, accounts: list[str], title: str, ax: Axes) -> None:
    for choice, line, label in (("same", "-", "as the first did"), ("other", "--", "otherwise")):
        rows = curve[curve.choice == choice]
        for account in accounts:
            own, colour = rows[rows.account == account], ACCOUNTS[account][1]
            fill: Any = {"facecolor": colour, "alpha": 0.45, "linewidth": 0}
            if choice == "other":
                fill = {
                    "facecolor": "none",
                    "edgecolor": colour,
                    "hatch": "/////",
                    "linewidth": 0.5,
                }
            ax.fill_between(own.lag, own.low, own.high, **fill)
        ax.plot(own.lag, own.observed, line, color=style.INK, label=f"Chose {label}")
    axes.percent_axis(ax, "Share of the others, so far")
    ax.set(title=title, xlabel=LAG, xlim=(0, _end(curve)), ylim=(0, 1.15), yticks=np.arange(5) / 4)
    ax.legend(loc="upper center", ncols=2, borderaxespad=0)


def _end(curve: pd.DataFrame) -> float:
    """The longest lag worth showing: a while after nearly all have chosen."""
    chosen = curve.groupby("lag")["observed"].sum()
    nearly_all, longest = (chosen >= 0.95 * chosen.max()).idxmax(), chosen.index[-1]
    return np.clip(1.5 * nearly_all, longest / 8, longest)


def _statistic(table: pd.DataFrame, name: str, sizes: dict[int, int], ax: Axes) -> None:
    places, rows = np.arange(len(sizes)), table[table.statistic == name]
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
