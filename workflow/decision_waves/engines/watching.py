"""What agents see of one another, and when. Each class plays one round in its own way.

Agents who see one another in any other way, such as only now and then, need one more class with a
`play_round`.
"""

import math
from typing import NamedTuple, TypeAlias

from numpy.random import Generator

from decision_waves.compiler import inlined, piece
from decision_waves.density.diffusion import diffuse
from decision_waves.density.passage import SHORTEST
from decision_waves.engines import silence
from decision_waves.engines.cascade import decide_first, play_waves
from decision_waves.engines.state import Engine, Group, Log, Members
from decision_waves.model.reset_rules import ResetRule


@piece
class WatchDecisions(NamedTuple):
    """Social information is constant until a decision sets off waves."""

    after_reset: bool  # if not, nobody heeds the decisions after round 0, and they make no waves

    def play_round(
        self, engine: Engine, group: Group, members: Members, rng: Generator, log: Log
    ) -> None:
        _, first, choice = _gather(engine, group, members, 0.0, math.inf, rng, log)
        heeded = group.round == 0 or self.after_reset
        decide_first(group, members, first, choice, heeded, log)
        if heeded:
            play_waves(engine, group, members, rng, log)


@piece
class WatchSilence(NamedTuple):
    """The others' silence moves social information as it happens, in short linear spells."""

    refinement: float  # divides the length of every spell

    def play_round(
        self, engine: Engine, group: Group, members: Members, rng: Generator, log: Log
    ) -> None:
        kind, density = members.kinds[0], members.densities[0]  # a mix cannot have this rule
        waited, first, choice = 0.0, 0, 0
        while choice == 0:
            limit, velocity = math.inf, 0.0
            if group.round > 0 and group.undecided > 1:  # or else silence says nothing
                limit = silence.step_length(kind, density, self.refinement, waited)
                velocity = silence.velocity(kind, density, limit)
            spell, first, choice = _gather(engine, group, members, velocity, limit, rng, log)
            waited += spell
        decide_first(group, members, first, choice, True, log)
        play_waves(engine, group, members, rng, log)


Watching: TypeAlias = WatchDecisions | WatchSilence


def watching_for(rule: ResetRule) -> Watching:
    """The piece that plays a rule after a reset."""
    return WatchSilence(1.0) if rule.sees_silence else WatchDecisions(rule.sees_decisions)


@inlined
def _gather(
    engine: Engine,
    group: Group,
    members: Members,
    velocity: float,
    limit: float,
    rng: Generator,
    log: Log,
) -> tuple[float, int, int]:
    """Wait as `Engine.wait` does, and move the clock and the public densities on."""
    spell, first, choice = engine.wait(group, members, velocity, limit, rng, log)
    group.time += spell
    learnt = velocity * spell
    for k in range(len(members.kinds)):
        kind = members.kinds[k]
        still_waiting = kind.undecided - 1 if k == first else kind.undecided
        if still_waiting > 0:
            own_time, floor = max(spell * kind.pace, SHORTEST), -1 - kind.social_information
            diffuse(members.densities[k], kind.kappa, own_time, floor, -learnt)
            kind.social_information += learnt
            kind.evidence += learnt / max(kind.undecided - 1, 1)
    return spell, first, choice
