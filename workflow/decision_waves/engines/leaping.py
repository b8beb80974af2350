"""The stepwise engine's walk, in leaps wherever no agent could reach a threshold on the way.

Many Euler–Maruyama steps add up to one Gaussian move, so this has the distribution of the plain
walk, overshoot and missed crossings included. It draws other random numbers, and keeps no paths.
"""

import math

import numpy as np

from decision_waves.compiler import compiled, piece
from decision_waves.engines.state import Context, Group
from decision_waves.engines.stepwise import Agent, Stepwise, farthest_decides, prepare
from decision_waves.records import Records

CLEARANCE = 6.0  # deviations of a leap, which then hides an agent's crossing with a chance of 2e-9


@piece
class Leaping(Stepwise):
    """The `Engine` behind the verdicts' stepped runs."""

    def wait(
        self, group: Group, context: Context, velocity: float, limit: float
    ) -> tuple[float, int, int]:
        if limit < math.inf:
            raise RuntimeError("leaps need constant social information")
        agents, taken, steps = self.agents, 0.0, 1.0
        prepare(agents, context, self.step)
        stride = _stride(agents)
        while True:
            root, farthest = math.sqrt(steps), 0.0
            for index in range(len(agents)):
                agent = agents[index]
                if agent.undecided:
                    shock = context.rng.standard_normal()
                    agent.belief += agent.drift * steps + agent.noise * root * shock
                    farthest = max(farthest, abs(agent.belief + agent.social_information))
            taken += steps
            if farthest >= 1:
                kind, choice = farthest_decides(agents, 0.0)
                return taken * self.step, kind, choice
            steps = max(1.0, np.floor(((1 - farthest) / stride) ** 2))


@compiled
def _stride(agents: Records[Agent]) -> float:
    """No belief moves farther than √k times this in k steps, unless that is more than θ."""
    stride = 0.0
    for index in range(len(agents)):
        spread = CLEARANCE * agents[index].noise
        stride = max(stride, spread + agents[index].drift / spread)  # since √k < 1 / spread
    return stride
