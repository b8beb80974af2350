"""The Python side of the kernel: its working memory and its output buffers."""

import operator
from typing import NamedTuple

import numpy as np

from decision_waves.density.mesh import Density
from decision_waves.engines.exact import Exact
from decision_waves.engines.leaping import Leaping
from decision_waves.engines.request import Request
from decision_waves.engines.rounds import play_groups
from decision_waves.engines.state import Belief, Choice, Context, Event, Group, Kind, new_log
from decision_waves.engines.stepwise import Stepwise
from decision_waves.engines.watching import watching_for
from decision_waves.records import Records, copy, records

ENGINE_CLASSES: dict[str, type[Exact | Stepwise]] = {
    "exact": Exact,
    "stepwise": Stepwise,
    "leaping": Leaping,
}


class Played(NamedTuple):
    """Groups as they ended, and what they did on the way."""

    groups: Records[Group]
    events: Records[Event]
    resets: Records[Belief]  # of stepped agents only
    paths: Records[Belief]


def new_kinds(request: Request) -> Records[Kind]:
    """A record for each kind of agent in the request, those with no agents included."""
    models, counts = zip(*request.kinds, strict=True)
    kinds = records(Kind, len(models))
    kinds["kappa"] = [model.kappa for model in models]
    kinds["lone_accuracy"] = [model.lone_accuracy for model in models]
    kinds["pace"] = [request.pace(model) for model in models]
    kinds["size"], kinds["first_agent"] = counts, np.cumsum(counts) - counts
    return kinds


class Player:
    """Plays groups of one model and size, with one stream of random numbers."""

    def __init__(self, request: Request, rng: np.random.Generator, events: int = 20_000) -> None:
        kinds = new_kinds(request)
        self._kinds, self._densities = kinds, records(Density, len(kinds))
        self._engine = ENGINE_CLASSES[request.engine].for_request(request)
        self._watching = watching_for(request)
        self._log = new_log(events * len(kinds), 100_000 if request.stepped else 0)
        self.rng = rng

    def play(self, groups: Records[Group], choices: Records[Choice] | None = None) -> Played:
        """Play the groups to their end. What comes back is valid until the next call.

        With looks, `choices` is filled in with a row for each agent, group after group.
        """
        state = self.rng.bit_generator.state
        while True:
            ended, log = copy(groups), self._log
            log = log if choices is None else log._replace(choices=choices)
            log.rows[:] = 0
            context = Context(self._kinds, self._densities, self.rng, log)
            play_groups(ended, context, self._engine, self._watching)
            rows, room = log.rows.tolist(), (len(log.events), len(log.resets), len(log.paths))
            if all(map(operator.le, rows, room)):
                return Played(
                    ended, log.events[: rows[0]], log.resets[: rows[1]], log.paths[: rows[2]]
                )
            # A buffer overflowed: replay the same random numbers into a larger one.
            self._log = new_log(*map(max, room, (count * 3 // 2 for count in rows)))
            self.rng.bit_generator.state = state
