"""The exact engine: counts and times are drawn from the public density, so no agent has a path.

Given all that has been seen, the undecided agents are independent draws from p+.
"""

import functools
import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from decision_waves.compiler import compiled, piece
from decision_waves.density.absorption import Absorbed, wait_for_share
from decision_waves.density.mesh import Density, masses
from decision_waves.density.passage import passage_time
from decision_waves.engines.binomial import binomial
from decision_waves.engines.request import Request
from decision_waves.engines.state import CHOICES, Context, Deciders, Group, Kind, log_choices
from decision_waves.model import theory
from decision_waves.records import Floats

# Round 0 always starts from the same density, so its durations come from a table.
LOWEST_LOG_HAZARD, HIGHEST_LOG_HAZARD, POINTS_PER_UNIT = -60, 4, 64


@piece
class Exact(NamedTuple):
    """An `Engine` with no agents, whose cost does not grow with the group."""

    tables: Floats  # each kind's `first_passage_table`

    @classmethod
    def for_request(cls, request: Request) -> "Exact":
        return cls(np.array([first_passage_table(model.kappa) for model, _ in request.kinds]))

    def begin(self, group: Group, context: Context) -> None:
        """Do nothing: the public densities are all the state that this engine has."""

    def wait(
        self, group: Group, context: Context, velocity: float, limit: float
    ) -> tuple[float, int, int]:
        at_start = group.time == 0
        if at_start and group.first_choice != 0:
            return group.first_time, group.first_kind, group.first_choice
        soonest, first, choice = math.inf, 0, 0
        for k in range(len(context.kinds)):
            kind = context.kinds[k]
            if kind.undecided == 0:
                continue
            if at_start:
                time, side = first_decision(
                    kind.undecided, kind.lone_accuracy, self.tables[k], context.rng
                )
            else:
                time, side = next_decision(kind, context.densities[k], velocity, limit, context.rng)
            if time / kind.pace < soonest:
                soonest, first, choice = time / kind.pace, k, side
        return soonest, first, choice

    def deciders(
        self, kind: Kind, choice: int, overwhelmed: bool, piece: float, rest: float, rng: Generator
    ) -> int:
        if overwhelmed:
            return kind.undecided
        return binomial(kind.undecided, piece / (piece + rest), rng) if piece > 0 else 0

    def unseen_deciders(
        self,
        group: Group,
        context: Context,
        spell: float,
        up: Absorbed,
        down: Absorbed,
        mass: float,
    ) -> tuple[Deciders, Deciders]:
        # The counts are multinomial. In the events, each decider counts with their mean time.
        undecided = context.kinds[0].undecided
        ups = _how_many(undecided, up.plus, mass, context.rng)
        downs = _how_many(undecided - ups, down.plus, mass - up.plus, context.rng)
        if len(context.log.choices):
            _time_choices(group, context, ups, 1, up, spell)
            _time_choices(group, context, downs, -1, down, spell)
        return Deciders(ups, ups * up.mean_wait), Deciders(downs, downs * down.mean_wait)

    def log_undecided(self, group: Group, context: Context) -> None:
        """Do nothing: `beliefs.py` draws these agents' beliefs only if they are asked for."""


@compiled
def _how_many(agents: int, part: float, whole: float, rng: Generator) -> int:
    """A binomial count. Rounding can make the `part` of a mass larger than the `whole`."""
    return agents if part >= whole else binomial(agents, part / whole, rng)


@compiled
def _time_choices(
    group: Group, context: Context, number: int, choice: int, taken: Absorbed, spell: float
) -> None:
    """Note each of these deciders at a time of its own, drawn from the flux through its bound."""
    density, kappa, log = context.densities[0], context.kinds[0].kappa, context.log
    for _ in range(number):
        wait = wait_for_share(density, kappa, taken, spell, log.choices[log.rows[CHOICES]].luck)
        log_choices(context, 1, choice, group.time + wait)


@functools.lru_cache(maxsize=64)
def first_passage_table(kappa: float) -> Floats:
    """A lone agent's decision time at evenly spaced values of ln(−ln(survival))."""
    steps = np.arange(LOWEST_LOG_HAZARD * POINTS_PER_UNIT, HIGHEST_LOG_HAZARD * POINTS_PER_UNIT + 1)
    return theory.time_at_hazard(kappa, np.exp(steps / POINTS_PER_UNIT))


@compiled
def first_decision(
    group_size: int, accuracy: float, table: Floats, rng: Generator
) -> tuple[float, int]:
    """The time and choice of a group's first decision, which are independent."""
    log_hazard = math.log(rng.standard_exponential() / group_size)
    position = min(max((log_hazard - LOWEST_LOG_HAZARD) * POINTS_PER_UNIT, 1.0), len(table) - 2.5)
    index = int(position)
    u = position - index
    # The cubic through four neighbours is good to 1e-8.
    time = (u + 1) * (u - 2) * ((u - 1) * table[index] - u * table[index + 1]) / 2
    time += u * (u - 1) * ((u + 1) * table[index + 2] - (u - 2) * table[index - 1]) / 6
    return time, 1 if rng.random() < accuracy else -1


@compiled
def next_decision(
    kind: Kind, density: Density, velocity: float, limit: float, rng: Generator
) -> tuple[float, int]:
    """The time to a kind's next decision and its choice, or (limit, 0) if none comes by then."""
    # Nobody has decided with probability survival^U, which is set equal to a uniform draw.
    hazard = rng.standard_exponential() / kind.undecided
    mass, _ = masses(density, kind.kappa, density.lower, density.upper)
    floor = -1 - kind.social_information
    duration, upward = passage_time(density, kind.kappa, mass, hazard, floor, velocity, limit)
    if duration == math.inf:
        return limit, 0
    return duration, 1 if rng.random() < upward else -1
