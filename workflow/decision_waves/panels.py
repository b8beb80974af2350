"""The paper's result panels, drawn on your own Matplotlib axes.

Each takes the axes and the table from `decision_waves.tabulate`:

>>> panels.agent_accuracy(ax, decision_waves.tabulate(results))
"""

from decision_waves.plots.accuracy import agent_accuracy, group_outcomes
from decision_waves.plots.after_reset import reset_accuracy, reset_gap
from decision_waves.plots.fates import agent_fates, run_fates
from decision_waves.plots.timing import decision_times
from decision_waves.plots.undecided import heatmap, histograms

__all__ = [
    "agent_accuracy",
    "agent_fates",
    "decision_times",
    "group_outcomes",
    "heatmap",
    "histograms",
    "reset_accuracy",
    "reset_gap",
    "run_fates",
]
