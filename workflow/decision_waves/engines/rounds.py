"""A group from start to finish: gather evidence, decide in waves, reset, and so on."""

import math

import numpy as np

from decision_waves.compiler import inlined, kernel
from decision_waves.density.diffusion import diffuse
from decision_waves.density.mesh import cut, start_at, weigh
from decision_waves.density.passage import SHORTEST
from decision_waves.engines import exact, leaping, silence, stepwise
from decision_waves.engines.cascade import play_waves
from decision_waves.engines.state import (
    PATHS,
    RESETS,
    Group,
    Log,
    Members,
    Settings,
    log_beliefs,
    log_event,
)
from decision_waves.model.waves import after_first_decision
from decision_waves.records import Records


@kernel
def play_groups(
    groups: Records[Group], members: Members, settings: Settings, rng: np.random.Generator, log: Log
) -> None:
    """Play each group until all have decided."""
    for index in range(len(groups)):
        group = groups[index]
        _begin(group, members, settings, log)
        while group.undecided > 0:
            listening = group.round == 0 or settings.rule.sees_decisions
            first, choice = _gather(group, members, settings, rng, log)
            _decide_first(group, members, first, choice, listening, log)
            if listening and group.undecided > 0:
                play_waves(group, members, settings, rng, log)
                for k in range(len(members.kinds)):
                    kind = members.kinds[k]
                    if kind.undecided > 0:
                        cut(members.densities[k], kind.kappa, kind.lower, kind.upper)
            if group.round == 0 and group.undecided > 0:
                log_beliefs(log, RESETS, group.run, group.time, 0.0, members)
            group.round += 1


@inlined
def _begin(group: Group, members: Members, settings: Settings, log: Log) -> None:
    """A group starts at time zero, or else is of one kind and is taken up at its first reset."""
    resumed = group.round > 0
    for k in range(len(members.kinds)):
        kind, density = members.kinds[k], members.densities[k]
        kind.undecided = group.undecided if resumed else kind.size
        kind.social_information, kind.evidence = group.social_information, group.evidence
        start_at(density, 0.0)
        if resumed:
            diffuse(density, kind.kappa, group.time, -1.0, 0.0)
            cut(density, kind.kappa, group.lower, group.upper)
    if not resumed:
        group.undecided = settings.group_size
    for index in range(len(members.agents)):
        members.agents[index].belief = 0.0
        members.agents[index].undecided = True
    if settings.paths:
        log_beliefs(log, PATHS, group.run, 0.0, 0.0, members)


@inlined
def _gather(
    group: Group, members: Members, settings: Settings, rng: np.random.Generator, log: Log
) -> tuple[int, int]:
    """Move the clock and the densities on to the round's first decision: its kind and choice.

    With constant social information this is a single spell. The rational rule, which only a group
    of one kind can have, takes many.
    """
    waited, first, choice = 0.0, 0, 0
    while choice == 0:
        limit, velocity = math.inf, 0.0
        if settings.rule.sees_silence and group.round > 0 and group.undecided > 1:
            limit = silence.step_length(members.kinds[0], members.densities[0], 1.0, waited)
            velocity = silence.velocity(members.kinds[0], members.densities[0], limit)
        if settings.leaps and limit == math.inf:
            spell, first, choice = leaping.wait(members, settings.step, rng)
        elif settings.step > 0:
            spell, first, choice = stepwise.wait(
                group, members, settings, velocity, limit, rng, log
            )
        else:
            spell, first, choice = exact.wait(group, members, velocity, limit, rng)
        waited += spell
        group.time += spell
        for k in range(len(members.kinds)):
            kind, learnt = members.kinds[k], velocity * spell
            if kind.undecided > (k == first):  # or nobody is left whose belief the density is
                own_time = max(spell * kind.pace, SHORTEST)
                diffuse(
                    members.densities[k],
                    kind.kappa,
                    own_time,
                    -1 - kind.social_information,
                    -learnt,
                )
                kind.social_information += learnt
                kind.evidence += learnt / max(kind.undecided - 1, 1)
    return first, choice


@inlined
def _decide_first(
    group: Group, members: Members, first: int, choice: int, listening: bool, log: Log
) -> None:
    """Wave 0: one agent of the kind `first` decides, which reveals its private belief."""
    kinds, leader = members.kinds, members.kinds[first]
    group.wave = 0
    group.undecided -= 1
    leader.undecided -= 1
    group.decided_log_odds += leader.kappa * (choice - leader.social_information)
    for turn in range(len(kinds)):
        k = first if turn == 0 else turn - (turn <= first)  # the decider's row comes first
        kind = kinds[k]
        if turn > 0 and kind.undecided == 0:
            continue
        kind.lower, kind.upper = -1 - kind.social_information, 1 - kind.social_information
        waiting = 0.0  # the evidence of having stayed undecided, which is none in round 0
        if kind.undecided > 0 and group.round > 0:
            waiting = weigh(members.densities[k], kind.kappa, kind.lower, kind.upper)[1]
        if kind.undecided > 0 and listening:
            threshold = choice * (leader.kappa / kind.kappa)  # the decider's, in this kind's units
            kind.social_information = after_first_decision(threshold, kind.evidence)
        log_event(log, group, k, kind, choice * (turn == 0), 1 * (turn == 0), waiting)
