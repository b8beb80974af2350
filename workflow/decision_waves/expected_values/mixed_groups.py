"""Expected values of a mix. Nothing is summed: whole runs are weighed against their images."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import takewhile

import numpy as np
from scipy.special import expit

from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.engines.streams import BLOCK
from decision_waves.expected_values.round_zero import rows_of, stacked
from decision_waves.expected_values.uniform_groups import expectation
from decision_waves.expected_values.weighted import WeightedEstimator
from decision_waves.model.mix import names, place_of
from decision_waves.statistics.estimates import Columns, ratio
from decision_waves.statistics.per_run import joined, per_run
from decision_waves.statistics.table import (
    Estimates,
    Sample,
    belief_sums,
    of_a_kind,
    opening,
    statistics,
)

RUNS, BELIEF_ROWS = 40_000, 2e6  # at an effort of 1, the first shared among the kinds


def expectations(
    request: Request, kinds: Iterable[str | None], effort: float = 1.0, cores: int = 1
) -> dict[str | None, Estimates]:
    """The statistics of each of these kinds of a mix. None stands for the whole group."""
    if not names(request.model):
        return {None: expectation(request, effort, cores)}
    pairs = math.ceil(max(RUNS * effort / len(request.present), 40))
    simulation = Simulation(replace(request, runs=2 * pairs), cores=cores)
    return {name: _expectation(simulation, name, effort, cores) for name in kinds}


def mirrored(simulation: Simulation, kind: int | None = None, cores: int = 1) -> Sample:
    """An even number of a mix's runs, and their mirror images."""
    events, share = simulation.events, expit(simulation.log_odds)
    thresholds = [model.threshold for model, _ in simulation.request.kinds]
    both = (events, events | {"choice": -events["choice"]})
    runs = joined(in_parallel(partial(per_run, thresholds=thresholds, kind=kind), both, cores))
    weight = np.concatenate([share, expit(-simulation.log_odds)])
    return Sample(runs, WeightedEstimator(weight, None, sampled=len(share), layers=2))


def _expectation(simulation: Simulation, name: str | None, effort: float, cores: int) -> Estimates:
    request = simulation.request
    if name is not None:
        kind = place_of(request.model, name)
        return of_a_kind(mirrored(simulation, kind, cores), request.kinds[kind][1], cores)
    whole, size = mirrored(simulation, cores=cores), request.group_size
    beliefs = _beliefs(simulation, whole, effort, cores)
    return statistics(opening(whole, size), whole, whole.outcomes, beliefs, size, cores)


def _beliefs(simulation: Simulation, whole: Sample, effort: float, cores: int) -> Estimates:
    """From the plain runs, but only as many of them as hold a bounded number of agents."""
    left = whole.runs.left[: simulation.request.runs]
    resets = np.flatnonzero(left)
    enough = math.ceil(BELIEF_ROWS * effort * len(resets) / max(left.sum(), 1))
    resets = resets[: max(enough, 2)]
    last = resets.max(initial=0)
    thresholds = [model.threshold for model, _ in simulation.request.kinds]

    def of_block(block: int) -> Columns:
        pieces = takewhile(lambda p: (p["run"][:1] <= last).all(), simulation.undecided(block))
        wanted = (rows_of(piece, piece["run"] <= last) for piece in pieces)
        start, stop = np.searchsorted(resets, [block * BLOCK, (block + 1) * BLOCK])
        return belief_sums(wanted, resets[start:stop], thresholds)

    sums = stacked(in_parallel(of_block, range(last // BLOCK + 1), cores))
    return {name: ratio(values, left[resets]) for name, values in sums.items()}
