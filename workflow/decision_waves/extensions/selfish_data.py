"""The rows of the figure on cooperating and selfish groups."""

import pandas as pd

from decision_waves.extensions.selfish import EXPLAINED_COST

# By panel: the column drawn, and those at the ends of the range of thresholds about as good.
PANELS = {
    "a": ("threshold", "lowest_threshold", "highest_threshold"),
    "b": ("time", "time_at_lowest", "time_at_highest"),
    "c": ("payoff", "payoff_at_lowest", "payoff_at_highest"),
}
ROLES = ("selfish", "selfish, lowest", "selfish, highest", "cooperating")


def selfish_and_cooperating(table: pd.DataFrame, departures: pd.DataFrame) -> pd.DataFrame:
    """Threshold, time and payoff by size (a to c), and one agent's payoff in the largest (d)."""
    lines = [
        _estimates(table, column, picked=role != "cooperating").assign(
            panel=panel, series=role, scenario=table.cost.map("Cost {:g}".format)
        )
        for panel, columns in PANELS.items()
        for role, column in zip(ROLES, (*columns, f"cooperating_{columns[0]}"), strict=True)
    ]
    unstable = table[table.who_gains != "nobody"]
    lines += [
        _estimates(unstable, columns[0], picked=True).assign(
            panel=panel, series="selfish, unstable", scenario=unstable.cost.map("Cost {:g}".format)
        )
        for panel, columns in PANELS.items()
    ]
    shown = departures[departures.cost == EXPLAINED_COST]
    shown = shown[shown.group_size == shown.group_size.max()]
    own = _estimates(shown, "payoff", picked=True).assign(
        panel="d", series=shown.role, scenario=f"Cost {EXPLAINED_COST:g}", x=shown.own_threshold
    )
    return pd.concat([*lines, own])


def _estimates(rows: pd.DataFrame, column: str, picked: bool) -> pd.DataFrame:
    """One column as rows of the figure, whose `text` is any threshold that was picked."""
    found = {"value": rows[column], "standard_error": rows[f"{column}_standard_error"]}
    if picked:
        found["text"] = rows.threshold.map("{:g}".format)
        found["text_alternatives"] = rows.threshold_alternatives
    return rows[["group_size"]].assign(**found)
