"""The statistics without their sampling noise. docs/model.md explains the method."""

import math
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from decision_waves.analysis.estimates import Z_95, Columns
from decision_waves.analysis.per_run import (
    LATER_COLUMNS,
    NO_EVENTS,
    Runs,
    joined,
    with_later_rounds,
)
from decision_waves.analysis.statistics import (
    Estimates,
    Sample,
    belief_sums,
    settled_later,
    statistics,
)
from decision_waves.analysis.weighted import FirstTimes, WeightedEstimator
from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.resumed import BELIEFS_A_RESET, in_strata, resume
from decision_waves.engines.streams import BLOCK
from decision_waves.engines.summed import States, ends_of_round_zero, rows_of
from decision_waves.model.parameters import Model

# At an effort of 1. The larger the group, the more sharply its fate turns on the first time.
NODES_AN_AGENT, FEWEST_NODES, MOST_NODES, FAINT = 20, 96, 768, 1e-5
# Resets are played until these 95% margins are met, with some room for misjudging them.
MARGINS = {"accuracy": 0.001, "runs_": 0.003, "reset_": 0.005, "mean_decision_time": 0.005}
ROOM, FEWEST_RESETS, PILOT, MOST_RESETS = 0.88, 40, 4000, 40_000
MOST_RATIONAL, MOST_DECISIONS_ALONE = 1500, 150_000  # where a reset costs far more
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
    """Every statistic for a request of one kind. Its `runs` play no part."""
    ((model, size),) = request.present
    nodes = round(min(max(NODES_AN_AGENT * size, FEWEST_NODES), MOST_NODES) * effort**0.25)
    sums = partial(ends_of_round_zero, model.kappa, size, nodes=nodes, faint=FAINT / effort**0.5)
    ends, grid = _stacked(in_parallel(sums, (1, -1), cores)), FirstTimes(model, size, nodes)
    round_zero = Sample(_as_runs(ends, model), WeightedEstimator(ends["probability"], grid))

    resets, blocks = in_strata(ends), list[_Block]()
    finished, total = rows_of(ends, ends["left"] == 0), resets["probability"].sum()

    def whole() -> Sample:
        runs = [_as_runs(finished, model), *(b.runs for b in blocks), *(b.images for b in blocks)]
        share = np.concatenate([[], *(block.share for block in blocks)])
        each = total / max(len(share), 1)
        weight = np.concatenate([finished["probability"], each * share, each * (1 - share)])
        return Sample(joined(runs), WeightedEstimator(weight, grid, sampled=len(share), layers=2))

    if total > RAREST:
        most = max(_most_resets(request, resets) * effort, FEWEST_RESETS)
        pilot = max(min(PILOT * effort, most), FEWEST_RESETS)
        first = 2 * math.ceil(pilot / BLOCK / 2)  # blocks: even, to keep two cores busy
        play = partial(_play, request, resets, math.ceil(pilot / first / 2))
        blocks += in_parallel(play, range(first), cores)
        growth = min(_shortfall(whole(), size) ** 2 * effort, most / pilot)
        blocks += in_parallel(play, range(first, math.ceil(first * growth)), cores)

    # A few draws stand for all of a reset's undecided agents.
    left = np.concatenate([[], *(block.runs.left for block in blocks)])
    drawn = _stacked([belief_sums([], left[:0], []), *(block.beliefs for block in blocks)])
    of_agents = WeightedEstimator(left, grid, sampled=len(left))
    beliefs = {name: of_agents.ratio(values, BELIEFS_A_RESET) for name, values in drawn.items()}
    return statistics(round_zero, whole(), beliefs, size)


def _most_resets(request: Request, resets: States) -> float:
    """As many as take about a second, by a rule that does not look at the clock."""
    left = float(np.average(resets["left"], weights=resets["probability"]))
    if request.rule.sees_silence and left > 1.001:
        return MOST_RATIONAL
    return (
        MOST_RESETS
        if request.rule.sees_decisions
        else min(MOST_RESETS, MOST_DECISIONS_ALONE / left)
    )


def _shortfall(sample: Sample, size: int) -> float:
    """The largest ratio of a 95% margin to its aim. That of a time is relative."""
    ratios = [
        Z_95 * error / (value if name.endswith("time") else 1) / (ROOM * margin)
        for name, (value, error) in settled_later(sample, size).items()
        for start, margin in MARGINS.items()
        if name.startswith(start) and error > 0
    ]
    return max(ratios, default=0.0)


def _play(request: Request, resets: States, strata: int, block: int) -> _Block:
    ((model, size),) = request.present
    start, records, groups, private = resume(request, resets, strata, block)
    events = {name: records[name] for name in LATER_COLUMNS}
    image = start | {
        "right": ~start["right"],
        "correct": size - start["left"] - start["correct"],
    }
    run = np.arange(len(groups))
    agents = {
        "run": np.repeat(run, BELIEFS_A_RESET),
        "private_belief": private.ravel() * model.threshold,
        "total_belief": (private + start["social_information"][:, None]).ravel() * model.threshold,
    }
    runs = _as_runs(start, model, events)
    # Round 1's first choice is best weighed by what was public then: the rest only adds noise.
    first = (records["round"] == 1) & (records["wave"] == 0)
    chance = {"next_chance": expit(records["choice"] * records["revealed"])[first]}
    return _Block(
        runs._replace(**chance),
        _as_runs(image, model, events | {"choice": -events["choice"]})._replace(**chance),
        expit(groups["banked"]),
        belief_sums([agents], run, [model.threshold]),
    )


def _as_runs(states: States, model: Model, events: Columns = NO_EVENTS) -> Runs:
    """Ends of round 0 and any later events, in the model's own units."""
    scaled = {
        "time": states["time"] * model.time_scale,
        "first": np.ones(len(states["time"]), bool),
        "tied": np.abs(states["social_information"]) == 1,
    }
    return with_later_rounds(states | scaled, {**events, "time": events["time"] * model.time_scale})


def _stacked(parts: Iterable[Columns]) -> States:
    first, *others = parts
    return {name: np.concatenate([part[name] for part in (first, *others)]) for name in first}
