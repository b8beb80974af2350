"""Expected values for any statistic and model. Mixes, and agents who look now and then, need it.

Nothing is summed: whole runs are weighed against their mirror images. Half the runs begin with a
right decision and half with a wrong one, however rare that is.
"""

import math
from collections.abc import Sequence
from functools import partial
from typing import TypeAlias

import numpy as np
from numpy.random import Generator

from decision_waves.engines import streams
from decision_waves.engines.columns import as_columns, reset_rows
from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.player import Player
from decision_waves.engines.request import Request
from decision_waves.engines.state import Group
from decision_waves.expected_values.first_decisions import FirstDecisions
from decision_waves.expected_values.mirror_images import mirror_image, weights
from decision_waves.expected_values.reset_beliefs import drawn_belief_sums
from decision_waves.model.reset_rules import PAPERS_RULE
from decision_waves.records import records
from decision_waves.statistics.definitions import STATISTICS, Stage
from decision_waves.statistics.estimates import NOTHING, Estimates
from decision_waves.statistics.per_run import joined, per_run
from decision_waves.statistics.summary import applies, concluded, observed, too_rare, unseen_run
from decision_waves.statistics.tallies import Sampling, Tally, added
from decision_waves.statistics.units import Counted

RUNS, FEWEST_RUNS = 80_000, 80  # the first is for an effort of 1, and for runs that cost little
BLOCK = 10_000  # such runs
CHEAP_LOOKS = 50e-6  # seconds in a run
COSTLIEST = 40  # from this cost on, the runs get no fewer
Wanted: TypeAlias = Sequence[tuple[int | None, str]]  # kinds, or None for the group, and statistics


def runs_for(request: Request, effort: float) -> int:
    return math.ceil(max(RUNS * effort / min(_cost(request), COSTLIEST), FEWEST_RUNS))


def _cost(request: Request) -> float:
    """The relative cost of one run. Kinds, looks and other rules after a reset all raise it."""
    if request.model.after_reset != PAPERS_RULE:
        return COSTLIEST
    return max(len(request.present), request.seconds_of_looks / CHEAP_LOOKS)


def from_whole_runs(
    request: Request, wanted: Wanted, cores: int = 1, stratified: bool = False
) -> dict[int | None, Estimates]:
    """The wanted statistics by kind, from about `request.runs` runs.

    If `stratified`, each pair of runs has its own stretch of first-decision times.
    """
    # With looks, much depends on how long before a look the first decision comes, so strata pay.
    paired = stratified or not request.model.has_waves
    blocks = math.ceil(request.runs * _cost(request) / BLOCK)
    half, first = math.ceil(request.runs / blocks / 2), FirstDecisions(request)
    half += half % 2 if paired else 0
    weight = {choice: first.probability(choice) / (half * blocks) for choice in (1, -1)}
    present = [(kind, name) for kind, name in wanted if applies(name, Counted(request, kind))]
    play = partial(_play_block, request, present, first, weight, half, paired)
    found: dict[int | None, Estimates] = {kind: {} for kind, _ in wanted}
    for kind, name in wanted:
        found[kind][name] = NOTHING
    tallies = added(in_parallel(play, range(blocks), cores))
    for (kind, name), tally in zip(present, tallies, strict=True):
        counted = Counted(request, kind)
        # No row weighs more than the runs drawn with its first choice, and wrong ones are lighter.
        unseen = unseen_run(name, counted, weight[STATISTICS[name].first_choice or 1])
        if not too_rare(tally, unseen):
            found[kind][name] = concluded(name, counted, tally, unseen)
    return found


def _play_block(
    request: Request,
    wanted: Wanted,
    first: FirstDecisions,
    weight: dict[int, float],
    half: int,
    paired: bool,
    block: int,
) -> list[Tally]:
    """Play `half` runs after each first choice, and tally what is wanted."""
    rng, choice = Generator(streams.stream(request, block, streams.MIXED)), np.repeat([1, -1], half)
    groups = records(Group, len(choice))
    groups["run"], groups["first_choice"] = np.arange(len(choice)), choice
    drawn = first.draw(1, half, rng, paired), first.draw(-1, half, rng, paired)
    groups["first_kind"], groups["first_time"] = map(np.concatenate, zip(*drawn, strict=True))
    events_per_run = 8 + math.ceil(3 * request.looks_per_run) + 2 * request.gaps_of_delay
    groups, played, _, _ = Player(request, rng, events_per_run * len(choice)).play(groups)

    own, other = np.repeat([weight[1], weight[-1]], half), np.repeat([weight[-1], weight[1]], half)
    with_images = np.concatenate(weights(groups["decided_log_odds"], own, other))
    mirrored = Sampling(with_images, True, paired)
    events = as_columns(played, request)
    runs = {
        kind: joined(
            per_run(each, request.thresholds, request.size_of(kind), kind)
            for each in (events, mirror_image(events))
        )
        for kind in dict.fromkeys(kind for kind, _ in wanted)
    }
    # Beliefs are drawn given round 0 alone, so the whole run's Λ cannot weigh their images.
    of_beliefs, beliefs = [STATISTICS[name].stage == Stage.BELIEFS for _, name in wanted], {}
    if any(of_beliefs):
        resets = played[reset_rows(played, len(request.kinds))]
        beliefs = drawn_belief_sums(request, resets, len(choice), rng)
    return [
        (Sampling(own) if plain else mirrored).tally(observed(name, runs[kind], beliefs))
        for (kind, name), plain in zip(wanted, of_beliefs, strict=True)
    ]
