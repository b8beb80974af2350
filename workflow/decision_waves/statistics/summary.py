"""The table's statistics, estimated from some runs."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from decision_waves.engines.columns import Columns, stacked
from decision_waves.engines.request import Request
from decision_waves.statistics.belief_sums import belief_sums
from decision_waves.statistics.definitions import STATISTICS, Stage
from decision_waves.statistics.estimates import NOTHING, Estimates, Estimator, ratio
from decision_waves.statistics.per_run import Runs, joined, per_run

# The events of some consecutive runs, and their undecided agents in one or more pieces.
Batch: TypeAlias = tuple[Columns, Iterable[Columns]]


def estimate(names: Iterable[str], runs: Any, estimator: Estimator) -> Estimates:
    """The named statistics, none of which may be about beliefs."""
    return {name: estimator.estimate(STATISTICS[name].observe(runs)) for name in names}


def of_a_kind(runs: Runs, estimator: Estimator) -> Estimates:
    """The statistics that a kind has, from runs in which only that kind was counted."""
    names = [name for name, statistic in STATISTICS.items() if statistic.of_kinds]
    return estimate(names, runs, estimator) if runs.size else dict.fromkeys(names, NOTHING)


def of_the_group(runs: Runs, estimator: Estimator, beliefs: Estimates) -> Estimates:
    """Every statistic, given those about beliefs."""
    names = [name for name in STATISTICS if STATISTICS[name].stage != Stage.BELIEFS]
    return in_order(estimate(names, runs, estimator) | beliefs)


def in_order(found: Estimates) -> Estimates:
    """Every statistic, in the order of the table."""
    return {name: found[name] for name in STATISTICS}


def plain_statistics(
    batches: Iterable[Batch], request: Request, kind: int | None = None
) -> Estimates:
    """The statistics of plain runs, or of one `kind` in them. One batch is in memory at a time."""
    parts, sums = [], []
    for events, undecided in batches:
        parts.append(per_run(events, request.thresholds, request.size_of(kind), kind))
        if kind is None:
            resets = events["run"][0] + np.flatnonzero(parts[-1].reset)
            sums.append(belief_sums(undecided, resets, request.thresholds))
    runs = joined(parts)
    del parts
    if kind is not None:
        return of_a_kind(runs, Estimator())
    agents = runs.undecided[runs.reset]
    beliefs = {name: ratio(values, agents) for name, values in stacked(sums).items()}
    return of_the_group(runs, Estimator(), beliefs)
