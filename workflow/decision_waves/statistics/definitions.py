"""Every statistic: what it means, how it is observed, whether a kind has it, and its margin.

`summary()`, `expected`, their help and docs/statistics.md all follow this table.
"""

from collections.abc import Callable
from enum import Enum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.statistics import units
from decision_waves.statistics.estimates import Mean, Quantile
from decision_waves.statistics.per_run import Runs
from decision_waves.statistics.units import AGENT_SHARE, RUN_SHARE, Counted


class Stage(Enum):
    """What must be known of a run. Expected values treat each stage in its own way."""

    ROUND0 = "Round 0"
    RESET = "At the first reset"
    BELIEFS = "Beliefs at the first reset"  # observed in `Undecided` agents, not in `Runs`
    LATER = "All rounds"
    SPLIT = "The final split"  # observed in the whole numbers `correct` and `size` alone


class Statistic(NamedTuple):
    """One row of `summary()`."""

    meaning: str
    stage: Stage
    unit: units.Unit
    observe: Callable[[Any], Any]
    of_kinds: bool = False  # whether each kind of a mix has its own
    margin: float | None = None  # at 95%, which expected values aim for at an effort of 1
    relative: bool = False  # whether that margin is a share of the value
    fixed: Callable[[Counted], bool] = lambda _: False  # whether every run gives the same value
    first_choice: int = 0  # +1 or −1, if it is only about runs that begin so


ROUND0, RESET, BELIEFS, LATER, SPLIT = Stage


def _up_to(size: int) -> Callable[[Counted], bool]:
    return lambda counted: counted.group_size <= size


def _of_a_pair(counted: Counted) -> bool:
    """Whether the group is two like agents, whose only reset leaves one of them at a tie."""
    return counted.group_size == 2 and counted.uniform


def _no_wave3(counted: Counted) -> bool:
    return counted.group_size <= (4 if counted.uniform else 2)


def _decision_times(runs: Runs) -> Quantile:
    each = np.arange(len(runs.time))
    times = np.concatenate([runs.time, runs.round_time])
    run = np.concatenate([each, np.repeat(each, runs.resets)])
    decided = np.concatenate([runs.size - runs.undecided, runs.round_decided])
    return Quantile(0.5, times, run, decided, since_start=True)


def _gap(level: float, name: str) -> Statistic:
    def observe(runs: Runs) -> Quantile:
        return Quantile(level, runs.gap[runs.reset], np.flatnonzero(runs.reset))

    return Statistic(
        f"{name} of the time from the reset to the next decision", LATER, units.TIME, observe
    )


def _split(which: str, holds: Callable[[NDArray, int], NDArray], **more: Any) -> Statistic:
    """A share of runs, by the number `k` of their `n` agents who choose H+."""
    meaning = f"Share of runs in which {which}"
    return Statistic(
        meaning, SPLIT, RUN_SHARE, lambda r: Mean(holds(r.correct, r.size)), margin=0.003, **more
    )


def _resets(
    which: str, holds: Callable[[Runs], NDArray], fixed: Callable[[Counted], bool] = _of_a_pair
) -> Statistic:
    def observe(runs: Runs) -> Mean:
        return Mean(holds(runs) & runs.reset, runs.reset)

    return Statistic(f"Share of resets {which}", RESET, RUN_SHARE, observe, fixed=fixed)


def _accuracy(
    whose: str,
    observe: Callable[[Runs], Mean],
    unit: units.Unit = AGENT_SHARE,
    of_kinds: bool = False,
) -> Statistic:
    return Statistic(
        f"Share choosing H+ among {whose}", LATER, unit, observe, of_kinds, margin=0.005
    )


def _beliefs(
    meaning: str, observe: Callable[[Any], NDArray], unit: units.Unit = AGENT_SHARE
) -> Statistic:
    return Statistic(meaning, BELIEFS, unit, observe)


def _later_waves(runs: Runs) -> NDArray:
    rest = runs.size - runs.wave1 - runs.first_counted - runs.wave2 - runs.undecided
    return np.where(runs.last_wave > 2, rest, 0)  # summed counts would leave rounding errors


# How round 0 ends for agents and for groups.
_AGENT_FATES = {
    "agents_first": ("decide first", lambda r: r.first_counted),
    "agents_wave1": ("decide in wave 1", lambda r: r.wave1),
    "agents_wave2": ("decide in wave 2", lambda r: r.wave2),
    "agents_wave3plus": ("decide in wave 3 or later", _later_waves),
    "agents_undecided": ("are undecided after the waves", lambda r: r.undecided),
}
_RUN_FATES = {
    "runs_ending_first": ("end with the first decision", lambda r: ~r.reset & (r.last_wave == 0)),
    "runs_ending_wave1": ("end in wave 1", lambda r: ~r.reset & (r.last_wave == 1)),
    "runs_ending_wave2": ("end in wave 2", lambda r: ~r.reset & (r.last_wave == 2)),
    "runs_ending_wave3plus": ("end in wave 3 or later", lambda r: ~r.reset & (r.last_wave > 2)),
    "runs_with_reset": ("have a reset", lambda r: r.reset),
    "runs_done_by_wave2": ("end by wave 2", lambda r: ~r.reset & (r.last_wave <= 2)),
}
_FIXED_FATES: dict[str, Callable[[Counted], bool]] = {  # all others only for a lone agent
    "agents_first": lambda counted: counted.size == counted.group_size,
    "runs_ending_first": lambda _: True,
    **dict.fromkeys(("agents_wave2", "runs_ending_wave2"), _up_to(2)),
    **dict.fromkeys(("agents_wave3plus", "runs_ending_wave3plus"), _no_wave3),
}
_CONDITIONS = {
    "": ("", 0, lambda r: np.ones_like(r.reset)),
    "_given_right": (", given a first decision for H+", 1, lambda r: r.first_correct),
    "_given_wrong": (", given a first decision for H−", -1, lambda r: ~r.first_correct),
}


def _fate(name: str, condition: str) -> Statistic:
    what, count = (_AGENT_FATES | _RUN_FATES)[name]
    words, choice, given = _CONDITIONS[condition]
    of_agents = name in _AGENT_FATES

    def observe(runs: Runs) -> Mean:
        return Mean(count(runs) * given(runs), given(runs) * (runs.size if of_agents else 1))

    who, unit = ("agents who", AGENT_SHARE) if of_agents else ("runs that", RUN_SHARE)
    meaning, fixed = f"Share of {who} {what}{words}", _FIXED_FATES.get(name, _up_to(1))
    return Statistic(meaning, ROUND0, unit, observe, of_agents, fixed=fixed, first_choice=choice)


STATISTICS = {
    "mean_first_time": Statistic(
        "Mean time of the first decision", ROUND0, units.FIRST_TIME, lambda r: Mean(r.time)
    ),
    "median_first_time": Statistic(
        "Median time of the first decision",
        ROUND0,
        units.FIRST_TIME,
        lambda r: Quantile(0.5, r.time, np.arange(len(r.time)), since_start=True),
    ),
    "mean_decision_time": Statistic(
        "Mean decision time of all agents",
        LATER,
        units.TIME,
        lambda r: Mean(r.time + r.waited / r.size),
        of_kinds=True,
        margin=0.005,
        relative=True,
    ),
    "median_decision_time": Statistic(
        "Median decision time of all agents",
        LATER,
        units.AGENT_TIME,
        _decision_times,
        of_kinds=True,
    ),
    "mean_lag": Statistic(
        "Mean time from the first decision to an agent's own",
        LATER,
        units.AGENT_TIME,
        lambda r: Mean(r.waited, r.size),
        of_kinds=True,
        fixed=_up_to(1),
    ),
    "accuracy": Statistic(
        "Share choosing H+",
        LATER,
        AGENT_SHARE,
        lambda r: Mean(r.correct, r.size),
        of_kinds=True,
        margin=0.001,
    ),
    "accuracy_first": Statistic(
        "Share choosing H+ among first deciders", ROUND0, RUN_SHARE, lambda r: Mean(r.first_correct)
    ),
    "accuracy_others": Statistic(
        "Share choosing H+ among all but the first decider",
        LATER,
        AGENT_SHARE,
        lambda r: Mean(r.correct - r.first_correct, r.size - 1),
        margin=0.001,
    ),
    "runs_all_correct": _split("all choose H+", lambda k, n: k == n),
    "runs_mostly_correct": _split(
        "most, not all, choose H+", lambda k, n: (2 * k > n) & (k < n), fixed=_up_to(2)
    ),
    "runs_tied": _split(
        "exactly half choose H+",
        lambda k, n: 2 * k == n,
        fixed=lambda counted: counted.size % 2 == 1,
    ),
    "runs_mostly_wrong": _split(
        "most, not all, choose H−", lambda k, n: (2 * k < n) & (k > 0), fixed=_up_to(2)
    ),
    "runs_all_wrong": _split("all choose H−", lambda k, n: k == 0),
    "runs_majority_correct": _split("more than half choose H+", lambda k, n: 2 * k > n),
    "majority_accuracy": Statistic(
        "Share of runs whose majority chooses H+, with a tie counted as half",
        SPLIT,
        RUN_SHARE,
        lambda r: Mean((np.sign(2 * r.correct - r.size) + 1) / 2),
    ),
    **{
        name + condition: _fate(name, condition)
        for condition in _CONDITIONS
        for name in _AGENT_FATES | _RUN_FATES
    },
    "private_negative": Statistic(
        "Share of the others whose private belief is negative at the first decision",
        ROUND0,
        AGENT_SHARE,
        lambda r: Mean(np.where(r.first_correct, r.size - 1 - r.wave1, r.wave1), r.size - 1),
    ),
    "accuracy_round0": Statistic(
        "Share choosing H+ among those who decide in round 0, in all runs",
        ROUND0,
        AGENT_SHARE,
        lambda r: Mean(r.round0_correct, r.size - r.undecided),
    ),
    "mean_resets": Statistic(
        "Mean number of resets in a run",
        LATER,
        units.RESETS,
        lambda r: Mean(r.resets),
        fixed=_up_to(1),
    ),
    "mean_reset_share": Statistic(
        "Mean share of the group that is undecided at the reset",
        RESET,
        AGENT_SHARE,
        lambda r: Mean(r.undecided, r.size * r.reset),
        fixed=_up_to(2),
    ),
    "resets_slim_majority": _resets(
        "with N/2 to N/2 + 2 undecided",
        lambda r: (r.size <= 2 * r.undecided) & (2 * r.undecided <= r.size + 4),
    ),
    "resets_strong_majority": _resets(
        "with at least 3N/4 undecided", lambda r: 4 * r.undecided >= 3 * r.size
    ),
    "resets_minority": _resets("with fewer than N/2 undecided", lambda r: 2 * r.undecided < r.size),
    "resets_tied": _resets("with social information of exactly ±θ", lambda r: r.tied),
    "resets_just_over_half": _resets(
        "with more than N/2 undecided, up to N/2 + 2",
        lambda r: (r.size < 2 * r.undecided) & (2 * r.undecided <= r.size + 4),
    ),
    "resets_after_wave3": _resets(
        "that follow wave 3 or later", lambda r: r.last_wave >= 3, _up_to(2)
    ),
    "mean_reset_number": Statistic(
        "Mean number undecided at the reset",
        RESET,
        units.NUMBER,
        lambda r: Mean(r.undecided, r.reset),
        fixed=_up_to(2),
    ),
    "mean_reset_belief": _beliefs(
        "Mean total belief of the undecided", lambda a: a.total, units.BELIEF
    ),
    "reset_belief_negative": _beliefs("Share with a total belief below 0", lambda a: a.total < 0),
    "reset_belief_near_threshold": _beliefs(
        "Share with a total belief beyond ±0.8θ", lambda a: abs(a.total) > 0.8 * a.threshold
    ),
    "reset_private_spread": _beliefs(
        "Mean absolute private belief", lambda a: abs(a.private), units.ABSOLUTE_BELIEF
    ),
    "reset_private_drop": _beliefs(
        "Share with a private belief in (−0.1θ, 0), less the share in (0, 0.1θ)",
        lambda a: a.within(-0.1, 0) - a.within(0, 0.1),
        units.SHARE_DIFFERENCE,
    ),
    "reset_private_peak": _beliefs(
        "Share with a private belief in (−0.1θ, 0), less the share in (−0.3θ, −0.2θ)",
        lambda a: a.within(-0.1, 0) - a.within(-0.3, -0.2),
        units.SHARE_DIFFERENCE,
    ),
    "reset_private_negative": _beliefs(
        "Share with a private belief below 0", lambda a: a.private < 0
    ),
    "reset_belief_far_negative": _beliefs(
        "Share with a total belief below −θ/2", lambda a: a.total < -0.5 * a.threshold
    ),
    "reset_belief_spread": _beliefs(
        "Mean absolute total belief", lambda a: abs(a.total), units.ABSOLUTE_BELIEF
    ),
    "reset_accuracy": _accuracy(
        "those undecided at the reset", lambda r: Mean(r.later_correct, r.undecided), of_kinds=True
    ),
    "reset_first_accuracy": _accuracy(
        "first deciders after the reset", lambda r: Mean(r.next_correct, r.reset), RUN_SHARE
    ),
    "reset_others_accuracy": _accuracy(
        "the undecided, but for the first of them to decide",
        lambda r: Mean(r.later_correct - r.next_correct, r.undecided - r.reset),
    ),
    "mean_reset_gap": Statistic(
        "Mean time from the reset to the next decision",
        LATER,
        units.TIME,
        lambda r: Mean(r.gap, r.reset),
    ),
    "lower_quartile_reset_gap": _gap(0.25, "Lower quartile"),
    "median_reset_gap": _gap(0.5, "Median"),
    "upper_quartile_reset_gap": _gap(0.75, "Upper quartile"),
    "mean_reset_wait": Statistic(
        "Mean time from the reset to an undecided agent's own decision",
        LATER,
        units.AGENT_TIME,
        lambda r: Mean(r.waited, r.undecided),
        of_kinds=True,
    ),
    "resets_repeated": Statistic(
        "Share of resets that another follows",
        LATER,
        RUN_SHARE,
        lambda r: Mean(r.resets > 1, r.reset),
        fixed=_up_to(2),
    ),
    "reset_followers_accuracy": _accuracy(
        "those who follow the first decision after the reset in its wave 1",
        lambda r: Mean(r.followers_correct, r.followers),
    ),
    "reset_rest_accuracy": _accuracy(
        "the undecided who neither make that decision nor follow it in wave 1",
        lambda r: Mean(
            r.later_correct - r.next_correct - r.followers_correct,
            r.undecided - r.reset - r.followers,
        ),
    ),
    "accuracy_before_reset": Statistic(
        "Share choosing H+ among those who decide in round 0, in the runs that have a reset",
        RESET,
        AGENT_SHARE,
        lambda r: Mean(r.round0_correct * r.reset, (r.size - r.undecided) * r.reset),
    ),
}


def of_stages(*stages: Stage) -> list[str]:
    return [name for name, statistic in STATISTICS.items() if statistic.stage in stages]


# Agents who look only now and then have no waves and no resets. Nor have they a median decision
# time here, since only the mean time is known of those who decide between two looks.
WITHOUT_WAVES = {
    *("mean_first_time", "median_first_time", "mean_decision_time", "mean_lag"),
    *("accuracy", "accuracy_first", "accuracy_others"),
    *of_stages(SPLIT),
}
