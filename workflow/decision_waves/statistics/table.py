"""The statistics of `summary()` and `expected`. docs/statistics.md defines each in words."""

import itertools
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.statistics.estimates import NOTHING, Columns, Estimate, Estimator
from decision_waves.statistics.per_run import Runs, joined, per_run

Estimates: TypeAlias = dict[str, Estimate]
Named: TypeAlias = Iterable[tuple[str, Estimate]]
# The events of some consecutive runs, and their undecided agents in one or more pieces.
Batch: TypeAlias = tuple[Columns, Iterable[Columns]]

OF_AGENTS = re.compile("accuracy$|agents_|.*_decision_time|mean_lag|reset_accuracy|mean_reset_wait")


class Sample(NamedTuple):
    """Some runs, and how to estimate from them."""

    runs: Runs
    estimator: Estimator

    @property
    def outcomes(self) -> "Outcomes":
        return Outcomes(self.runs.correct + self.runs.later_correct, self.estimator)


class Outcomes(NamedTuple):
    """How many agents ended up right in each of some runs, with no stand-ins."""

    correct: NDArray
    estimator: Estimator


class Opening(NamedTuple):
    """The statistics that round 0 settles."""

    first_time: Named
    accuracy_first: Named
    fates: Named
    first_reset: Named


def plain_statistics(
    batches: Iterable[Batch], request: Request, kind: int | None = None
) -> Estimates:
    """The statistics of plain runs, or of one `kind` in them. One batch is in memory at a time."""
    thresholds, parts, sums = [model.threshold for model, _ in request.kinds], [], []
    for events, undecided in batches:
        parts.append(per_run(events, thresholds, kind))
        if kind is None:
            resets = events["run"][0] + np.flatnonzero(parts[-1].left)
            sums.append(belief_sums(undecided, resets, thresholds))
    sample = Sample(joined(parts), Estimator())
    del parts
    if kind is not None:
        return of_a_kind(sample, request.kinds[kind][1])
    left = sample.runs.left[sample.runs.left > 0]
    beliefs = {
        name: sample.estimator.ratio(np.concatenate([part[name] for part in sums]), left)
        for name in sums[0]
    }
    size = request.group_size
    return statistics(opening(sample, size), sample, sample.outcomes, beliefs, size)


def of_a_kind(sample: Sample, size: int, cores: int = 1) -> Estimates:
    """The statistics that are about agents, from runs in which only one kind was counted."""
    parts = [part(*sample, max(size, 1)) for part in (_times, _accuracy, _fates)]
    found = _worked_out([*parts, _after_reset(*sample)], cores)
    return {name: found[name] if size else NOTHING for name in found if OF_AGENTS.match(name)}


def opening(sample: Sample, size: int) -> Opening:
    """From a sample that need go no further than round 0. Nothing is computed until it is read."""
    return Opening(
        _first_time(*sample),
        _accuracy_first(*sample),
        _fates(*sample, size),
        _first_reset(*sample, size),
    )


def statistics(
    early: Opening, whole: Sample, outcomes: Outcomes, beliefs: Estimates, size: int, cores: int = 1
) -> Estimates:
    """Every statistic. Unless `whole` has some resets, none is given a reset."""
    parts = (
        early.first_time,
        _times(*whole, size),
        _accuracy(*whole, size),
        early.accuracy_first,
        _accuracy_others(*whole, size),
        _outcomes(*outcomes, size),
        early.fates,
        [("mean_resets", whole.estimator.ratio(whole.runs.resets))],
        early.first_reset if whole.runs.left.any() else _first_reset(*whole, size),
        beliefs.items(),
        _after_reset(*whole),
        _who_loses(*whole),
    )
    return _worked_out(parts, cores)


def settled_later(sample: Sample, outcomes: Outcomes, size: int) -> Estimates:
    """The main statistics among those that depend on the rounds after a reset."""
    parts = [part(*sample, size) for part in (_mean_time, _accuracy, _accuracy_others)]
    parts += [_outcomes(*outcomes, size), _reset_accuracies(*sample), _who_loses(*sample)]
    return dict(itertools.chain(*parts))


def belief_sums(
    undecided: Iterable[Columns], runs: NDArray, thresholds: Sequence[float]
) -> Columns:
    """Sums over each of these runs' undecided agents, who may be too many to hold at once."""
    sums = {name: np.zeros(len(runs)) for name in _of_beliefs(np.empty(0), np.empty(0))}
    for piece in undecided:
        starts = np.flatnonzero(np.diff(piece["run"], prepend=-1))
        rows = np.searchsorted(runs, piece["run"][starts])
        private, total = piece["private_belief"], piece["total_belief"]
        theta = np.take(thresholds, piece.get("kind", 0))
        for name, values in _of_beliefs(private, total, theta).items():
            sums[name][rows] += np.add.reduceat(values, starts, dtype=float)
    return sums


def _worked_out(parts: Iterable[Named], cores: int) -> Estimates:
    """Parts are generators, so nothing in them is computed until a core takes them up."""
    return dict(itertools.chain(*in_parallel(list, parts, cores)))


def _of_beliefs(private: NDArray, total: NDArray, threshold: NDArray | float = 1.0) -> Columns:
    band = np.floor(private * (10 / threshold))  # tenths of θ; band −1 lies just below zero
    return {
        "mean_reset_belief": total,
        "reset_belief_negative": total < 0,
        "reset_belief_near_threshold": np.abs(total) > 0.8 * threshold,
        "reset_private_spread": np.abs(private),
        "reset_private_drop": 1.0 * (band == -1) - (band == 0),
        "reset_private_peak": 1.0 * (band == -1) - (band == -3),
        "reset_private_negative": private < 0,
        "reset_belief_far_negative": total < -0.5 * threshold,
        "reset_belief_spread": np.abs(total),
    }


def _first_time(runs: Runs, of: Estimator) -> Named:
    each = np.arange(len(runs.time))
    yield "mean_first_time", of.ratio(runs.time)
    yield "median_first_time", of.median_time(runs.time, each, np.ones(len(each)))


def _mean_time(runs: Runs, of: Estimator, size: int) -> Named:
    yield "mean_decision_time", of.ratio(runs.time + runs.waited / size)


def _times(runs: Runs, of: Estimator, size: int) -> Named:
    each = np.arange(len(runs.time))
    times = np.concatenate([runs.time, runs.round_time])
    run = np.concatenate([each, np.repeat(each, runs.resets)])
    decided = np.concatenate([size - runs.left, runs.round_decided])
    yield from _mean_time(runs, of, size)
    yield "median_decision_time", of.median_time(times, run, decided)
    yield "mean_lag", of.ratio(runs.waited, size)


def _accuracy(runs: Runs, of: Estimator, size: int) -> Named:
    yield "accuracy", of.ratio(runs.correct + runs.later_correct, size)


def _accuracy_first(runs: Runs, of: Estimator) -> Named:
    yield "accuracy_first", of.ratio(runs.right)


def _accuracy_others(runs: Runs, of: Estimator, size: int) -> Named:
    yield "accuracy_others", of.ratio(runs.correct + runs.later_correct - runs.right, size - 1)


def _outcomes(correct: NDArray, of: Estimator, size: int) -> Named:
    yield "runs_all_correct", of.ratio(correct == size)
    yield "runs_mostly_correct", of.ratio((2 * correct > size) & (correct < size))
    yield "runs_tied", of.ratio(2 * correct == size)
    yield "runs_mostly_wrong", of.ratio((2 * correct < size) & (correct > 0))
    yield "runs_all_wrong", of.ratio(correct == 0)
    yield "runs_majority_correct", of.ratio(2 * correct > size)
    yield "majority_accuracy", of.ratio((np.sign(2 * correct - size) + 1) / 2)


def _fates(runs: Runs, of: Estimator, size: int) -> Named:
    """When agents and groups finish in round 0: overall, and given the first decision."""
    reset, last = runs.left > 0, runs.last_wave
    agents = {
        "agents_first": runs.first,
        "agents_wave1": runs.wave1,
        "agents_wave2": runs.wave2,
        "agents_wave3plus": (size - runs.wave1 - runs.first - runs.wave2 - runs.left) * (last > 2),
        "agents_undecided": runs.left,
    }
    groups = {
        "runs_ending_first": ~reset & (last == 0),
        "runs_ending_wave1": ~reset & (last == 1),
        "runs_ending_wave2": ~reset & (last == 2),
        "runs_ending_wave3plus": ~reset & (last > 2),
        "runs_with_reset": reset,
        "runs_done_by_wave2": ~reset & (last <= 2),
    }
    everyone = np.ones_like(reset)
    for suffix, given in {
        "": everyone,
        "_given_right": runs.right,
        "_given_wrong": ~runs.right,
    }.items():
        for counts, out_of in ((agents, size * given), (groups, given)):
            for name, count in counts.items():
                yield name + suffix, of.ratio(count * given, out_of)
    negative = np.where(runs.right, size - 1 - runs.wave1, runs.wave1)
    yield "private_negative", of.ratio(negative, size - 1)
    yield "accuracy_round0", of.ratio(runs.correct, size - runs.left)


def _first_reset(runs: Runs, of: Estimator, size: int) -> Named:
    left, reset = runs.left, runs.left > 0
    yield "mean_reset_share", of.ratio(left, size * reset)
    for name, holds in {
        "resets_slim_majority": (size <= 2 * left) & (2 * left <= size + 4),
        "resets_strong_majority": 4 * left >= 3 * size,
        "resets_minority": 2 * left < size,
        "resets_tied": runs.tied,
        "resets_just_over_half": (size < 2 * left) & (2 * left <= size + 4),
        "resets_after_wave3": runs.last_wave >= 3,
    }.items():
        yield name, of.ratio(holds & reset, reset)
    yield "mean_reset_number", of.ratio(left, reset)


def _reset_accuracies(runs: Runs, of: Estimator) -> Named:
    left, reset = runs.left, runs.left > 0
    yield "reset_accuracy", of.ratio(runs.later_correct, left)
    yield "reset_first_accuracy", of.ratio(runs.next_right, reset)
    yield "reset_others_accuracy", of.ratio(runs.later_correct - runs.next_right, left - reset)


def _after_reset(runs: Runs, of: Estimator) -> Named:
    left, reset = runs.left, runs.left > 0
    yield from _reset_accuracies(runs, of)
    yield "mean_reset_gap", of.ratio(runs.gap, reset)
    run = np.flatnonzero(reset)
    names = ("lower_quartile_reset_gap", "median_reset_gap", "upper_quartile_reset_gap")
    quartiles = of.quantiles((0.25, 0.5, 0.75), runs.gap[run], run, np.ones(len(run)))
    yield from zip(names, quartiles, strict=True)
    yield "mean_reset_wait", of.ratio(runs.waited, left)
    yield "resets_repeated", of.ratio(runs.resets > 1, reset)


def _who_loses(runs: Runs, of: Estimator) -> Named:
    rest = runs.left - (runs.left > 0) - runs.followers
    rest_correct = runs.later_correct - runs.next_right - runs.followers_correct
    yield "reset_followers_accuracy", of.ratio(runs.followers_correct, runs.followers)
    yield "reset_rest_accuracy", of.ratio(rest_correct, rest)
