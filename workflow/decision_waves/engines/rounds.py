"""A group from start to finish: gather evidence, decide in waves, reset, and so on."""

import math

import numpy as np

from decision_waves.compiler import compiled, kernel
from decision_waves.density.diffusion import diffuse
from decision_waves.density.mesh import Density, cut, start_at, weigh
from decision_waves.engines import exact, silence, stepwise
from decision_waves.engines.cascade import play_waves
from decision_waves.engines.state import (
    PATHS,
    RESETS,
    Agent,
    Group,
    Log,
    Settings,
    log_beliefs,
    log_event,
)
from decision_waves.model.waves import after_first_decision
from decision_waves.records import Floats, Records


@kernel
def play_groups(
    groups: Records[Group],
    density: Density,
    agents: Records[Agent],
    settings: Settings,
    table: Floats,
    rng: np.random.Generator,
    log: Log,
) -> None:
    """Play each group until all have decided.

    A group starts at time zero, or else is taken up at its first reset.
    """
    for index in range(len(groups)):
        group = groups[index]
        start_at(density, 0.0)
        if group.round > 0:
            diffuse(density, settings.kappa, group.time, -1.0, 0.0)
            cut(density, settings.kappa, group.lower, group.upper)
        else:
            _begin(group, agents, settings, log)
        while group.undecided > 0:
            listening = group.round == 0 or settings.rule.sees_decisions
            choice = _gather(group, density, agents, settings, table, rng, log)
            group.wave = 0
            group.undecided -= 1
            group.banked += choice - group.social_information
            group.lower = -1 - group.social_information
            group.upper = 1 - group.social_information
            if listening and group.undecided > 0:
                group.social_information = after_first_decision(choice, group.evidence)
            if group.round == 1:
                waiting = weigh(density, settings.kappa, group.lower, group.upper)[1]
                group.revealed_next = group.banked + group.undecided * waiting
            log_event(log, group, choice, 1)
            if listening and group.undecided > 0:
                play_waves(group, density, agents, settings, rng, log)
                if group.undecided > 0:
                    cut(density, settings.kappa, group.lower, group.upper)
            if group.round == 0 and group.undecided > 0:
                log_beliefs(log, RESETS, group.run, group.time, group.social_information, agents)
            group.round += 1


@compiled
def _begin(group: Group, agents: Records[Agent], settings: Settings, log: Log) -> None:
    group.undecided = settings.group_size
    for index in range(len(agents)):
        agents[index].belief = 0.0
        agents[index].undecided = True
    if settings.paths:
        log_beliefs(log, PATHS, group.run, 0.0, 0.0, agents)


@compiled
def _gather(
    group: Group,
    density: Density,
    agents: Records[Agent],
    settings: Settings,
    table: Floats,
    rng: np.random.Generator,
    log: Log,
) -> int:
    """Move the clock and the density on to the round's first decision, and return its choice.

    With constant social information this is a single spell. The rational rule takes many.
    """
    kappa, waited, choice = settings.kappa, 0.0, 0
    while choice == 0:
        limit, velocity = math.inf, 0.0
        if settings.rule.sees_silence and group.round > 0 and group.undecided > 1:
            limit = silence.step_length(group, density, kappa, 1.0, waited)
            velocity = silence.velocity(group, density, kappa, limit)
        if settings.step > 0:
            spell, choice = stepwise.wait(group, agents, settings, velocity, limit, rng, log)
        elif group.round == 0:
            spell, choice = exact.first_decision(
                group.undecided, settings.lone_accuracy, table, rng
            )
        else:
            spell, choice = exact.wait(group, density, kappa, velocity, limit, rng)
        waited += spell
        group.time += spell
        if group.undecided > 1:  # the last agent leaves nobody to read the density
            learnt = velocity * spell
            diffuse(density, kappa, spell, -1 - group.social_information, -learnt)
            group.social_information += learnt
            group.evidence += learnt / (group.undecided - 1)
    return choice
