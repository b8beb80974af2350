"""The stepwise engine's walk, in leaps wherever no agent could reach a threshold on the way.

Many Euler–Maruyama steps add up to one Gaussian move, so this has the distribution of the plain
walk, overshoot and missed crossings included. It draws other random numbers, and keeps no paths.
"""

import math

import numpy as np

from decision_waves.compiler import compiled
from decision_waves.engines.state import Agent, Members
from decision_waves.engines.stepwise import decide_first, prepare
from decision_waves.records import Records

CLEARANCE = 6.0  # deviations of a leap, which then hides an agent's crossing with a chance of 2e-9


@compiled
def wait(members: Members, step: float, rng: np.random.Generator) -> tuple[float, int, int]:
    """The time to the next decision, its kind and its choice, under constant social information."""
    prepare(members, step)
    agents, taken, steps = members.agents, 0.0, 1.0
    stride = _stride(agents)
    while True:
        root, farthest = math.sqrt(steps), 0.0
        for index in range(len(agents)):
            agent = agents[index]
            if agent.undecided:
                shock = rng.standard_normal()
                agent.belief += agent.drift * steps + agent.noise * root * shock
                farthest = max(farthest, abs(agent.belief + agent.social_information))
        taken += steps
        if farthest >= 1:
            kind, choice = decide_first(agents, 0.0)
            return taken * step, kind, choice
        steps = max(1.0, np.floor(((1 - farthest) / stride) ** 2))


@compiled
def _stride(agents: Records[Agent]) -> float:
    """No belief moves farther than √k times this in k steps, unless that is more than θ."""
    stride = 0.0
    for index in range(len(agents)):
        spread = CLEARANCE * agents[index].noise
        stride = max(stride, spread + agents[index].drift / spread)  # since √k < 1 / spread
    return stride
