"""Accuracy against group size, when every size is given the same mean decision time.

At a fixed threshold, larger groups choose sooner. Here each size has the threshold at which it
takes as long as a chosen group does at the model's own.
"""

import math
from dataclasses import replace

import pandas as pd

from decision_waves.engines.request import Request
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.model.parameters import KAPPA_RANGE, Model
from decision_waves.statistics.estimates import Estimate, Row, as_cells

SIZES = (1, 2, 3, 5, 10, 20, 50, 100, 200, 400, 1000, 3000, 10**4, 10**5, 10**6, 10**7)
MARGINS = {"accuracy": 5e-4, "mean_decision_time": 0.002}
# Time goes as θ² for unreliable agents and as θ for reliable ones. Each step toward the threshold
# takes a power in between, and so leaves at most a third of the gap.
POWER, MOST_STEPS = 1.5, 12
CLOSE_ENOUGH = 0.002  # of the common time
STEEPEST_ACCURACY = 0.3  # a bound on its change with ln θ


def equal_time(model: Model, chosen_size: int, effort: float, seed: int) -> list[Row]:
    """A row for each size, with its values at equal time and, as `fixed_`, at the model's θ.

    The common time is that of `chosen_size`. A size is left out if no threshold within the limits
    gives it that time.
    """
    sizes = sorted({*SIZES, chosen_size})
    fixed = {size: _accuracy_and_time(model, size, effort, seed) for size in sizes}
    common_time, rows = fixed[chosen_size][1], []
    for size, (accuracy, time) in fixed.items():
        if found := _at_time(model, size, common_time, effort, seed):
            own = {"fixed_accuracy": accuracy, "fixed_time": time}
            row = {"group_size": size} | as_cells(found | own)
            rows.append(row | {"fixed_threshold": model.threshold})
    return rows


def both_curves(table: pd.DataFrame) -> pd.DataFrame:
    """The figure's rows: accuracy (a) and mean time (b), at a fixed threshold and at equal time."""
    return pd.concat(
        table[["group_size"]].assign(
            panel=panel,
            series=series,
            value=table[prefix + column],
            standard_error=table[f"{prefix}{column}_standard_error"],
        )
        for panel, column in (("a", "accuracy"), ("b", "time"))
        for series, prefix in (("fixed threshold", "fixed_"), ("equal time", ""))
    )


def _at_time(
    model: Model, size: int, wanted: Estimate, effort: float, seed: int
) -> dict[str, Estimate] | None:
    """The threshold at which a group takes the wanted time, with its accuracy and time there."""
    for _ in range(MOST_STEPS):
        accuracy, time = _accuracy_and_time(model, size, effort, seed)
        miss, noise = math.log(wanted.value / time.value), time.standard_error / time.value
        if abs(miss) <= max(CLOSE_ENOUGH, 2 * noise):
            # Another sample could have stopped anywhere within that miss, so it counts as an error.
            doubt = math.hypot(CLOSE_ENOUGH / 2, noise, wanted.standard_error / wanted.value)
            of_accuracy = math.hypot(accuracy.standard_error, STEEPEST_ACCURACY * doubt / POWER)
            return {
                "threshold": Estimate(model.threshold, model.threshold * doubt / POWER),
                "accuracy": Estimate(accuracy.value, of_accuracy),
                "time": Estimate(time.value, time.value * doubt),
            }
        # To four digits, so that another processor's rounding seldom gives other random numbers.
        threshold = float(f"{model.threshold * math.exp(miss / POWER):.4g}")
        if not KAPPA_RANGE[0] < model.kappa * threshold / model.threshold < KAPPA_RANGE[1]:
            break
        model = replace(model, threshold=threshold)
    return None


def _accuracy_and_time(
    model: Model, size: int, effort: float, seed: int
) -> tuple[Estimate, Estimate]:
    found = of_uniform_group(Request(model, size, 1, seed), effort, only=MARGINS)
    return found["accuracy"], found["mean_decision_time"]
