"""The table's statistics, estimated from some runs."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from decision_waves.engines.columns import Columns, stacked
from decision_waves.engines.request import Request
from decision_waves.statistics import uncertainty
from decision_waves.statistics.belief_sums import belief_sums
from decision_waves.statistics.definitions import STATISTICS, WITHOUT_WAVES, Stage
from decision_waves.statistics.estimates import NOTHING, Estimate, Estimates, Mean
from decision_waves.statistics.per_run import joined, per_run
from decision_waves.statistics.tallies import Sampling, Tally
from decision_waves.statistics.units import Counted

FEWEST_RUNS = 8
# The events of some consecutive runs, and their undecided agents in one or more pieces.
Batch: TypeAlias = tuple[Columns, Iterable[Columns]]


def names_for(kind: int | None) -> list[str]:
    """The statistics that a kind has, or with None the whole group, in the table's order."""
    return [name for name, each in STATISTICS.items() if kind is None or each.of_kinds]


def applies(name: str, counted: Counted) -> bool:
    """Whether a statistic has a meaning for these agents. If not, it is NaN."""
    return counted.size > 0 and (counted.request.model.has_waves or name in WITHOUT_WAVES)


def observed(name: str, runs: Any, beliefs: Columns) -> Any:
    """A statistic's `Mean` or `Quantile`. `beliefs` are `belief_sums` for each of the runs."""
    if STATISTICS[name].stage == Stage.BELIEFS:
        return Mean(beliefs[name], beliefs["agents"])
    return STATISTICS[name].observe(runs)


def unseen_run(name: str, counted: Counted, weight: float = 1.0) -> uncertainty.Unseen:
    """What one more run of this weight could do to a statistic."""
    unit = STATISTICS[name].unit
    agents = counted.size if unit.over_agents else 1
    return uncertainty.Unseen(weight * agents, unit.scale(counted))


def too_rare(tally: Tally, unseen: uncertainty.Unseen) -> bool:
    """Whether weighted runs say too little to give a value: a few more could outweigh them all."""
    return tally.out_of <= FEWEST_RUNS * unseen.out_of


def concluded(name: str, counted: Counted, tally: Tally, unseen: uncertainty.Unseen) -> Estimate:
    """A tally's estimate. Its error is zero only if every possible run would give that value."""
    found = uncertainty.estimate(tally, unseen)
    if tally.out_of and STATISTICS[name].fixed(counted):
        return found._replace(standard_error=0.0)
    return found


def plain_statistics(
    batches: Iterable[Batch], request: Request, kind: int | None = None
) -> Estimates:
    """The statistics of plain runs, or of one `kind` in them. One batch is in memory at a time."""
    counted, parts, sums = Counted(request, kind), [], []
    if not counted.size:
        return dict.fromkeys(names_for(kind), NOTHING)
    for events, undecided in batches:
        parts.append(per_run(events, request.thresholds, counted.size, kind))
        if kind is None:
            resets = events["run"][0] + np.flatnonzero(parts[-1].reset)
            sums.append(belief_sums(undecided, resets, request.thresholds))
            sums[-1]["agents"] = parts[-1].undecided[parts[-1].reset]
    runs, beliefs = joined(parts), stacked(sums or [{}])
    del parts, sums
    return {
        name: concluded(
            name,
            counted,
            Sampling().tally(observed(name, runs, beliefs)),
            unseen_run(name, counted),
        )
        if applies(name, counted)
        else NOTHING
        for name in names_for(kind)
    }
