"""The stepwise engine: real agents, moved by the Euler–Maruyama method."""

import math

import numpy as np

from decision_waves.compiler import compiled
from decision_waves.engines.state import (
    PATHS,
    Agent,
    Group,
    Kind,
    Log,
    Members,
    Settings,
    log_beliefs,
)
from decision_waves.records import Records

JUST_INSIDE = 1 - 1e-9
FOREVER = 1e18  # steps


@compiled
def wait(
    group: Group,
    members: Members,
    settings: Settings,
    velocity: float,
    limit: float,
    rng: np.random.Generator,
    log: Log,
) -> tuple[float, int, int]:
    """The time to the next decision, its kind and its choice, which is 0 if `limit` comes first."""
    # A spell that has a limit is cut into equal steps, none longer than dt.
    steps = math.ceil(min(limit / settings.step, FOREVER))
    step = settings.step if limit == math.inf else limit / steps
    for kind in members.kinds:
        kind.drift, kind.noise = kind.kappa * kind.pace * step, math.sqrt(2 * kind.pace * step)
    for taken in range(1, steps + 1):
        elapsed = taken * step
        learnt, farthest = velocity * elapsed, 0.0
        for kind in members.kinds:
            drift, noise, social_information = (
                kind.drift,
                kind.noise,
                kind.social_information + learnt,
            )
            for agent in members.agents[kind.first_agent : kind.first_agent + kind.size]:
                if agent.undecided:
                    agent.belief += drift + noise * rng.standard_normal()
                    farthest = max(farthest, abs(agent.belief + social_information))
        if settings.paths:
            log_beliefs(log, PATHS, group.run, group.time + elapsed, learnt, members)
        if farthest >= 1:
            first, choice = _decide_first(members, farthest, learnt)
            return elapsed, first, choice
    return limit, 0, 0


@compiled
def _decide_first(members: Members, farthest: float, learnt: float) -> tuple[int, int]:
    """The agent farthest out decides. Others that crossed in the same step stop just short."""
    first, choice = 0, 0
    for index in range(len(members.agents)):
        agent = members.agents[index]
        social_information = members.kinds[agent.kind].social_information + learnt
        total = agent.belief + social_information
        if agent.undecided and choice == 0 and abs(total) == farthest:
            agent.undecided, first, choice = False, agent.kind, 1 if total > 0 else -1
        elif agent.undecided and abs(total) >= 1:
            agent.belief = math.copysign(JUST_INSIDE, total) - social_information
    return first, choice


@compiled
def deciders(agents: Records[Agent], kind: Kind, choice: int, social_information: float) -> int:
    """Let every agent of a kind whose total belief is past the threshold decide, and count them."""
    count = 0
    for index in range(kind.first_agent, kind.first_agent + kind.size):
        agent = agents[index]
        if agent.undecided and choice * (agent.belief + social_information) >= 1:
            agent.undecided = False
            count += 1
    return count
