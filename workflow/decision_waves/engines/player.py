"""The Python side of the kernel: its working memory and its output buffers."""

import numpy as np

from decision_waves.density.mesh import new_density
from decision_waves.engines.exact import first_passage_table
from decision_waves.engines.request import Request
from decision_waves.engines.rounds import play_groups
from decision_waves.engines.state import AGENT, Log, Records, Settings, copy, new_log, records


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
        self._agents = records(AGENT, request.group_size if request.engine == "stepwise" else 0)
        self._density = new_density()
        self._table = first_passage_table(model.kappa)
        self._log = new_log(20_000, 10 * min(1000 * len(self._agents), 10_000))
        self._rng = np.random.default_rng(0)

    def reseed(self, source: np.random.PCG64) -> None:
        """Take random numbers from `source`. Numba is slow to unwrap a new Generator."""
        self._rng.bit_generator.state = source.state

    def play(self, groups: Records) -> tuple[Records, Records, Records]:
        """The groups' events, reset beliefs and paths, which are valid until the next call."""
        state = self._rng.bit_generator.state
        while True:
            self._log.rows[:] = 0
            self._play(copy(groups), self._log)
            filled = list(zip(self._log[:3], self._log.rows.tolist(), strict=True))
            if all(rows <= len(buffer) for buffer, rows in filled):
                events, resets, paths = (buffer[:rows] for buffer, rows in filled)
                return events, resets, paths
            # A buffer overflowed: replay the same random numbers into a larger one.
            self._log = new_log(*(max(len(buffer), rows * 3 // 2) for buffer, rows in filled))
            self._rng.bit_generator.state = state

    def _play(self, groups: Records, log: Log) -> None:
        play_groups(groups, self._density, self._agents, self.settings, self._table, self._rng, log)
