"""The rows of the figures on thresholds and mixes."""

import numpy as np
import pandas as pd

from decision_waves.engines.request import MAX_GROUP_SIZE, MAX_RUNS
from decision_waves.extensions.trade_off import CONFIRMATION, EXAMPLE, of_a_mix, two_kinds

SHOWN = (1, 10, 100, 1000)  # the sizes whose curves are drawn, if the config has any of them
PEAK_SIZES = (10, 30, 100, 300, 1000, 3000, 10**4, 3 * 10**4, 10**5, 10**6, MAX_GROUP_SIZE)
CLOSE_UP_FROM = 3000


def thresholds(table: pd.DataFrame) -> pd.DataFrame:
    """Uniform groups' accuracy against time (a), and the best threshold against size (b)."""
    best = table[table.role == "best threshold"]
    line = best[["group_size"]].assign(
        panel="b",
        series=best.cost.map("cost {:g}".format),
        value=best.threshold,
        standard_error=best.threshold_standard_error,
    )
    return pd.concat([_curves(table, ["uniform"]), line])


def mixes(table: pd.DataFrame) -> pd.DataFrame:
    """Every mix tried, with its gain (a), and what the best of them gain (b)."""
    tried, winner, example = (table[table.role == r] for r in ("candidate", "winner", "example"))
    every_gain = tried[["group_size"]].assign(
        panel="a",
        series="candidate_gain",
        value=tried.gain,
        standard_error=tried.gain_standard_error,
    )
    lines = [
        _gains("winner", winner, winner.gain, winner.gain_standard_error),
        *(
            _gains(
                kind,
                winner,
                winner[f"{kind}_accuracy"] - winner.uniform_accuracy,
                np.hypot(
                    winner[f"{kind}_accuracy_standard_error"],
                    winner.uniform_accuracy_standard_error,
                ),
            )
            for kind in ("hasty", "cautious")
        ),
        _gains("example", example, example.gain, example.gain_standard_error),
    ]
    return pd.concat([_curves(table, ["uniform", "candidate", "winner"]), every_gain, *lines])


def mix_by_size(runs: int, seed: int) -> pd.DataFrame:
    """The example's accuracy up to the largest size, and its limit (a), with a close-up (b)."""
    mix, runs = two_kinds(*EXAMPLE), min(CONFIRMATION * runs, MAX_RUNS)
    rows = [
        ("accuracy", size, *of_a_mix(mix, size, runs, seed)[0]["accuracy"]) for size in PEAK_SIZES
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
    columns = {"group_size": "group_size", "role": "series", "time": "x", "accuracy": "value"}
    columns |= {"standard_error": "standard_error", "time_standard_error": "x_standard_error"}
    return rows[list(columns)].rename(columns=columns).assign(panel="a", **_which_mix(rows))


def _gains(series: str, rows: pd.DataFrame, gain: pd.Series, error: pd.Series) -> pd.DataFrame:
    shown = {"panel": "b", "series": series, "value": gain, "standard_error": error}
    return rows[["group_size"]].assign(**shown, **_which_mix(rows))


def _which_mix(rows: pd.DataFrame) -> dict[str, pd.Series]:
    return {"text": rows["mix"], "text_alternatives": rows.mix_alternatives}
