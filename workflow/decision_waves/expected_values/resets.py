"""The exact engine, taken up at resets that are drawn in strata from round 0's ends."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from decision_waves.density.mesh import new_density
from decision_waves.engines import streams
from decision_waves.engines.beliefs import draw_beliefs
from decision_waves.engines.columns import Columns, rows_of
from decision_waves.engines.player import Player, new_kinds
from decision_waves.engines.request import Request
from decision_waves.engines.state import Event, Group
from decision_waves.expected_values.mirror_images import chance_correct, shares
from decision_waves.expected_values.round_zero import as_runs
from decision_waves.records import records
from decision_waves.statistics.belief_sums import belief_sums
from decision_waves.statistics.per_run import LATER_COLUMNS, Runs

BELIEFS_PER_RESET = 8


class Block(NamedTuple):
    """Runs played from a reset. Runs 2i and 2i + 1 come from the same stratum."""

    runs: Runs  # with chances in place of their choices
    outcomes: Columns  # how many were really `correct`; the run's `own` share, and its `image`'s
    beliefs: Columns  # sums over a few draws


def in_strata(ends: Columns) -> Columns:
    """The ends that are resets, sorted so that alike ones lie together."""
    resets = rows_of(ends, ends["undecided"] > 0)
    social = resets["social_information"].round(1)
    order = np.lexsort((resets["time"], resets["undecided"], social, resets["first_correct"]))
    return rows_of(resets, order)


def play_resets(request: Request, resets: Columns, strata: int, block: int) -> Block:
    """Two runs from each of `strata` equally probable stretches of the sorted resets."""
    rng, run = Generator(streams.stream(request, block, streams.RESUMED)), np.arange(2 * strata)
    cumulative = np.cumsum(resets["probability"])
    levels = (run // 2 + rng.random(len(run))) / strata
    start = rows_of(resets, np.searchsorted(cumulative, levels * cumulative[-1]))
    beliefs = _beliefs(request, start, rng)

    groups = records(Group, len(run))
    for name in ("time", "lower", "upper", "social_information", "undecided", "evidence"):
        groups[name] = start[name]
    groups["run"], groups["round"] = run, 1
    of_deciders = start["social_information"] - (start["undecided"] - 1) * start["evidence"]
    groups["decided_log_odds"] = request.kinds[0][0].kappa * of_deciders
    room = 8 * len(run) if request.rule.sees_decisions else int(start["undecided"].sum())
    groups, played, _, _ = Player(request, rng, room).play(groups)

    events = {name: played[name] for name in LATER_COLUMNS}
    later_correct = np.bincount(events["run"], events["decided"] * (events["choice"] > 0))
    own, image = shares(groups["decided_log_odds"])
    outcomes = {"correct": start["round0_correct"] + later_correct, "own": own, "image": image}
    # A choice is best weighed by what was public when it was made: the rest only adds noise.
    events["chance"] = chance_correct(events["choice"], played["public_log_odds"])
    # Round 0's choices are summed, so their means over all resets can stand in for them.
    for name in ("first_correct", "round0_correct"):
        start[name] = np.full(len(run), np.average(resets[name], weights=resets["probability"]))
    return Block(as_runs(request, start, events), outcomes, beliefs)


def _beliefs(request: Request, start: Columns, rng: Generator) -> Columns:
    run, (threshold,) = np.arange(len(start["time"])), request.thresholds
    moments, private = records(Event, len(run)), np.empty(len(run) * BELIEFS_PER_RESET)
    for name in ("time", "lower", "upper"):
        moments[name] = start[name]
    moments["undecided"] = BELIEFS_PER_RESET
    draw_beliefs(moments, new_kinds(request), new_density(), rng, private)
    total = private + np.repeat(start["social_information"], BELIEFS_PER_RESET)
    agents = {"private_belief": private * threshold, "total_belief": total * threshold}
    return belief_sums([agents | {"run": np.repeat(run, BELIEFS_PER_RESET)}], run, [threshold])
