"""Every public panel takes every table that we produce. It draws it, or says what it lacks."""

import functools

import pandas as pd
import pytest
from matplotlib.figure import Figure

import decision_waves as dw
from decision_waves.plots.given_tables import NO_RESETS
from decision_waves.storage.csv_files import read_figure_data
from workflows import PROJECT

MIX = dw.Mix({"hasty": (1, dw.Model()), "cautious": (4, dw.Model(threshold=2))})
OF_QUANTITY = ("histograms", "heatmap")
PANELS = [(name, ()) for name in dw.panels.__all__ if name not in OF_QUANTITY]
PANELS += [(name, (of,)) for name in OF_QUANTITY for of in ("number_undecided", "total_belief")]
STORED = [*PROJECT.glob("tests/data/format_*/**/estimates.parquet")]


@functools.cache
def fresh(model, sizes=(1, 4, 5)):
    return dw.tabulate(dw.simulate(model, size, 100) for size in sizes)


def only(table, histograms):
    return table[(table.lower.notna() | (table.series == "resets_seen")) == histograms]


def expected():
    table = dw.expected(dw.Model(), 4, effort=0.01).add_prefix("expected_", axis=0)
    return table.rename_axis("series").reset_index().assign(group_size=4)


def reference(name):
    return read_figure_data(PROJECT / f"results/reference/{name}.csv")


# Each table, and how many of the panels it is enough for.
TABLES = {
    "uniform": (lambda: fresh(dw.Model()), 11),
    "statistics alone": (lambda: only(fresh(dw.Model()), False), 7),
    "expected values": (expected, 7),
    "mix": (lambda: fresh(MIX), 9),
    "mix, statistics alone": (lambda: only(fresh(MIX), False), 7),
    "one kind's rows": (lambda: fresh(MIX).query("kind == 'cautious'"), 5),
    "looks": (lambda: fresh(dw.Model(look_every=0.05)), 3),
    "a figure's data": (lambda: reference("fig7"), 4),
    "no sizes": (lambda: reference("table1"), 0),
    "no rows": (lambda: fresh(dw.Model())[:0], 0),
    **{str(path.parent.name): (functools.partial(dw.read_results, path), None) for path in STORED},
}


def drawn(name, table, *arguments, **options):
    """What the panel says in place of data, or None if it shows some."""
    ax = Figure().add_subplot()
    getattr(dw.panels, name)(ax, table, *arguments, **options)
    if not any(each.has_data() for each in (ax, *ax.child_axes)):
        return ax.texts[0].get_text()
    return ax.figure.draw_without_rendering()


@pytest.mark.parametrize("table", TABLES)
def test_a_panel_draws_a_table_or_says_what_it_lacks(table):
    make, enough_for = TABLES[table]
    said = [drawn(name, make(), *arguments) for name, arguments in PANELS]
    assert said.count(None) == enough_for or (enough_for is None and None in said)
    assert all(text.startswith(("This table has no", "Each kind")) for text in filter(None, said))


@pytest.mark.parametrize("name", OF_QUANTITY)
def test_a_mixs_beliefs_are_drawn_for_one_kind_on_its_own_scale(name):
    ax = Figure().add_subplot()
    getattr(dw.panels, name)(ax, fresh(MIX), "total_belief", kind="cautious")
    assert (-2, 2) in (ax.get_xlim(), ax.get_ylim())
    with pytest.raises(ValueError, match="Did you mean 'hasty'"):
        drawn(name, fresh(MIX), "total_belief", kind="haste")


def test_only_a_table_that_shows_no_reset_is_said_to_have_none():
    for table in (fresh(dw.Model(), (1,)), fresh(dw.Model(drift=30))):
        assert drawn("heatmap", table, "total_belief") == drawn("reset_gap", table) == NO_RESETS
    lone_hasty = fresh(dw.Mix({"a": (1, dw.Model(threshold=0.01)), "b": (1, dw.Model())}), (2,))
    assert drawn("heatmap", lone_hasty, "total_belief", kind="a").endswith("for this kind")


@pytest.mark.parametrize(("name", "arguments"), PANELS)
def test_what_is_not_one_models_estimates_is_refused(name, arguments):
    with pytest.raises(ValueError, match="not a table of estimates"):
        drawn(name, dw.simulate(dw.Model(), 3, 5).events, *arguments)
    with pytest.raises(ValueError, match="one scenario"):
        drawn(name, pd.concat([fresh(dw.Model()), fresh(dw.Model(drift=2))]), *arguments)
