"""The axis of bars and heatmaps, for the paper's sizes and for any others."""

from itertools import pairwise

import numpy as np
import pytest
from matplotlib.figure import Figure

import decision_waves as dw
from decision_waves.plots.size_columns import size_columns

PAPER = [*range(1, 21), 25, 30, 35, 40, *range(50, 101, 10)]
IRREGULAR = [n * n for n in range(1, 60)]


def drawn(sizes, inches=2.1):
    ax = Figure(figsize=(inches, 2)).add_subplot()
    centres = size_columns(ax, np.array(sizes, float))
    ax.figure.draw_without_rendering()
    return ax, centres


@pytest.mark.parametrize(
    ("sizes", "after_breaks"),
    [(PAPER, [25, 50]), ([7], []), ([3, 10**7], []), ([2, 4, 6, 7, 8], [7]), (IRREGULAR, [])],
)
def test_columns_touch_except_where_the_spacing_changes(sizes, after_breaks):
    ax, centres = drawn(sizes)
    assert np.array(sizes[1:])[~np.isclose(np.diff(centres), 1)].tolist() == after_breaks
    assert ("uneven" in ax.get_xlabel()) == (sizes == IRREGULAR)


@pytest.mark.parametrize("inches", [2.1, 8])
@pytest.mark.parametrize("sizes", [PAPER, IRREGULAR, [7], [9_999_990 + n for n in range(9)]])
def test_labels_name_their_columns_and_do_not_touch(sizes, inches):
    ax, centres = drawn(sizes, inches)
    labels = ax.get_xticklabels()
    named = {label.get_position()[0]: int(label.get_text()) for label in labels}
    assert named.items() <= dict(zip(centres, sizes, strict=True)).items()
    assert {sizes[0], sizes[-1]} <= set(named.values())
    assert all(a.get_window_extent().x1 < b.get_window_extent().x0 for a, b in pairwise(labels))


@pytest.mark.parametrize(("sizes", "first"), [(PAPER, 40), ([2, 4], 2), ([2, 4, 5, 6], None)])
def test_a_note_spans_the_sizes_after_the_last_odd_one(sizes, first):
    ax, centres = drawn(sizes)
    assert [text.get_text() for text in ax.texts] == ["even only"] * bool(first)
    if first:
        span = [centres[sizes.index(first)] - 0.5, centres[-1] + 0.5]
        assert list(ax.lines[-1].get_xdata()) == span


def test_bars_of_unsorted_sizes_have_equal_widths_and_their_own_shares():
    results = {size: dw.simulate(dw.Model(), size, 200) for size in (10**6, 1, 30)}
    ax = Figure().add_subplot()
    dw.panels.group_outcomes(ax, dw.tabulate(results.values()))
    (layer,) = (each for each in ax.collections if each.get_label() == "All H+")
    bars = [path.get_extents() for path in layer.get_paths()]
    assert [bar.width for bar in bars] == pytest.approx([1, 1, 1])
    table = dw.tabulate(results[size] for size in sorted(results))
    shares = table.value[table.series == "runs_all_correct"]
    assert [bar.height for bar in sorted(bars, key=lambda b: b.x0)] == pytest.approx(list(shares))
