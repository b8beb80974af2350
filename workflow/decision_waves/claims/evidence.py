"""What the claims are judged on: each value, with our error and that of the paper's study."""

import math
from typing import NamedTuple

import pandas as pd
from scipy.special import pdtr

from decision_waves.claims.statements import PAPER_DT, PAPER_RUNS
from decision_waves.expected_values.summable import summable
from decision_waves.statistics.definitions import Stage
from decision_waves.statistics.estimates import EXPECTED

Z, TAIL = 2.576, 0.005  # 99%, because among so many claims a 95% range would miss a few by chance
SUMMED = summable(Stage.ROUND0, Stage.RESET)


class Value(NamedTuple):
    """A value of the model, and how a study of the paper's size would scatter about it."""

    value: float
    error: float = 0.0
    study_error: float = 0.0
    quantiles: tuple[float, float] | None = None  # the study's 99% range, where it is skewed
    least: float = -math.inf  # what no sample could have gone below

    @property
    def study_range(self) -> tuple[float, float]:
        margin = Z * math.hypot(self.error, self.study_error)
        return self.quantiles or (self.value - margin, self.value + margin)


Values = dict[tuple[str, int | None], Value]  # by series and size


class UnavailableError(Exception):
    """The evidence cannot answer a claim. The message says why."""


class Evidence:
    """Values by scenario, from one engine."""

    def __init__(self) -> None:
        self.scenarios: dict[str, Values] = {}

    def add(self, scenario: str, values: Values) -> None:
        self.scenarios.setdefault(scenario, {}).update(values)

    def values(self, scenario: str, series: str, sizes: tuple[int, ...]) -> list[Value]:
        """A series at some sizes. A constant, such as the lone accuracy, is the same at all."""
        if scenario not in self.scenarios:
            raise UnavailableError(f"needs the paper's design for the scenario '{scenario}'")
        known = self.scenarios[scenario]
        found = [known.get((series, size), known.get((series, None))) for size in sizes or [None]]
        if None in found:
            at = f" at group size {sizes[found.index(None)]}" if sizes else ""
            raise UnavailableError(f"needs the paper's numbers of runs and lone agents{at}")
        return [value for value in found if value]


def from_table(table: pd.DataFrame, runs: int, stepped: bool = False) -> Values:
    """The values in one model's table: its expected ones, unless it is `stepped`.

    The plain runs say how a study scatters. Too few of them cannot, and then give no values.
    """
    rows = {
        (row.series, None if pd.isna(row.group_size) else int(row.group_size)): row
        for row in table.itertuples()
    }
    values = {}
    for (series, size), plain in rows.items():
        best = plain if stepped or size is None else rows.get((EXPECTED + series, size))
        if (
            best
            and not math.isnan(best.value + plain.value)
            and (size is None or runs >= PAPER_RUNS)
        ):
            study = plain.standard_error * math.sqrt(runs / PAPER_RUNS)
            # Round 0's sums are far more precise than any study, so the rule takes them as exact.
            error = 0.0 if series in SUMMED and not stepped else best.standard_error
            # In time steps, the next decision after a reset takes one step at the very least.
            least = PAPER_DT if stepped and series.endswith("reset_gap") else -math.inf
            values[series, size] = Value(best.value, error, study, least=least)
    for (series, size), found in list(values.items()):
        if series == "accuracy":
            excess = found.value - values["infinite_group_accuracy", None].value
            values["excess_accuracy", size] = found._replace(value=excess)
        elif series == "resets_after_wave3":
            share = found.value * values["runs_with_reset", size].value
            error = math.sqrt(share * (1 - share) / PAPER_RUNS)
            values["runs_reset_after_wave3", size] = Value(share, error * stepped, error)
        elif series == "resets_strong_majority":
            cases = PAPER_RUNS * found.value * values["runs_with_reset", size].value
            error = math.sqrt(cases)
            values["strong_majorities_seen", size] = Value(
                cases, error * stepped, error, counts(cases)
            )
        elif series == "runs_all_correct" and ("runs_all_wrong", size) in values:
            lone = values["lone_accuracy", None].value
            own = splits(found, values["runs_all_wrong", size], lone)
            values |= {(name, size): value for name, value in own.items()}
    return values


def splits(all_correct: Value, all_wrong: Value, lone_accuracy: float) -> dict[str, Value]:
    """The shares of runs that end split. A unanimous group sides with its first decider."""

    def share(unanimous: float, error: float, among: float) -> Value:
        split = min(max(1 - unanimous / among, 0.0), 1.0)
        return Value(split, error / among, math.sqrt(split * (1 - split) / (among * PAPER_RUNS)))

    # Both come from the same runs. Adding their errors covers any correlation.
    either = all_correct.value + all_wrong.value, all_correct.error + all_wrong.error
    return {
        "runs_split": share(*either, 1),
        "runs_split_given_right": share(all_correct.value, all_correct.error, lone_accuracy),
        "runs_split_given_wrong": share(all_wrong.value, all_wrong.error, 1 - lone_accuracy),
    }


def counts(mean: float) -> tuple[int, int]:
    """The 99% range of a Poisson count."""
    below = pdtr(range(int(2 * mean) + 20), mean)
    return int((below < TAIL).sum()), int((below < 1 - TAIL).sum())
