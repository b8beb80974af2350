"""The Python side of the kernel: its working memory and its output buffers."""

import operator
from typing import NamedTuple

import numpy as np

from decision_waves.density.mesh import new_density
from decision_waves.engines.exact import first_passage_table
from decision_waves.engines.request import Request
from decision_waves.engines.rounds import play_groups
from decision_waves.engines.state import Agent, Belief, Event, Group, Settings, new_log
from decision_waves.records import Records, copy, records


class Played(NamedTuple):
    """Groups as they ended, and what they did on the way."""

    groups: Records[Group]
    events: Records[Event]
    resets: Records[Belief]  # of stepped agents only
    paths: Records[Belief]


class Player:
    """Plays groups of one model and size, with one stream of random numbers."""

    def __init__(self, request: Request, rng: np.random.Generator, events: int = 20_000) -> None:
        model = request.model
        self._settings = Settings(
            kappa=model.kappa,
            lone_accuracy=model.lone_accuracy,
            group_size=request.group_size,
            step=request.step,
            rule=request.rule,
            paths=bool(request.paths),
        )
        self._agents = records(Agent, request.group_size if request.engine == "stepwise" else 0)
        self._density = new_density()
        self._table = first_passage_table(model.kappa)
        self._log = new_log(events, 10 * min(1000 * len(self._agents), 10_000))
        self.rng = rng

    def play(self, groups: Records[Group]) -> Played:
        """Play the groups to their end. What comes back is valid until the next call."""
        state = self.rng.bit_generator.state
        while True:
            ended, log = copy(groups), self._log
            log.rows[:] = 0
            play_groups(
                ended, self._density, self._agents, self._settings, self._table, self.rng, log
            )
            rows, room = log.rows.tolist(), (len(log.events), len(log.resets), len(log.paths))
            if all(map(operator.le, rows, room)):
                return Played(
                    ended, log.events[: rows[0]], log.resets[: rows[1]], log.paths[: rows[2]]
                )
            # A buffer overflowed: replay the same random numbers into a larger one.
            self._log = new_log(*map(max, room, (count * 3 // 2 for count in rows)))
            self.rng.bit_generator.state = state
