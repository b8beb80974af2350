"""Tables I and II, set as they would be in a journal."""

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import marks, style


def worked_example(ax: Axes, data: pd.DataFrame) -> None:
    """Each agent's total belief, wave by wave."""
    cells = {
        (row.x, row.series): f"{row.value:.3f}".replace("-", "−")
        + (f" ({row.text})" if pd.notna(row.text) else "")
        for row in data.itertuples()
    }
    time = f"{marks.landmark(data, 'time'):g}"
    rows = [
        [f"{wave:g}", time, *(cells.get((wave, name), "–") for name in style.AGENTS)]
        for wave in sorted(data.x.dropna().unique())
    ]
    _set_table(ax, ["Wave", "Time", *style.AGENTS], rows)


def wave_outcomes(ax: Axes, data: pd.DataFrame) -> None:
    """What each class of wave 1's social information does, after each first decision."""
    rows = [[name, *group.text] for name, group in data.groupby("series", sort=False)]
    _set_table(
        ax, ["Social information from wave 1", "First decision H+", "First decision H−"], rows
    )


def _set_table(ax: Axes, header: list[str], rows: list[list[str]]) -> None:
    ax.set_axis_off()
    ax.set(xlim=(0, len(header)), ylim=(len(rows) + 0.6, -0.6))
    for line, cells in enumerate([header, *rows]):
        for column, text in enumerate(cells):
            ax.text(column + 0.04, line, text, va="center", weight="normal" if line else "bold")
    ax.hlines([-0.5, 0.5, len(rows) + 0.5], 0, len(header), style.INK, linewidths=[0.9, 0.5, 0.9])
