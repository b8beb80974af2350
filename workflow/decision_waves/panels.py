"""The paper's result panels, drawn on your own Matplotlib axes.

Each takes the axes and a table from `tabulate` or from `read_results`. If the table lacks what a
panel shows, the panel says so in its place. The examples use these:

>>> import decision_waves as dw
>>> import matplotlib.pyplot as plt
>>> table = dw.tabulate(dw.simulate(dw.Model(), size, runs=200) for size in (2, 5, 10))
>>> figure, ax = plt.subplots()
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
