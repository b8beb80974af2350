"""The Python side of the kernel: its working memory and its output buffers."""

import operator

import numpy as np

from decision_waves.density.mesh import new_density
from decision_waves.engines.exact import first_passage_table
from decision_waves.engines.request import Request
from decision_waves.engines.rounds import play_groups
from decision_waves.engines.state import (
    Agent,
    Belief,
    Event,
    Group,
    Log,
    Settings,
    new_log,
)
from decision_waves.records import Records, copy, records


class Player:
    """Plays groups of one model and size."""

    def __init__(self, request: Request) -> None:
        model = request.model
        self.settings = Settings(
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
        self._log = new_log(20_000, 10 * min(1000 * len(self._agents), 10_000))
        self._rng = np.random.default_rng(0)

    def reseed(self, source: np.random.PCG64) -> None:
        """Take random numbers from `source`. Numba is slow to unwrap a new Generator."""
        self._rng.bit_generator.state = source.state

    def play(
        self, groups: Records[Group]
    ) -> tuple[Records[Event], Records[Belief], Records[Belief]]:
        """The groups' events, reset beliefs and paths, which are valid until the next call."""
        state = self._rng.bit_generator.state
        while True:
            self._log.rows[:] = 0
            self._play(copy(groups), self._log)
            (events, resets, paths, _), rows = self._log, self._log.rows.tolist()
            room = (len(events), len(resets), len(paths))
            if all(map(operator.le, rows, room)):
                return events[: rows[0]], resets[: rows[1]], paths[: rows[2]]
            # A buffer overflowed: replay the same random numbers into a larger one.
            self._log = new_log(*map(max, room, (count * 3 // 2 for count in rows)))
            self._rng.bit_generator.state = state

    def _play(self, groups: Records[Group], log: Log) -> None:
        play_groups(groups, self._density, self._agents, self.settings, self._table, self._rng, log)
