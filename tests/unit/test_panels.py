"""What single panels show of their data."""

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

import decision_waves as dw
from decision_waves.extensions.peak import optimum
from decision_waves.plots import best_size
from workflows import PROJECT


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


@pytest.mark.parametrize(("last", "peak"), [(0.7, 179), (0.9, None)])
def test_a_peak_is_drawn_at_its_size_unless_that_is_the_largest_tried(last, peak):
    curve = pd.DataFrame({"group_size": [1, 179, 10**7], "value": [0.6, 0.8, last]})
    curve = curve.assign(series="accuracy", standard_error=1e-6)
    rows = [*curve.to_dict("records"), *optimum(curve, 0.65), {"series": "kappa", "value": 2}]
    axes = Figure().subplots(3)
    panels = (best_size.accuracy_curve, best_size.optimal_size, best_size.peak_excess)
    for ax, panel in zip(axes, panels, strict=True):
        panel(ax, pd.DataFrame(rows))
    axes[0].figure.draw_without_rendering()
    marked = [line.get_xydata()[0] for ax in axes for line in ax.lines if line.get_marker() == "o"]
    marked = [tuple(point) for point in marked if np.isfinite(point).all()]
    assert marked == ([(peak, 0.8), (2, peak), (2, pytest.approx(15))] if peak else [])
    assert ("at N ≈ 180" if peak else "Still rising") in axes[0].texts[0].get_text()


@pytest.mark.parametrize(
    ("name", "panel", "letter", "options"),
    [
        ("fig4", "group_outcomes", "b", {}),
        ("fig7", "histograms", "b", {"quantity": "total_belief"}),
        ("fig8", "reset_gap", "b", {}),
        ("figS13", "heatmap", "a", {"quantity": "total_belief"}),
    ],
)
def test_all_text_in_a_panel_follows_the_font_size(name, panel, letter, options):
    data = pd.read_csv(PROJECT / f"results/reference/{name}.csv")
    with matplotlib.rc_context({"font.size": 24}):
        figure = Figure((12, 9))
        getattr(dw.panels, panel)(figure.subplots(), data[data.panel == letter], **options)
        figure.draw_without_rendering()
    assert min(text.get_fontsize() for text in figure.findobj(Text) if text.get_text()) >= 18
