"""When agents and groups finish deciding in round 0 (Figs 6 and S5 to S7)."""

from typing import Literal

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import given_tables, marks, style

Given = Literal["right", "wrong"] | None
WAVES = ("first", "wave1", "wave2", "wave3plus")
LABELS = ("First decision", "Wave 1", "Wave 2", "Wave 3 or later", "Undecided after the waves")


def agent_fates(ax: Axes, data: pd.DataFrame, given: Given = None) -> None:
    """Shares of agents by the wave in which they decide, against group size (Fig. 6a–c).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.
        given: "right" or "wrong", for only the runs whose first decision was so.

    Raises:
        ValueError: if `given` is anything else but None.

    Example:
        >>> dw.panels.agent_fates(ax, table, given="wrong")
    """
    series = [*(f"agents_{wave}" for wave in WAVES), "agents_undecided"]
    _draw(ax, data, series, given, "Share of agents")


def run_fates(ax: Axes, data: pd.DataFrame, given: Given = None) -> None:
    """Shares of runs by the wave in which their last agent decides (Fig. 6d–f).

    Args:
        ax: the Matplotlib axes to draw on. Nothing is returned.
        data: a table from `tabulate`, or one of estimates from `read_results`.
        given: "right" or "wrong", for only the runs whose first decision was so.

    Raises:
        ValueError: if `given` is anything else but None.

    Example:
        >>> dw.panels.run_fates(ax, table)
    """
    series = [*(f"runs_ending_{wave}" for wave in WAVES), "runs_with_reset"]
    _draw(ax, data, series, given, "Share of runs, by last agent")


def _draw(ax: Axes, data: pd.DataFrame, series: list[str], given: Given, label: str) -> None:
    if given not in ("right", "wrong", None):
        raise ValueError(f"given must be 'right', 'wrong' or None, not {given!r}")
    names = [f"{name}_given_{given}" if given else name for name in series]
    layers = dict(zip(names, zip(LABELS, style.FATES, strict=True), strict=True))
    what = "shares by wave" + (f" after\na {given} first decision" if given else "")
    marks.stacked_shares(ax, given_tables.of_one_model(data), layers, label, what)
