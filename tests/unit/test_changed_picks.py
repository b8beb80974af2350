"""A close call that fell otherwise excuses only what it can move, in the committed tables."""

import pandas as pd
import pytest

from decision_waves.pipeline.checking.tables import compare_tables
from workflows import PROJECT

TABLES = PROJECT / "results/reference/extensions/tables"
SELFISH = "group_size == 100 and cost == 0.3"
PEAK = "scenario == 'default' and gap == 0.0005"
WINNER = "role == 'winner' and group_size == 100"


def read(name):
    return pd.read_csv(TABLES / f"{name}.csv")


@pytest.fixture
def problems(tmp_path):
    def problems(name, table):
        """With the changed table as the build. As the reference, it must fare the same."""
        table.to_csv(tmp_path / "changed.csv", index=False)
        files = tmp_path / "changed.csv", TABLES / f"{name}.csv"
        found = compare_tables(*files, resampled=True)
        assert bool(found) == bool(compare_tables(*files[::-1], resampled=True))
        return " ".join(found)

    return problems


def repicked(name, rows, pick, estimate):
    """The table with the nearest alternative in these rows, and an estimate moved slightly."""
    table = read(name)
    chosen = table.query(rows).index
    old, listed = table.loc[chosen[0], [pick, f"{pick}_alternatives"]]
    others = [each for each in map(type(old), listed.split("; ")) if each != old]
    new = others[0] if isinstance(old, str) else min(others, key=lambda each: abs(each - old))
    table.loc[chosen, pick] = new
    table.loc[chosen, estimate] *= 1.0001
    return table, chosen


@pytest.mark.parametrize(
    ("name", "rows", "pick", "column", "within", "beyond"),
    [
        ("selfish", SELFISH, "threshold", "accuracy", 0.0005, 0.01),
        ("selfish", SELFISH, "threshold", "hasty_gain", 0.015, 0.05),
        ("selfish", SELFISH, "threshold", "cooperating_accuracy", 0.0001, 0.005),
        ("selfish", SELFISH, "hasty_ratio", "hasty_gain", 0.005, 0.01),
        ("selfish", SELFISH, "hasty_ratio", "cautious_gain", 0.0001, 0.01),
        ("selfish", SELFISH, "who_gains", "regret", 0.001, 0.01),
        ("departures", f"{SELFISH} and role == 'selfish'", "threshold", "payoff", 0.01, 0.3),
        ("peak_survival", PEAK, "best_size", "best_accuracy", 0.005, 0.01),
        ("peak_survival", PEAK, "best_size", "large_accuracy", 0.001, 0.005),
        ("peak_survival", PEAK, "peak", "lead", 0.001, 0.006),
    ],
)
def test_a_column_gets_only_the_room_that_the_pick_gives_it(
    problems, name, rows, pick, column, within, beyond
):
    for shift in (-within, beyond, -beyond):
        table, chosen = repicked(name, rows, pick, column)
        table.loc[chosen, column] += shift
        found = problems(name, table)
        assert found == "" if shift == -within else f" {column} differs" in found


def test_a_changed_pick_gives_no_room_to_other_rows(problems):
    table, chosen = repicked("peak_survival", PEAK, "best_size", "lead")
    table.loc[chosen + 1, "best_accuracy"] += 0.005
    assert "best_accuracy differs in 1 of" in problems("peak_survival", table)


def test_one_agents_thresholds_move_only_with_the_groups(problems):
    rows = f"{SELFISH} and role == 'selfish'"
    table, chosen = repicked("departures", rows, "threshold", "payoff")
    table.loc[chosen, "own_threshold"] *= (table.threshold / read("departures").threshold)[chosen]
    assert problems("departures", table) == ""
    table.loc[chosen, "own_threshold"] *= 1.05
    assert "own_threshold differs" in problems("departures", table)


@pytest.mark.parametrize("wrong", [None, "accuracy", "time", "hasty_agents"])
def test_another_winner_must_have_that_mixs_own_values(problems, wrong):
    table, chosen = repicked("trade_offs", WINNER, "mix", "gain")
    assert "accuracy differs" in problems("trade_offs", table)
    other = table[(table.role == "candidate") & (table.group_size == 100)].set_index("mix")
    own = other.loc[table.mix[chosen[0]]].drop(["role", "mix_alternatives"])
    own[own.index.str.endswith("standard_error")] /= 2
    table.loc[chosen[0], own.index] = own
    if wrong:
        table.loc[chosen, wrong] *= 2
    found = problems("trade_offs", table)
    assert f" {wrong} differs" in found if wrong else found == ""
