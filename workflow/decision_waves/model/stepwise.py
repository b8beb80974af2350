"""The stepwise engine: real agents, moved by the Euler–Maruyama method."""

import math

import numpy as np

from decision_waves.model.compiler import compiled
from decision_waves.model.state import PATHS, Log, Record, Records, Settings, log_beliefs

JUST_INSIDE = 1 - 1e-9


@compiled
def wait(
    group: Record,
    agents: Records,
    settings: Settings,
    velocity: float,
    limit: float,
    rng: np.random.Generator,
    log: Log,
) -> tuple[float, int]:
    """The time to the next decision and its choice, or (limit, 0) if none comes by then."""
    elapsed = 0.0
    while elapsed < limit:
        step = min(settings.step, limit - elapsed)
        elapsed = min(elapsed + settings.step, limit)
        social_information = group.social_information + velocity * elapsed
        drift, noise = settings.kappa * step, math.sqrt(2 * step)
        leader, farthest = 0, 0.0
        for index in range(len(agents)):
            agent = agents[index]
            if agent.undecided:
                agent.belief += drift + noise * rng.standard_normal()
                if abs(agent.belief + social_information) > farthest:
                    leader, farthest = index, abs(agent.belief + social_information)
        if settings.paths:
            log_beliefs(log, PATHS, group.run, group.time + elapsed, social_information, agents)
        if farthest >= 1:
            return elapsed, _decide_first(agents, leader, social_information)
    return limit, 0


@compiled
def _decide_first(agents: Records, leader: int, social_information: float) -> int:
    """A round has one first decider: others that crossed in the same step stop just short."""
    agents[leader].undecided = False
    for index in range(len(agents)):
        total = agents[index].belief + social_information
        if agents[index].undecided and abs(total) >= 1:
            agents[index].belief = math.copysign(JUST_INSIDE, total) - social_information
    return 1 if agents[leader].belief + social_information > 0 else -1


@compiled
def deciders(agents: Records, choice: int, social_information: float) -> int:
    """Let every agent whose total belief is past the threshold decide, and count them."""
    count = 0
    for index in range(len(agents)):
        agent = agents[index]
        if agent.undecided and choice * (agent.belief + social_information) >= 1:
            agent.undecided = False
            count += 1
    return count
