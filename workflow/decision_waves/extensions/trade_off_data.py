"""The rows of the figures on thresholds and mixes."""

import pandas as pd

from decision_waves.engines.request import MAX_GROUP_SIZE, MAX_RUNS
from decision_waves.extensions.trade_off import CONFIRMATION, EXAMPLE, accuracy_and_time, two_kinds

SHOWN = (1, 10, 100, 1000)  # the sizes whose curves are drawn, if the config has any of them
PEAK_SIZES = (10, 30, 100, 300, 1000, 3000, 10**4, 3 * 10**4, 10**5, 10**6, MAX_GROUP_SIZE)
CLOSE_UP_FROM = 3000


def thresholds(table: pd.DataFrame) -> pd.DataFrame:
    """Uniform groups' accuracy against time (a), and the best threshold against size (b)."""
    best = table[table.role == "best threshold"]
    best = best.assign(series=best.cost.map("cost {:g}".format), value=best.threshold, panel="b")
    return pd.concat(
        [_curves(table, ["uniform"]), best[["panel", "series", "group_size", "value"]]]
    )


def mixes(table: pd.DataFrame) -> pd.DataFrame:
    """Every mix tried, with its gain (a), and what the best of them gain (b)."""
    tried, winner, example = (table[table.role == r] for r in ("candidate", "winner", "example"))
    every_gain = tried[["group_size"]].assign(
        panel="a",
        series="candidate_gain",
        value=tried.gain,
        standard_error=tried.gain_standard_error,
    )
    gains = {
        "winner": (winner, winner.gain),
        "hasty": (winner, winner.hasty_accuracy - winner.uniform_accuracy),
        "cautious": (winner, winner.cautious_accuracy - winner.uniform_accuracy),
        "example": (example, example.gain),
    }
    lines = [
        rows[["group_size"]].assign(
            panel="b",
            series=name,
            value=gain,
            standard_error=rows.gain_standard_error.where(rows.role == name),
        )
        for name, (rows, gain) in gains.items()
    ]
    return pd.concat([_curves(table, ["uniform", "candidate", "winner"]), every_gain, *lines])


def mix_by_size(runs: int, seed: int) -> pd.DataFrame:
    """The example's accuracy up to the largest size, and its limit (a), with a close-up (b)."""
    mix, runs = two_kinds(*EXAMPLE), min(CONFIRMATION * runs, MAX_RUNS)
    rows = [
        ("accuracy", size, *accuracy_and_time(mix, size, runs, seed)[0][0]) for size in PEAK_SIZES
    ]
    # In an infinite group, half of the hasty follow a wrong first decision, and nobody else does.
    limit = 1 - EXAMPLE[0] * (1 - mix.kinds[0].model.lone_accuracy) / 2
    rows.append(("infinite_group_accuracy", None, limit, 0.0))  # type: ignore[arg-type]
    table = pd.DataFrame(rows, columns=["series", "group_size", "value", "standard_error"])
    close_up = table[table.group_size.isna() | (table.group_size >= CLOSE_UP_FROM)]
    return pd.concat([table.assign(panel="a"), close_up.assign(panel="b")])


def _curves(table: pd.DataFrame, roles: list[str]) -> pd.DataFrame:
    shown = table.group_size.isin(SHOWN)
    rows = table[table.role.isin(roles) & (shown | (not shown.any()))]
    rows = rows.rename(columns={"role": "series", "time": "x", "accuracy": "value"})
    return rows[["series", "group_size", "x", "value", "standard_error"]].assign(panel="a")
