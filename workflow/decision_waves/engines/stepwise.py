"""The stepwise engine: real agents, moved by the Euler–Maruyama method."""

import math

import numpy as np

from decision_waves.compiler import compiled, inlined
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
    prepare(members, step)
    agents = members.agents
    for taken in range(1, steps + 1):
        elapsed = taken * step
        learnt, crossed = velocity * elapsed, False
        for index in range(len(agents)):
            agent = agents[index]
            if agent.undecided:
                shock = rng.standard_normal()
                agent.belief += agent.drift + agent.noise * shock
                if abs(_total_belief(agent, learnt)) >= 1:
                    crossed = True
        if settings.paths:
            log_beliefs(log, PATHS, group.run, group.time + elapsed, learnt, members)
        if crossed:
            kind, choice = decide_first(agents, learnt)
            return elapsed, kind, choice
    return limit, 0, 0


@compiled
def prepare(members: Members, step: float) -> None:
    """Tell each agent how it moves in one step, and what it has heard."""
    for index in range(len(members.agents)):
        agent = members.agents[index]
        kind = members.kinds[agent.kind]
        agent.drift, agent.noise = kind.kappa * kind.pace * step, math.sqrt(2 * kind.pace * step)
        agent.social_information = kind.social_information


@inlined
def _total_belief(agent: Agent, learnt: float) -> float:
    return agent.belief + (agent.social_information + learnt)


@compiled
def decide_first(agents: Records[Agent], learnt: float) -> tuple[int, int]:
    """The kind and choice of the agent farthest out. Others that crossed too stop just short."""
    first, farthest = 0, 0.0
    for index in range(len(agents)):
        if agents[index].undecided and abs(_total_belief(agents[index], learnt)) > farthest:
            first, farthest = index, abs(_total_belief(agents[index], learnt))
    agents[first].undecided = False
    for index in range(len(agents)):
        agent, total = agents[index], _total_belief(agents[index], learnt)
        if agent.undecided and abs(total) >= 1:
            agent.belief = math.copysign(JUST_INSIDE, total) - (agent.social_information + learnt)
    return agents[first].kind, 1 if _total_belief(agents[first], learnt) > 0 else -1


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
