"""What agents see of one another, and when. Each class plays one round in its own way.

Agents who look only now and then have their class in `looking.py`.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from decision_waves.compiler import inlined, piece
from decision_waves.density.diffusion import diffuse
from decision_waves.density.passage import SHORTEST
from decision_waves.engines import silence
from decision_waves.engines.cascade import decide_first, play_waves
from decision_waves.engines.looking import WatchNowAndThen
from decision_waves.engines.request import Request
from decision_waves.engines.state import Context, Engine, Group


@piece
class WatchDecisions(NamedTuple):
    """A way of watching in which social information is constant until a decision."""

    after_reset: bool  # if not, nobody heeds the decisions after round 0, and they make no waves

    def play_round(self, engine: Engine, group: Group, context: Context) -> None:
        spell, first, choice = engine.wait(group, context, 0.0, math.inf)
        _let_time_pass(group, context, spell, first, 0.0)
        heeded = group.round == 0 or self.after_reset
        decide_first(group, context, first, choice, heeded)
        if heeded:
            play_waves(engine, group, context)


@piece
class WatchSilence(NamedTuple):
    """A way of watching in which silence moves social information, in short linear spells."""

    refinement: float  # divides the length of every spell

    def play_round(self, engine: Engine, group: Group, context: Context) -> None:
        kind, density = context.kinds[0], context.densities[0]  # a mix cannot have this rule
        waited, first, choice = 0.0, 0, 0
        while choice == 0:
            limit, velocity = math.inf, 0.0
            if group.round > 0 and group.undecided > 1:  # or else silence says nothing
                limit = silence.step_length(kind, density, self.refinement, waited)
                velocity = silence.velocity(kind, density, limit)
            spell, first, choice = engine.wait(group, context, velocity, limit)
            _let_time_pass(group, context, spell, first, velocity * spell)
            waited += spell
        decide_first(group, context, first, choice, True)
        play_waves(engine, group, context)


Watching: TypeAlias = WatchDecisions | WatchSilence | WatchNowAndThen


def watching_for(request: Request) -> Watching:
    if request.gap:
        steady = not request.model.look_every
        return WatchNowAndThen(request.gap, np.zeros(request.gaps_of_delay + 1), steady)
    rule = request.rule
    return WatchSilence(1.0) if rule.sees_silence else WatchDecisions(rule.sees_decisions)


@inlined
def _let_time_pass(group: Group, context: Context, spell: float, first: int, learnt: float) -> None:
    """Move the clock and the densities on, up to a decision by one of the kind `first`."""
    group.time += spell
    for k in range(len(context.kinds)):
        kind = context.kinds[k]
        still_waiting = kind.undecided - 1 if k == first else kind.undecided
        if still_waiting > 0:
            own_time, floor = max(spell * kind.pace, SHORTEST), -1 - kind.social_information
            diffuse(context.densities[k], kind.kappa, own_time, floor, -learnt)
            kind.social_information += learnt
            kind.evidence += learnt / max(kind.undecided - 1, 1)
