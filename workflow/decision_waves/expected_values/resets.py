"""The exact engine, taken up at resets that are drawn in strata from round 0's ends."""

import numpy as np
from numpy.random import Generator

from decision_waves.engines import streams
from decision_waves.engines.columns import Columns, rows_of
from decision_waves.engines.player import Player
from decision_waves.engines.request import Request
from decision_waves.engines.state import Event, Group
from decision_waves.expected_values.mirror_images import chance_correct, weights
from decision_waves.expected_values.reset_beliefs import drawn_belief_sums
from decision_waves.expected_values.round_zero import as_runs
from decision_waves.records import records
from decision_waves.statistics.definitions import STATISTICS, Stage
from decision_waves.statistics.per_run import LATER_COLUMNS
from decision_waves.statistics.summary import observed
from decision_waves.statistics.tallies import Sampling, Tally

STAND_INS = ("first_correct", "round0_correct")


def in_strata(ends: Columns) -> Columns:
    """The ends that are resets, sorted so that alike ones lie together."""
    resets = rows_of(ends, ends["undecided"] > 0)
    social = resets["social_information"].round(1)
    order = np.lexsort((resets["time"], resets["undecided"], social, resets["first_correct"]))
    resets = rows_of(resets, order)
    probability = resets["probability"]
    for name in STAND_INS:
        mean = (probability * resets[name]).sum() / max(probability.sum(), np.finfo(float).tiny)
        resets[f"mean_{name}"] = np.broadcast_to(mean, len(order))
    return resets | {"cumulative": np.cumsum(probability)}


def play_resets(
    request: Request, names: list[str], resets: Columns, strata: int, block: int
) -> list[Tally]:
    """Some statistics' tallies, from two runs in each of `strata` equally probable stretches."""
    rng, run = Generator(streams.stream(request, block, streams.RESUMED)), np.arange(2 * strata)
    levels = (run // 2 + rng.random(len(run))) / strata
    rows = np.searchsorted(resets["cumulative"], levels * resets["cumulative"][-1])
    start = rows_of(resets, rows) | {"run": run}
    groups, moments = records(Group, len(run)), records(Event, len(run))
    for name in ("run", "time", "lower", "upper", "social_information", "undecided"):
        groups[name] = moments[name] = start[name]
    of_beliefs = any(STATISTICS[name].stage == Stage.BELIEFS for name in names)
    beliefs = drawn_belief_sums(request, moments, len(run), rng) if of_beliefs else {}

    groups["round"], groups["evidence"] = 1, start["evidence"]
    of_deciders = start["social_information"] - (start["undecided"] - 1) * start["evidence"]
    groups["decided_log_odds"] = request.kinds[0][0].kappa * of_deciders
    room = 8 * len(run) if request.rule.sees_decisions else int(start["undecided"].sum())
    groups, played, _, _ = Player(request, rng, room).play(groups)

    events = {name: played[name] for name in LATER_COLUMNS}
    later_correct = np.bincount(events["run"], events["decided"] * (events["choice"] > 0))
    correct = start["round0_correct"] + later_correct
    # A choice is best weighed by what was public when it was made: the rest only adds noise.
    events["chance"] = chance_correct(events["choice"], played["public_log_odds"])
    # Round 0's choices are summed, so their means over all resets can stand in for them.
    means = {name: start[f"mean_{name}"] for name in STAND_INS}
    runs, pairs = as_runs(request, start | means, events), Sampling(paired=True)
    # A split needs whole numbers, so each run's real one is weighed against its image's.
    both = np.concatenate([correct, runs.size - correct])
    splits = runs._replace(round0_correct=both, later_correct=np.zeros(1))
    mirrored = Sampling(np.concatenate(weights(groups["decided_log_odds"])), True, paired=True)
    return [
        mirrored.tally(STATISTICS[name].observe(splits))
        if STATISTICS[name].stage == Stage.SPLIT
        else pairs.tally(observed(name, runs, beliefs))
        for name in names
    ]
