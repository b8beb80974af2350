"""The exact engine, taken up at resets that are drawn from the summed engine's ends."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.density.mesh import new_density
from decision_waves.engines import streams
from decision_waves.engines.beliefs import draw_beliefs
from decision_waves.engines.player import Player, new_kinds
from decision_waves.engines.request import Request
from decision_waves.engines.state import Event, Group
from decision_waves.expected_values.round_zero import States, rows_of
from decision_waves.records import Records, records

BELIEFS_PER_RESET = 8


class Resumed(NamedTuple):
    """A block of runs from their first reset on, in units of θ and θ²/D."""

    resets: States  # where each began; runs 2i and 2i + 1 come from the same stratum
    events: Records[Event]
    groups: Records[Group]  # as they ended
    private_beliefs: NDArray  # at the reset: a row of draws for each run


def in_strata(ends: States) -> States:
    """The resets among the ends that follow one first choice, with alike ones together."""
    rows = np.flatnonzero(ends["left"] > 0)
    social = ends["social_information"][rows].round(1)
    return rows_of(ends, rows[np.lexsort((ends["time"][rows], ends["left"][rows], social))])


def resume(request: Request, resets: States, strata: int, block: int) -> Resumed:
    """Two runs from each of `strata` equally probable stretches of the resets' `cumulative`."""
    rng = np.random.Generator(streams.stream(request, block, streams.RESUMED))
    shares = (np.arange(2 * strata) // 2 + rng.random(2 * strata)) / strata
    rows = np.searchsorted(resets["cumulative"], shares * resets["cumulative"][-1])
    chosen = rows_of(resets, rows)

    groups, moments = records(Group, len(rows)), records(Event, len(rows))
    for name in ("time", "lower", "upper", "social_information"):
        groups[name] = moments[name] = chosen[name]
    groups["run"], groups["round"], groups["undecided"] = np.arange(len(rows)), 1, chosen["left"]
    groups["evidence"] = chosen["evidence"]
    kinds = new_kinds(request)
    decided = chosen["social_information"] - (chosen["left"] - 1) * chosen["evidence"]
    groups["decided_log_odds"] = kinds[0].kappa * decided

    moments["undecided"], beliefs = BELIEFS_PER_RESET, np.empty((len(rows), BELIEFS_PER_RESET))
    draw_beliefs(moments, kinds, new_density(), rng, beliefs.ravel())
    events = 8 * len(rows) if request.rule.sees_decisions else int(chosen["left"].sum())
    played = Player(request, rng, events).play(groups)
    return Resumed(chosen, played.events, played.groups, beliefs)
