"""A request's runs, played block by block."""

import math
import threading
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.density.mesh import new_density
from decision_waves.engines import streams
from decision_waves.engines.beliefs import draw_beliefs
from decision_waves.engines.columns import Columns, GrowingColumns, reset_rows, thresholds
from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.player import Played, Player, new_kinds
from decision_waves.engines.request import Request
from decision_waves.engines.state import Belief, Event, Group
from decision_waves.engines.streams import BLOCK, stream
from decision_waves.model.mix import Mix
from decision_waves.model.reset_rules import PAPERS_RULE
from decision_waves.records import Records, copy, records

BELIEFS_AT_ONCE = 2**18
STEPS_AT_ONCE = 2e7  # Python sees Ctrl-C only between calls to a kernel


class _Shared(NamedTuple):
    """What the threads of one simulation need."""

    own: threading.local
    reporting: threading.Lock
    abandoned: threading.Event  # after Ctrl-C or an error


class Simulation:
    """The runs of a request, from the beginning of the block that holds run `start`."""

    def __init__(
        self,
        request: Request,
        start: int = 0,
        progress: Callable[[int], object] | None = None,
        cores: int = 1,
    ) -> None:
        self.request, self._progress = request, progress
        # Each first reset's event (exact) or agents (stepwise), in each block's batches.
        self._resets: dict[int, list[Records[Any]]] = {}
        self._mixed, log_odds = isinstance(request.model, Mix), []
        events, paths = GrowingColumns(Event, self._mixed), GrowingColumns(Belief, self._mixed)
        blocks = range(start // BLOCK, math.ceil(request.runs / BLOCK))
        done, total = 0, request.runs - blocks[0] * BLOCK
        shared = _Shared(threading.local(), threading.Lock(), threading.Event())
        try:
            played = in_parallel(partial(self._play, shared), blocks, cores)
            for block, batches in zip(blocks, played, strict=True):
                self._resets[block] = [batch.resets for batch in batches if len(batch.resets)]
                for batch in batches:
                    done += len(batch.groups)
                    events.append(batch.events, done / total)
                    paths.append(batch.paths, done / total)
                    if self._mixed:
                        log_odds.append(batch.groups["decided_log_odds"].copy())
        finally:
            shared.abandoned.set()
        self.events, self.paths = events.finish(request), paths.finish(request)
        # In a mix, the log-likelihood ratio of all that each run made public.
        self.log_odds = np.concatenate([[], *log_odds])

    def undecided(self) -> Iterator[Columns]:
        """The agents undecided at the first reset, in one or more pieces of bounded size."""
        for run, kind, private, social in self._beliefs():
            kinds = {"kind": kind} if self._mixed else {}
            theta = thresholds(self.request, kinds)
            yield {
                "run": run,
                "private_belief": private * theta,
                "social_information": social * theta,
                "total_belief": (private + social) * theta,
            } | kinds

    def _play(self, shared: _Shared, block: int) -> list[Played]:
        request, batches = self.request, []
        if not hasattr(shared.own, "player"):
            shared.own.player = Player(request, np.random.default_rng(0))
        player = shared.own.player  # reused, since Numba is slow to unwrap a new Generator
        player.rng.bit_generator.state = stream(request, block, streams.EVENTS).state
        at_once = BLOCK if request.model.after_reset == PAPERS_RULE else 100
        if request.stepped:
            at_once = max(1, min(at_once, int(STEPS_AT_ONCE / request.steps_per_run)))
        stop = min((block + 1) * BLOCK, request.runs)
        for first in range(block * BLOCK, stop, at_once):
            if shared.abandoned.is_set():
                break
            groups = records(Group, min(at_once, stop - first))
            groups["run"] = np.arange(first, first + len(groups))
            groups, events, resets, paths = player.play(groups)
            if not request.stepped and len(events) > len(groups):
                resets = events.take(reset_rows(events, len(request.kinds)))
            batches.append(Played(groups, copy(events), copy(resets), copy(paths)))
            if self._progress:
                with shared.reporting:
                    self._progress(len(groups))
        return batches

    def _beliefs(self) -> Iterator[tuple[NDArray, ...]]:
        yield np.empty(0, np.int64), np.empty(0, np.int32), np.empty(0), np.empty(0)
        if self.request.stepped:
            for agents in chain.from_iterable(self._resets.values()):
                yield tuple(
                    agents[n].copy()
                    for n in ("run", "kind", "private_belief", "social_information")
                )
            return
        # These draws have their own stream: no event depends on whether they are made.
        density, rng, kinds = new_density(), np.random.default_rng(0), new_kinds(self.request)
        for block, resets in self._resets.items():
            rng.bit_generator.state = stream(self.request, block, streams.BELIEFS).state
            for piece in chain.from_iterable(map(_split, resets)):
                counts = piece["undecided"]
                private = np.empty(counts.sum())
                draw_beliefs(piece, kinds, density, rng, private)
                social = np.repeat(piece["social_information"], counts)
                yield (
                    np.repeat(piece["run"], counts),
                    np.repeat(piece["kind"], counts),
                    private,
                    social,
                )


def _split(resets: Records[Event]) -> Iterator[Records[Event]]:
    """The resets, cut into pieces of at most BELIEFS_AT_ONCE undecided agents."""
    ends = np.cumsum(resets["undecided"], dtype=np.int64)
    starts = ends - resets["undecided"]
    for first in range(0, int(ends[-1]), BELIEFS_AT_ONCE):
        counts = np.minimum(ends, first + BELIEFS_AT_ONCE) - np.maximum(starts, first)
        piece = resets[counts > 0]
        piece["undecided"] = counts[counts > 0]
        yield piece
