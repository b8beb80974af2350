"""The statistics without their sampling noise. docs/model.md explains the method."""

import math
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from decision_waves.analysis.estimates import Columns
from decision_waves.analysis.per_run import (
    LATER_COLUMNS,
    NO_EVENTS,
    Runs,
    joined,
    with_later_rounds,
)
from decision_waves.analysis.statistics import Estimates, Sample, belief_sums, statistics
from decision_waves.analysis.weighted import FirstTimes, WeightedEstimator
from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.resumed import BELIEFS_A_RESET, in_strata, resume
from decision_waves.engines.streams import BLOCK
from decision_waves.engines.summed import States, ends_of_round_zero
from decision_waves.model.parameters import Model

# At an effort of 1. The larger the group, the more sharply its fate turns on the first time.
NODES_AN_AGENT, FEWEST_NODES, MOST_NODES, FAINT = 20, 96, 768, 1e-5
RESETS, RESETS_RATIONAL, DECISIONS_ALONE, FEWEST_RESETS = 12_000, 1200, 150_000, 40
RAREST = 1e-9  # resets less probable than this are not resolved, and have no statistics


class _Block(NamedTuple):
    """Runs played from a reset.

    Swapping H+ and H− maps a run onto its mirror image. The two occur in the ratio e^Λ : 1, where
    Λ is the log-likelihood ratio of all that the run made public.
    """

    runs: Runs
    images: Runs
    share: NDArray  # of each pair's probability, that belongs to the run itself
    beliefs: Columns


def expectation(request: Request, effort: float = 1.0, cores: int = 1) -> Estimates:
    """Every statistic for the request's model, size and seed. Its `runs` play no part."""
    model, size = request.model, request.group_size
    nodes = round(min(max(NODES_AN_AGENT * size, FEWEST_NODES), MOST_NODES) * effort**0.25)
    sums = partial(ends_of_round_zero, model.kappa, size, nodes=nodes, faint=FAINT / effort**0.5)
    ends, grid = _stacked(in_parallel(sums, (1, -1), cores)), FirstTimes(model, size, nodes)
    round_zero = Sample(_as_runs(ends, model), WeightedEstimator(ends["probability"], grid))

    resets, blocks = in_strata(ends), []
    if (total := resets["probability"].sum()) > RAREST:
        count = max(_resets_to_play(request, resets) * effort, FEWEST_RESETS)
        parts = 2 * math.ceil(count / BLOCK / 2)  # even, to keep two cores busy
        play = partial(_play, request, resets, math.ceil(count / parts / 2))
        blocks = list(in_parallel(play, range(parts), cores))

    finished = {name: column[ends["left"] == 0] for name, column in ends.items()}
    runs = [_as_runs(finished, model), *(b.runs for b in blocks), *(b.images for b in blocks)]
    share = np.concatenate([[], *(block.share for block in blocks)])
    each = total / max(len(share), 1)
    weight = np.concatenate([finished["probability"], each * share, each * (1 - share)])
    whole = Sample(joined(runs), WeightedEstimator(weight, grid, sampled=len(share), layers=2))

    # A few draws stand for all of a reset's undecided agents.
    left = np.concatenate([[], *(block.runs.left for block in blocks)])
    drawn = _stacked([belief_sums([], left[:0], 1.0), *(block.beliefs for block in blocks)])
    of_agents = WeightedEstimator(left, grid, sampled=len(left))
    beliefs = {name: of_agents.ratio(values, BELIEFS_A_RESET) for name, values in drawn.items()}
    return statistics(round_zero, whole, beliefs, size, model.threshold)


def _resets_to_play(request: Request, resets: States) -> float:
    """As many as take under a second, by a rule that does not look at the clock."""
    left = float(np.average(resets["left"], weights=resets["probability"]))
    count = RESETS_RATIONAL if request.rule.sees_silence and left > 1 else RESETS
    most = math.inf if request.rule.sees_decisions else DECISIONS_ALONE / left
    return min(count * (1 + 1 / left), most)  # few agents are quicker, and average out less


def _play(request: Request, resets: States, strata: int, block: int) -> _Block:
    model, size = request.model, request.group_size
    start, records, revealed, private = resume(request, resets, strata, block)
    events = {name: records[name] for name in LATER_COLUMNS}
    image = start | {
        "right": ~start["right"],
        "correct": size - start["left"] - start["correct"],
        "social_information": -start["social_information"],
    }
    run = np.arange(len(revealed))
    agents = {
        "run": np.repeat(run, BELIEFS_A_RESET),
        "private_belief": private.ravel() * model.threshold,
        "total_belief": (private + start["social_information"][:, None]).ravel() * model.threshold,
    }
    return _Block(
        _as_runs(start, model, events),
        _as_runs(image, model, events | {"choice": -events["choice"]}),
        expit(model.kappa * revealed),
        belief_sums([agents], run, model.threshold),
    )


def _as_runs(states: States, model: Model, events: Columns = NO_EVENTS) -> Runs:
    """Ends of round 0 and any later events, in the model's own units."""
    scaled = {
        "time": states["time"] * model.time_scale,
        "social_information": states["social_information"] * model.threshold,
    }
    return with_later_rounds(states | scaled, {**events, "time": events["time"] * model.time_scale})


def _stacked(parts: Iterable[Columns]) -> States:
    first, *others = parts
    return {name: np.concatenate([part[name] for part in (first, *others)]) for name in first}
