"""All that can happen to a group: round 0's summed ends, and runs played on from its resets.

Swapping H+ and H− maps a run onto its mirror image. Whenever all that is public has the
log-likelihood ratio Λ, the two have occurred in the ratio e^Λ : 1.
"""

import math
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.streams import BLOCK
from decision_waves.expected_values.resets import BELIEFS_PER_RESET, in_strata, resume
from decision_waves.expected_values.round_zero import States, ends_of_round_zero, rows_of, stacked
from decision_waves.expected_values.weighted import FirstTimes, WeightedEstimator
from decision_waves.statistics.estimates import Columns
from decision_waves.statistics.per_run import (
    LATER_COLUMNS,
    NO_EVENTS,
    Runs,
    joined,
    with_later_rounds,
)
from decision_waves.statistics.table import (
    Estimates,
    Opening,
    Outcomes,
    Sample,
    belief_sums,
    opening,
)


class _Ends(NamedTuple):
    """The ways in which round 0 can end after one first choice."""

    finished: States
    resets: States


class _Block(NamedTuple):
    """Runs played from a reset."""

    runs: Runs  # with stand-ins for their choices
    correct: NDArray  # how many really ended up right
    share: NDArray  # of the probability of a run and its image, that belongs to the run itself
    beliefs: Columns


class Mixture:
    """Samples for the statistics. `whole` and `outcomes` lack the resets until some are played."""

    def __init__(self, request: Request, nodes: int, thinning: float, cores: int) -> None:
        ((self._model, self._size),) = request.present
        self._request, self._blocks, self.played = request, list[_Block](), 0
        self._grid = FirstTimes(self._model, self._size, nodes)
        wrong, right = in_parallel(partial(self._ends, nodes, thinning), (-1, 1), cores)
        ends = stacked([right.finished, wrong.finished, wrong.resets, right.resets])
        count = np.count_nonzero(ends["left"] == 0)
        finished = {name: column[:count] for name, column in ends.items()}
        self.resets = {name: column[count:] for name, column in ends.items()}
        self.resets["cumulative"] = np.cumsum(self.resets["probability"])
        self.reset_probability = float(self.resets["probability"].sum())
        self._round_zero, self.whole = self._summed(ends), self._summed(finished)
        self._probability = finished["probability"]
        self._finished, self.outcomes = self.whole.runs, self.whole.outcomes

    @cached_property
    def opening(self) -> Opening:
        """Round 0's statistics, worked out."""
        return Opening(*map(list, opening(self._round_zero, self._size)))

    def play(self, runs: float, cores: int) -> None:
        """Play at least this many more resets, and renew `whole` and `outcomes`."""
        count = 2 * math.ceil(runs / BLOCK / 2)  # of equal blocks: even, to keep two cores busy
        strata, blocks = math.ceil(runs / count / 2), self._blocks
        # Round 0's choices are summed, so their means over all resets stand in for them.
        weights = self.resets["probability"]
        means = {n: np.average(self.resets[n], weights=weights) for n in ("right", "correct")}
        # Kernels leave the GIL free, so round 0's statistics cost least beside them.
        tasks: list[Callable[[], Any]] = [lambda: self.opening]
        tasks += [partial(self._block, means, strata, len(blocks) + i) for i in range(count)]
        blocks += list(in_parallel(lambda task: task(), tasks, cores))[1:]
        self.played += 2 * strata * count

        each = np.full(self.played, self.reset_probability / self.played)
        self.whole = Sample(
            joined([self._finished, *(block.runs for block in blocks)]),
            WeightedEstimator(np.concatenate([self._probability, each]), self._grid, self.played),
        )
        correct = np.concatenate([block.correct for block in blocks])
        own = each * np.concatenate([block.share for block in blocks])
        weight = np.concatenate([self._probability, own, each - own])
        self.outcomes = Outcomes(
            np.concatenate([self._finished.correct, correct, self._size - correct]),
            WeightedEstimator(weight, self._grid, self.played, layers=2),
        )

    def beliefs(self) -> Estimates:
        """Of the agents at the first reset. A few draws stand for all that one leaves undecided."""
        left = np.concatenate([[], *(block.runs.left for block in self._blocks)])
        drawn = stacked([belief_sums([], left[:0], []), *(b.beliefs for b in self._blocks)])
        of_agents = WeightedEstimator(left, self._grid, sampled=len(left))
        return {name: of_agents.ratio(values, BELIEFS_PER_RESET) for name, values in drawn.items()}

    def _ends(self, nodes: int, thinning: float, first: int) -> _Ends:
        ends = ends_of_round_zero(self._model.kappa, self._size, first, nodes, thinning)
        return _Ends(rows_of(ends, ends["left"] == 0), in_strata(ends))

    def _summed(self, ends: States) -> Sample:
        return Sample(self._as_runs(ends), WeightedEstimator(ends["probability"], self._grid))

    def _block(self, means: Columns, strata: int, index: int) -> _Block:
        start, records, groups, private = resume(self._request, self.resets, strata, index)
        events = {name: records[name] for name in LATER_COLUMNS}
        # A choice is best weighed by what was public when it was made: the rest only adds noise.
        events["chance"] = expit(events["choice"] * records["public_log_odds"])
        stand_ins = {name: np.full(len(groups), mean) for name, mean in means.items()}
        later = np.bincount(events["run"], events["decided"] * (events["choice"] > 0))
        run, threshold = np.arange(len(groups)), self._model.threshold
        agents = {
            "run": np.repeat(run, BELIEFS_PER_RESET),
            "private_belief": private.ravel() * threshold,
            "total_belief": (private + start["social_information"][:, None]).ravel() * threshold,
        }
        return _Block(
            self._as_runs(start | stand_ins, events),
            start["correct"] + later,
            expit(groups["decided_log_odds"]),
            belief_sums([agents], run, [threshold]),
        )

    def _as_runs(self, states: States, events: Columns = NO_EVENTS) -> Runs:
        """Ends of round 0 and any later events, in the model's own units."""
        unit = self._model.time_scale
        scaled = {
            "time": states["time"] * unit,
            "first": np.ones(len(states["time"]), bool),
            "tied": np.abs(states["social_information"]) == 1,
        }
        return with_later_rounds(states | scaled, {**events, "time": events["time"] * unit})
