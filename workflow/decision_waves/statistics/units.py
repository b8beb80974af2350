"""What a statistic is measured in, which bounds how much one run can move it."""

import math
from collections.abc import Callable
from typing import NamedTuple

from decision_waves.engines.request import Request, rough_decision_time, rough_first_time


class Counted(NamedTuple):
    """The agents whom a table is about: a whole group, or one `kind` in it."""

    request: Request
    kind: int | None = None

    @property
    def size(self) -> int:
        return self.request.size_of(self.kind)

    @property
    def group_size(self) -> int:
        return self.request.group_size

    @property
    def uniform(self) -> bool:
        return len(self.request.present) == 1

    def longest_wait(self) -> float:
        """Roughly, the longest that the slowest of them wait for one of their kind to decide."""
        kinds = self.request.present if self.kind is None else [self.request.kinds[self.kind]]
        together = self.request.rule.sees_decisions
        return max(rough_decision_time(model, count if together else 1) for model, count in kinds)

    def first_time(self) -> float:
        return min(rough_first_time(model, count) for model, count in self.request.present)


class Unit(NamedTuple):
    scale: Callable[[Counted], float]  # how far one run's value can lie from the mean
    over_agents: bool = False  # whether a run counts once for each of its agents
    lowest: float = 0.0  # of any value, as a multiple of `scale`
    bounded: bool = True  # whether `scale` is also the highest value possible

    def limits(self, counted: Counted) -> tuple[float, float]:
        """The lowest and the highest value that a statistic can have."""
        scale = self.scale(counted)
        return self.lowest * scale, scale if self.bounded else math.inf


RUN_SHARE = Unit(lambda _: 1.0)
AGENT_SHARE = Unit(lambda _: 1.0, over_agents=True)
SHARE_DIFFERENCE = AGENT_SHARE._replace(lowest=-1)
NUMBER = Unit(lambda counted: counted.size)
RESETS = Unit(lambda _: 1.0, bounded=False)
ABSOLUTE_BELIEF = Unit(lambda counted: max(m.threshold for m, _ in counted.request.present), True)
BELIEF = ABSOLUTE_BELIEF._replace(lowest=-1)
FIRST_TIME = Unit(Counted.first_time, bounded=False)
TIME = Unit(Counted.longest_wait, bounded=False)
AGENT_TIME = TIME._replace(over_agents=True)
