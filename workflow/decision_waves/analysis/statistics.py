"""The statistics of `Result.summary()`. docs/statistics.md defines each in words."""

from collections.abc import Iterable

import numpy as np

from decision_waves.analysis.estimates import Columns, Estimate, quantile, ratio
from decision_waves.analysis.per_run import Runs

Estimates = dict[str, Estimate]


def statistics(
    events: Columns, undecided: Iterable[Columns], group_size: int, threshold: float
) -> Estimates:
    """Every statistic, from the events and the undecided agents' beliefs at one group size."""
    runs = Runs(events)
    return {
        **_times(runs, group_size),
        **_accuracy(runs, group_size),
        **_fates(runs, group_size),
        **_first_reset(runs, group_size, threshold),
        **_beliefs(runs, undecided, threshold),
        **_after_reset(runs),
    }


def _times(runs: Runs, size: int) -> Estimates:
    events, first = runs.events, runs.first("time")
    mean_time = runs.deciders(events["time"]) / size
    return {
        "mean_first_time": ratio(first),
        "median_first_time": quantile(first, 0.5),
        "mean_decision_time": ratio(mean_time),
        "median_decision_time": quantile(events["time"], 0.5, events["decided"], events["run"]),
        "mean_lag": ratio(runs.deciders(events["time"] - first[events["run"]]), size),
    }


def _accuracy(runs: Runs, size: int) -> Estimates:
    correct, first = runs.correct, runs.first("choice") > 0
    return {
        "accuracy": ratio(correct, size),
        "accuracy_first": ratio(first),
        "accuracy_others": ratio(correct - first, size - 1),
        "runs_all_correct": ratio(correct == size),
        "runs_mostly_correct": ratio((2 * correct > size) & (correct < size)),
        "runs_tied": ratio(2 * correct == size),
        "runs_mostly_wrong": ratio((2 * correct < size) & (correct > 0)),
        "runs_all_wrong": ratio(correct == 0),
        "runs_majority_correct": ratio(2 * correct > size),
    }


def _fates(runs: Runs, size: int) -> Estimates:
    """When agents and groups finish in round 0: overall, and given the first decision."""
    wave = np.where(runs.events["round"] == 0, np.minimum(runs.events["wave"], 3), -1)
    last_wave = np.where(runs.reset, -1, np.minimum(runs.after_round0("wave"), 3))
    fates = list(enumerate(("first", "wave1", "wave2", "wave3plus")))
    counts = {
        **{f"agents_{name}": runs.deciders(wave == number) for number, name in fates},
        "agents_undecided": runs.left,
        **{f"runs_ending_{name}": last_wave == number for number, name in fates},
        "runs_with_reset": runs.reset,
        "runs_done_by_wave2": ~runs.reset & (last_wave <= 2),
    }
    right = runs.first("choice") > 0
    conditions = {"": np.ones_like(right), "_given_right": right, "_given_wrong": ~right}
    followers = runs.deciders(wave == 1)
    return {
        **{
            name + suffix: ratio(count[given], size if name.startswith("agents") else 1)
            for suffix, given in conditions.items()
            for name, count in counts.items()
        },
        "private_negative": ratio(np.where(right, size - 1 - followers, followers), size - 1),
    }


def _first_reset(runs: Runs, size: int, threshold: float) -> Estimates:
    left, social = runs.left[runs.reset], runs.after_round0("social_information")[runs.reset]
    return {
        "mean_resets": ratio(runs.total(runs.events["wave"] == 0) - 1),
        "mean_reset_share": ratio(left, size),
        "resets_slim_majority": ratio((size <= 2 * left) & (2 * left <= size + 4)),
        "resets_strong_majority": ratio(4 * left >= 3 * size),
        "resets_minority": ratio(2 * left < size),
        "resets_tied": ratio(np.abs(social) == threshold),
    }


def _beliefs(runs: Runs, undecided: Iterable[Columns], threshold: float) -> Estimates:
    """Means over all agents undecided at the first reset, who may be too many to hold at once."""
    sums: dict[str, np.ndarray] = {}
    for piece in undecided:
        private, total = piece["private_belief"], piece["total_belief"]
        band = np.floor(private * (10 / threshold))  # tenths of θ; band −1 lies just below zero
        for name, values in {
            "mean_reset_belief": total,
            "reset_belief_negative": total < 0,
            "reset_belief_near_threshold": np.abs(total) > 0.8 * threshold,
            "reset_private_spread": np.abs(private),
            "reset_private_drop": 1.0 * (band == -1) - (band == 0),
            "reset_private_peak": 1.0 * (band == -1) - (band == -3),
        }.items():
            sums[name] = sums.get(name, 0.0) + np.bincount(piece["run"], values, runs.count)
    return {name: ratio(values, runs.left) for name, values in sums.items()}


def _after_reset(runs: Runs) -> Estimates:
    events, reset, left = runs.events, runs.reset, runs.left[runs.reset]
    reset_time, later = runs.first("time"), events["round"] > 0
    first_right = runs.after_reset("choice")[reset] > 0
    right = runs.deciders(later & (events["choice"] > 0))[reset]
    gap = (runs.after_reset("time") - reset_time)[reset]
    waited = runs.deciders(events["time"] - reset_time[events["run"]])[reset]
    return {
        "reset_accuracy": ratio(right, left),
        "reset_first_accuracy": ratio(first_right),
        "reset_others_accuracy": ratio(right - first_right, left - 1),
        "mean_reset_gap": ratio(gap),
        "lower_quartile_reset_gap": quantile(gap, 0.25),
        "median_reset_gap": quantile(gap, 0.5),
        "upper_quartile_reset_gap": quantile(gap, 0.75),
        "mean_reset_wait": ratio(waited, left),
    }
