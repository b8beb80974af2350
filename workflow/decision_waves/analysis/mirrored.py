"""Expected values of a mix. Nothing is summed: whole runs are weighed against their images."""

import math
from dataclasses import replace
from itertools import takewhile

import numpy as np
from scipy.special import expit

from decision_waves.analysis.estimates import ratio
from decision_waves.analysis.expectation import expectation
from decision_waves.analysis.per_run import joined, per_run
from decision_waves.analysis.statistics import (
    Estimates,
    Sample,
    belief_sums,
    of_a_kind,
    opening,
    statistics,
)
from decision_waves.analysis.weighted import WeightedEstimator
from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.engines.summed import rows_of
from decision_waves.model.mix import names

RUNS, BELIEF_ROWS = 40_000, 2e6  # at an effort of 1, the first shared among the kinds


def expectations(
    request: Request, effort: float = 1.0, cores: int = 1
) -> dict[str | None, Estimates]:
    """The statistics of the whole group, under None, and of each kind of a mix."""
    if not names(request.model):
        return {None: expectation(request, effort, cores)}
    pairs = math.ceil(max(RUNS * effort / len(request.present), 40))
    simulation = Simulation(replace(request, runs=2 * pairs), cores=cores)
    whole = mirrored(simulation)
    beliefs = _beliefs(simulation, whole, effort)
    found: dict[str | None, Estimates] = {
        None: statistics(
            opening(whole, request.group_size),
            whole,
            whole.outcomes,
            beliefs,
            request.group_size,
            cores,
        )
    }
    for kind, (name, (_, size)) in enumerate(zip(names(request.model), request.kinds, strict=True)):
        found[name] = of_a_kind(mirrored(simulation, kind), size, cores)
    return found


def mirrored(simulation: Simulation, kind: int | None = None) -> Sample:
    """An even number of a mix's runs, and their mirror images."""
    events, share = simulation.events, expit(simulation.revealed)
    thresholds = [model.threshold for model, _ in simulation.request.kinds]
    both = (events, events | {"choice": -events["choice"]})
    runs = joined(per_run(each, thresholds, kind) for each in both)
    weight = np.concatenate([share, expit(-simulation.revealed)])
    return Sample(runs, WeightedEstimator(weight, None, sampled=len(share), layers=2))


def _beliefs(simulation: Simulation, whole: Sample, effort: float) -> Estimates:
    """From the plain runs, but only as many of them as hold a bounded number of agents."""
    left = whole.runs.left[: simulation.request.runs]
    resets = np.flatnonzero(left)
    enough = math.ceil(BELIEF_ROWS * effort * len(resets) / max(left.sum(), 1))
    resets = resets[: max(enough, 2)]
    last = resets.max(initial=-1)
    pieces = takewhile(lambda piece: (piece["run"][:1] <= last).all(), simulation.undecided())
    wanted = (rows_of(piece, piece["run"] <= last) for piece in pieces)
    sums = belief_sums(wanted, resets, [model.threshold for model, _ in simulation.request.kinds])
    return {name: ratio(values, left[resets]) for name, values in sums.items()}
