"""The stepwise engine: real agents, moved by the Euler–Maruyama method."""

import math
from typing import NamedTuple, Self

import numpy as np
from numpy.random import Generator

from decision_waves.compiler import compiled, inlined, piece
from decision_waves.density.absorption import Absorbed
from decision_waves.engines.request import Request
from decision_waves.engines.state import PATHS, RESETS, Context, Deciders, Group, Kind, log_choices
from decision_waves.records import Int32, Records, records

JUST_INSIDE = 1 - 1e-9
FOREVER = 1e18  # steps
SLIVER = 1e-4  # of a step: what is left of a spell after whole steps, through rounding alone


class Agent:
    """One agent's private state, which only an engine with time steps has."""

    belief: float
    # Copied from its kind for each spell, so that a step looks nothing up.
    drift: float
    noise: float
    social_information: float
    kind: Int32
    undecided: bool


@piece
class Stepwise(NamedTuple):
    """An `Engine` that moves every undecided agent, one time step after another."""

    agents: Records[Agent]
    step: float
    keeps_paths: bool

    @classmethod
    def for_request(cls, request: Request) -> Self:
        agents = records(Agent, request.group_size)
        agents["kind"] = np.repeat(range(len(request.kinds)), [size for _, size in request.kinds])
        return cls(agents, request.step, bool(request.paths))

    def begin(self, group: Group, context: Context) -> None:
        for index in range(len(self.agents)):
            self.agents[index].belief, self.agents[index].undecided = 0.0, True
        if self.keeps_paths:
            _log_beliefs(PATHS, group.run, 0.0, 0.0, self.agents, context)

    def wait(
        self, group: Group, context: Context, velocity: float, limit: float
    ) -> tuple[float, int, int]:
        # A spell that has a limit is cut into equal steps, none longer than dt.
        steps = math.ceil(min(limit / self.step, FOREVER))
        agents, step = self.agents, self.step if limit == math.inf else limit / steps
        prepare(agents, context, step)
        for taken in range(1, steps + 1):
            elapsed = taken * step
            learnt, crossed = velocity * elapsed, False
            for index in range(len(agents)):
                agent = agents[index]
                if agent.undecided:
                    shock = context.rng.standard_normal()
                    agent.belief += agent.drift + agent.noise * shock
                    if abs(_total_belief(agent, learnt)) >= 1:
                        crossed = True
            if self.keeps_paths:
                _log_beliefs(PATHS, group.run, group.time + elapsed, learnt, agents, context)
            if crossed:
                kind, choice = farthest_decides(agents, learnt)
                return elapsed, kind, choice
        return limit, 0, 0

    def deciders(
        self, kind: Kind, choice: int, overwhelmed: bool, piece: float, rest: float, rng: Generator
    ) -> int:
        count = 0
        for index in range(kind.first_agent, kind.first_agent + kind.size):
            agent = self.agents[index]
            tipped = overwhelmed or choice * (agent.belief + kind.social_information) >= 1
            if agent.undecided and tipped:
                agent.undecided = False
                count += 1
        return count

    def unseen_deciders(
        self,
        group: Group,
        context: Context,
        spell: float,
        up: Absorbed,
        down: Absorbed,
        mass: float,
    ) -> tuple[Deciders, Deciders]:
        agents, steps = self.agents, math.ceil(min(spell / self.step - SLIVER, FOREVER))
        step = spell / max(steps, 1)
        prepare(agents, context, step)
        ups = downs = Deciders(0, 0.0)
        for taken in range(1, steps + 1):
            if ups.number + downs.number == context.kinds[0].undecided:
                break
            for index in range(len(agents)):
                agent = agents[index]
                if agent.undecided:
                    agent.belief += agent.drift + agent.noise * context.rng.standard_normal()
            if self.keeps_paths:
                _log_beliefs(PATHS, group.run, group.time + taken * step, 0.0, agents, context)
            above = self.deciders(context.kinds[0], 1, False, 0.0, 0.0, context.rng)
            below = self.deciders(context.kinds[0], -1, False, 0.0, 0.0, context.rng)
            log_choices(context, above, 1, group.time + taken * step)
            log_choices(context, below, -1, group.time + taken * step)
            ups = Deciders(ups.number + above, ups.waited + above * taken * step)
            downs = Deciders(downs.number + below, downs.waited + below * taken * step)
        return ups, downs

    def log_undecided(self, group: Group, context: Context) -> None:
        _log_beliefs(RESETS, group.run, group.time, 0.0, self.agents, context)


@compiled
def prepare(agents: Records[Agent], context: Context, step: float) -> None:
    """Tell each agent how it moves in one step, and what it has heard."""
    for index in range(len(agents)):
        agent = agents[index]
        kind = context.kinds[agent.kind]
        agent.drift, agent.noise = kind.kappa * kind.pace * step, math.sqrt(2 * kind.pace * step)
        agent.social_information = kind.social_information


@inlined
def _total_belief(agent: Agent, learnt: float) -> float:
    return agent.belief + (agent.social_information + learnt)


@compiled
def farthest_decides(agents: Records[Agent], learnt: float) -> tuple[int, int]:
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
    return int(agents[first].kind), 1 if _total_belief(agents[first], learnt) > 0 else -1


@compiled
def _log_beliefs(
    table: int, run: int, time: float, learnt: float, agents: Records[Agent], context: Context
) -> None:
    """Note every undecided agent's belief in the table RESETS or PATHS. S has grown by `learnt`."""
    log = context.log
    buffer = log.resets if table == RESETS else log.paths
    for index in range(len(agents)):
        if agents[index].undecided:
            row = log.rows[table]
            log.rows[table] = row + 1
            if row < len(buffer):
                entry = buffer[row]
                entry.run, entry.agent, entry.time = run, index, time
                entry.kind, entry.private_belief = agents[index].kind, agents[index].belief
                entry.social_information = context.kinds[entry.kind].social_information + learnt
