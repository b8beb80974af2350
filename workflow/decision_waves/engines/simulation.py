"""A request's runs, played block by block."""

import math
import threading
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.density.mesh import new_density
from decision_waves.engines import streams
from decision_waves.engines.beliefs import draw_beliefs
from decision_waves.engines.columns import Columns, as_columns, reset_rows, stacked, thresholds
from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.player import Player, new_kinds
from decision_waves.engines.request import Request
from decision_waves.engines.state import Choice, Event, Group
from decision_waves.engines.streams import BLOCK, stream
from decision_waves.model.mix import Mix
from decision_waves.model.reset_rules import PAPERS_RULE
from decision_waves.records import Records, copy, records

BELIEFS_AT_ONCE = 2**18
STEPS_AT_ONCE, SECONDS_AT_ONCE = 2e7, 0.2  # Python sees Ctrl-C only between calls to a kernel


class _Batch(NamedTuple):
    """What some consecutive runs have produced."""

    events: Columns
    paths: Columns
    resets: Records[Any]  # each first reset's agents if they are stepped, or else its event
    choices: Any  # records of each agent's, if they were asked for


class Simulation:
    """The runs of a request, from the beginning of the block that holds run `start`."""

    def __init__(
        self,
        request: Request,
        start: int = 0,
        progress: Callable[[int], object] | None = None,
        cores: int = 1,
    ) -> None:
        self.request, players = request, _BlockPlayers(request, progress)
        blocks = range(start // BLOCK, math.ceil(request.runs / BLOCK))
        try:
            played = dict(zip(blocks, in_parallel(players.play, blocks, cores), strict=True))
        finally:
            players.abandoned.set()
        self._resets = {block: [batch.resets for batch in played[block]] for block in blocks}
        events, paths, _, _ = zip(*chain.from_iterable(played.values()), strict=True)
        self.events, self.paths = stacked(events), stacked(paths)

    def undecided(self) -> Iterator[Columns]:
        """The agents undecided at the first reset, in one or more pieces of bounded size."""
        for run, kind, private, social in self._beliefs():
            kinds = {"kind": kind} if isinstance(self.request.model, Mix) else {}
            theta = thresholds(self.request, kinds)
            yield {
                "run": run,
                "private_belief": private * theta,
                "social_information": social * theta,
                "total_belief": (private + social) * theta,
            } | kinds

    def choices(self) -> Columns:
        """Each agent's `run`, `time`, `choice` and any `kind`, in order of run and time."""
        request, events = self.request, self.events
        agents = {
            name: np.repeat(events[name], events["decided"])
            for name in events.keys() & {"run", "time", "choice", "kind"}
        }
        if request.model.has_waves:  # whose agents all share the wave's time
            return agents
        # The events of looks hold only mean times, so the same runs are played again.
        blocks, players = self._resets, _BlockPlayers(request, None, times_choices=True)
        timed = np.concatenate([batch.choices for block in blocks for batch in players.play(block)])
        timed = timed[np.lexsort((timed["time"], agents["run"]))]
        return agents | {"time": timed["time"] * request.time_scale, "choice": timed["choice"]}

    def _beliefs(self) -> Iterator[tuple[NDArray, ...]]:
        yield np.empty(0, np.int64), np.empty(0, np.int32), np.empty(0), np.empty(0)
        if self.request.stepped:
            names = ("run", "kind", "private_belief", "social_information")
            for agents in chain.from_iterable(self._resets.values()):
                yield tuple(agents[name].copy() for name in names)
            return
        density, kinds = new_density(), new_kinds(self.request)
        for block, resets in self._resets.items():
            # These draws have their own stream: no event depends on whether they are made.
            rng = np.random.Generator(stream(self.request, block, streams.BELIEFS))
            for piece in chain.from_iterable(_split(each) for each in resets if len(each)):
                rows = np.repeat(np.arange(len(piece)), piece["undecided"])
                private = np.empty(len(rows))
                draw_beliefs(piece, kinds, density, rng, private)
                social = piece["social_information"][rows]
                yield piece["run"][rows], piece["kind"][rows], private, social


class _BlockPlayers:
    """A `Player` for each thread, and what the threads share."""

    def __init__(
        self,
        request: Request,
        progress: Callable[[int], object] | None,
        times_choices: bool = False,
    ) -> None:
        self._request, self._progress, self._times_choices = request, progress, times_choices
        self._own, self._reporting = threading.local(), threading.Lock()
        self.abandoned = threading.Event()  # after Ctrl-C or an error

    def play(self, block: int) -> list[_Batch]:
        request, batches = self._request, []
        if not hasattr(self._own, "player"):
            self._own.player = Player(request, np.random.Generator(np.random.PCG64()))
        player = self._own.player  # reused, since Numba is slow to unwrap a new Generator
        player.rng.bit_generator.state = stream(request, block, streams.EVENTS).state
        at_once = BLOCK if request.model.after_reset == PAPERS_RULE else 100
        if request.seconds_of_looks * at_once > SECONDS_AT_ONCE:
            at_once = math.ceil(SECONDS_AT_ONCE / request.seconds_of_looks)
        if request.stepped:
            at_once = max(1, min(at_once, int(STEPS_AT_ONCE / request.steps_per_run)))
        stop = min((block + 1) * BLOCK, request.runs)
        luck = np.random.Generator(stream(request, block, streams.CHOICE_TIMES))
        for first in range(block * BLOCK, stop, at_once):
            if self.abandoned.is_set():
                break
            groups = records(Group, min(at_once, stop - first))
            groups["run"] = np.arange(first, first + len(groups))
            choices = records(Choice, len(groups) * request.group_size * self._times_choices)
            choices["luck"] = luck.random(len(choices))
            groups, events, resets, paths = player.play(groups, choices)
            if not request.stepped and len(events) > len(groups):
                resets = events.take(reset_rows(events, len(request.kinds)))
            columns = as_columns(events, request), as_columns(paths, request)
            batches.append(_Batch(*columns, copy(resets), choices))
            if self._progress:
                with self._reporting:
                    self._progress(len(groups))
        return batches


def _split(resets: Records[Event]) -> Iterator[Records[Event]]:
    """The resets, cut into pieces of at most BELIEFS_AT_ONCE undecided agents."""
    ends = np.cumsum(resets["undecided"], dtype=np.int64)
    starts = ends - resets["undecided"]
    for first in range(0, resets["undecided"].sum(), BELIEFS_AT_ONCE):
        counts = np.minimum(ends, first + BELIEFS_AT_ONCE) - np.maximum(starts, first)
        piece = resets[counts > 0]
        piece["undecided"] = counts[counts > 0]
        yield piece
