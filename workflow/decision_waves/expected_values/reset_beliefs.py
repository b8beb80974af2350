"""Beliefs at the first reset, where a few draws stand for all the undecided agents of a kind."""

import numpy as np
from numpy.random import Generator

from decision_waves.density.mesh import new_density
from decision_waves.engines.beliefs import draw_beliefs
from decision_waves.engines.columns import Columns
from decision_waves.engines.player import new_kinds
from decision_waves.engines.request import Request
from decision_waves.engines.state import Event
from decision_waves.records import Records, copy
from decision_waves.statistics.belief_sums import belief_sums

DRAWS = 8


def drawn_belief_sums(
    request: Request, resets: Records[Event], runs: int, rng: Generator
) -> Columns:
    """`belief_sums` for runs numbered from 0, given the events in which their round 0 ended."""
    few, private = copy(resets), np.empty(len(resets) * DRAWS)
    few["undecided"] = DRAWS
    draw_beliefs(few, new_kinds(request), new_density(), rng, private)
    run, kind, social, undecided = (
        np.repeat(resets[name], DRAWS)
        for name in ("run", "kind", "social_information", "undecided")
    )
    theta = np.take(request.thresholds, kind)
    agents = {"private_belief": private * theta, "total_belief": (private + social) * theta}
    agents |= {"run": run, "kind": kind, "weight": undecided / DRAWS}
    sums = belief_sums([agents], np.arange(runs), request.thresholds)
    return sums | {"agents": np.bincount(resets["run"], resets["undecided"], runs)}
