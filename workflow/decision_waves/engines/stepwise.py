"""The stepwise engine: real agents, moved by the Euler–Maruyama method."""

import math

import numpy as np

from decision_waves.compiler import compiled
from decision_waves.engines.state import (
    PATHS,
    Agent,
    Group,
    Log,
    Settings,
    log_beliefs,
)
from decision_waves.records import Records

JUST_INSIDE = 1 - 1e-9
FOREVER = 1e18  # steps


@compiled
def wait(
    group: Group,
    agents: Records[Agent],
    settings: Settings,
    velocity: float,
    limit: float,
    rng: np.random.Generator,
    log: Log,
) -> tuple[float, int]:
    """The time to the next decision and its choice, or (limit, 0) if none comes by then."""
    # A spell that has a limit is cut into equal steps, none longer than dt.
    steps = math.ceil(min(limit / settings.step, FOREVER))
    step = settings.step if limit == math.inf else limit / steps
    drift, noise = settings.kappa * step, math.sqrt(2 * step)
    for taken in range(1, steps + 1):
        elapsed = taken * step
        social_information = group.social_information + velocity * elapsed
        farthest = 0.0
        for index in range(len(agents)):
            agent = agents[index]
            if agent.undecided:
                agent.belief += drift + noise * rng.standard_normal()
                farthest = max(farthest, abs(agent.belief + social_information))
        if settings.paths:
            log_beliefs(log, PATHS, group.run, group.time + elapsed, social_information, agents)
        if farthest >= 1:
            return elapsed, _decide_first(agents, farthest, social_information)
    return limit, 0


@compiled
def _decide_first(agents: Records[Agent], farthest: float, social_information: float) -> int:
    """The agent farthest out decides. Others that crossed in the same step stop just short."""
    choice = 0
    for index in range(len(agents)):
        agent = agents[index]
        total = agent.belief + social_information
        if agent.undecided and choice == 0 and abs(total) == farthest:
            agent.undecided, choice = False, 1 if total > 0 else -1
        elif agent.undecided and abs(total) >= 1:
            agent.belief = math.copysign(JUST_INSIDE, total) - social_information
    return choice


@compiled
def deciders(agents: Records[Agent], choice: int, social_information: float) -> int:
    """Let every agent whose total belief is past the threshold decide, and count them."""
    count = 0
    for index in range(len(agents)):
        agent = agents[index]
        if agent.undecided and choice * (agent.belief + social_information) >= 1:
            agent.undecided = False
            count += 1
    return count
