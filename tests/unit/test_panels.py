"""What single panels show of their data."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import decision_waves as dw


@pytest.mark.parametrize(
    ("sizes", "halves"),
    [([1, 2, 3, 4, 5], {"Even N": [2, 4], "Odd N": [3, 5]}), ([7], {"Odd N": [7]})],
)
def test_times_after_the_reset_stand_side_by_side_by_parity_on_one_scale(sizes, halves):
    rows = pd.DataFrame({"group_size": sizes, "value": 10.0 ** -np.array(sizes)})
    ax = Figure().add_subplot()
    dw.panels.reset_gap(ax, rows.assign(series="median_reset_gap", standard_error=0.0))
    shown = {
        half.texts[0].get_text(): [size for line in half.lines for size in line.get_xdata()]
        for half in ax.child_axes
    }
    assert shown == halves
    ((low, high),) = {half.get_ylim() for half in ax.child_axes}
    assert low <= rows.value.min()
    assert high >= rows.value[rows.group_size > 1].max()


@pytest.mark.parametrize(
    ("quantity", "shares"), [("total_belief", [0.2, 0.4]), ("social_information", [0.1, 0.4])]
)
def test_every_bar_of_a_histogram_reaches_the_tick_of_its_share(quantity, shares):
    bins = pd.DataFrame({"lower": [-1.05, 0.95], "upper": [-0.95, 1.05], "value": shares})
    bins = bins.assign(series=quantity, group_size=10, standard_error=0.01)
    ax = Figure().add_subplot()
    threshold = pd.DataFrame({"series": ["threshold"], "value": 1.0})
    dw.panels.histograms(ax, pd.concat([bins, threshold]), quantity)
    ticks = {label.get_text(): label.get_position()[1] for label in ax.get_yticklabels()}
    tops = [bar.get_extents().y1 for bar in ax.collections[0].get_paths()]
    assert tops == pytest.approx([ticks[f"{share:.0%}"] for share in bins.value])
