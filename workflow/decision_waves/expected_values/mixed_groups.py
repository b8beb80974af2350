"""Expected values of a mix. Nothing is summed: whole runs are weighed against their images."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile

import numpy as np

from decision_waves.engines.columns import rows_of
from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.expected_values.mirror_images import mirror_image, shares
from decision_waves.expected_values.weighted import WeightedEstimator
from decision_waves.model.mix import place_of
from decision_waves.statistics.belief_sums import belief_sums
from decision_waves.statistics.estimates import Estimates, ratio
from decision_waves.statistics.per_run import Runs, joined, per_run
from decision_waves.statistics.summary import of_a_kind, of_the_group

# At an effort of 1: runs, to be divided by the number of kinds, and the most beliefs to draw.
RUNS, BELIEF_ROWS = 80_000, 2e6
FEWEST_PAIRS = 40


def of_mixed_group(
    request: Request, kinds: Iterable[str | None], effort: float, cores: int
) -> dict[str | None, Estimates]:
    """The statistics of each of these kinds, where None is the whole group."""
    pairs = math.ceil(max(RUNS / 2 * effort / len(request.present), FEWEST_PAIRS))
    simulation = Simulation(replace(request, runs=2 * pairs), cores=cores)
    found: dict[str | None, Estimates] = {}
    for name in kinds:
        if name is None:
            runs, estimator = with_images(simulation)
            found[name] = of_the_group(runs, estimator, _beliefs(simulation, runs, effort))
        else:
            found[name] = of_a_kind(*with_images(simulation, place_of(request.model, name)))
    return found


def with_images(simulation: Simulation, kind: int | None = None) -> tuple[Runs, WeightedEstimator]:
    """An even number of a mix's runs, followed by their mirror images."""
    request, both = simulation.request, (simulation.events, mirror_image(simulation.events))
    runs = joined(per_run(each, request.thresholds, request.size_of(kind), kind) for each in both)
    weight = np.concatenate(shares(simulation.log_odds))
    return runs, WeightedEstimator(weight, sampled=request.runs, with_images=True)


def _beliefs(simulation: Simulation, runs: Runs, effort: float) -> Estimates:
    """From the plain runs, but only as many of them as hold a bounded number of agents."""
    undecided = runs.undecided[: simulation.request.runs]
    resets = np.flatnonzero(undecided)
    enough = math.ceil(BELIEF_ROWS * effort * len(resets) / max(undecided.sum(), 1))
    resets = resets[: max(enough, 2)]
    last = resets.max(initial=0)
    pieces = takewhile(lambda piece: (piece["run"][:1] <= last).all(), simulation.undecided())
    wanted = (rows_of(piece, piece["run"] <= last) for piece in pieces)
    sums = belief_sums(wanted, resets, simulation.request.thresholds)
    return {name: ratio(values, undecided[resets]) for name, values in sums.items()}
