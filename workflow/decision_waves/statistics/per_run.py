"""Events reduced to a few numbers for each run, which are all that the statistics read."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.engines.columns import Columns, reset_rows

LATER_COLUMNS = ("run", "round", "wave", "time", "choice", "decided")
NO_EVENTS = {name: np.empty(0, int) for name in LATER_COLUMNS}


class Runs(NamedTuple):
    """Arrays with an element for each run. A correct choice is one for H+.

    Expected values replace a count of correct choices by one with the same mean and less noise.
    """

    size: int  # how many agents of each group are counted: all, or those of one kind
    # Round 0.
    time: NDArray
    first_correct: NDArray
    first_counted: NDArray  # whether the first decider is among those counted
    wave1: NDArray  # how many decided in that wave
    wave2: NDArray
    round0_correct: NDArray
    last_wave: NDArray
    undecided: NDArray
    tied: NDArray  # whether the undecided hold social information of exactly ±θ
    # The later rounds. Without a reset, these are zero.
    resets: NDArray
    next_correct: NDArray  # whether round 1's first decision was
    later_correct: NDArray
    followers: NDArray  # of that decision, in its wave 1
    followers_correct: NDArray
    gap: NDArray  # from the reset to that decision
    waited: NDArray  # from the first decision to its own, summed over agents
    # These two have an element for each later round instead.
    round_time: NDArray
    round_decided: NDArray

    @property
    def reset(self) -> NDArray:
        """Whether round 0 left anyone undecided."""
        return self.undecided > 0

    @property
    def correct(self) -> NDArray:
        """How many chose H+ in the end."""
        return self.round0_correct + self.later_correct


def per_run(
    events: Columns, thresholds: Sequence[float], size: int, kind: int | None = None
) -> Runs:
    """Each run's outcomes, from the events of whole runs. Only one `kind` counts, if given."""
    run, in_round0 = events["run"] - events["run"][0], events["round"] == 0
    start = np.flatnonzero(np.diff(run, prepend=-1))
    end = start + np.add.reduceat(in_round0, start, dtype=np.int32) - 1
    counted = events["decided"] if kind is None else events["decided"] * (events["kind"] == kind)

    def deciders(where: NDArray) -> NDArray:
        return np.add.reduceat(counted * where, start, dtype=np.int32)

    # The kinds' social information is rounded apart, so a tie among several is not quite exact.
    rows, tied = reset_rows(events, len(thresholds)), np.ones(len(start), bool)
    theta = np.take(thresholds, events["kind"][rows] if "kind" in events else 0)
    at_threshold = np.isclose(np.abs(events["social_information"][rows]), theta, 1e-9, 0)
    tied[run[rows[~at_threshold]]] = False
    round_zero = {
        "time": events["time"][start],
        "first_correct": events["choice"][start] > 0,
        "first_counted": counted[start] > 0,
        "wave1": deciders(in_round0 & (events["wave"] == 1)),
        "wave2": deciders(in_round0 & (events["wave"] == 2)),
        "round0_correct": deciders(in_round0 & (events["choice"] > 0)),
        "last_wave": events["wave"][end],
        "undecided": deciders(~in_round0),
        "tied": tied,
    }
    rows = np.flatnonzero(~in_round0)
    later = {name: events[name][rows] for name in LATER_COLUMNS}
    runs = with_later_rounds(size, round_zero, later | {"run": run[rows], "counted": counted[rows]})
    if "mean_decision_time" not in events:
        return runs
    # With looks there is only round 0, and it takes time. A silent look has no decision time.
    delay = np.nan_to_num(events["mean_decision_time"] - runs.time[run])
    return runs._replace(waited=np.add.reduceat(counted * delay, start))


def with_later_rounds(size: int, round_zero: Columns, events: Columns = NO_EVENTS) -> Runs:
    """Each run's outcomes, from round 0's fields and the later events that index them.

    If the events have a `chance` that their choice is correct, that counts in place of the choice.
    """
    run, decided, time = events["run"], events.get("counted", events["decided"]), events["time"]
    delay = time - round_zero["time"][run]
    correct = decided * events.get("chance", events["choice"] > 0)
    number = float if "chance" in events else np.int32
    starts = (events["wave"] == 0) & (events["decided"] > 0)
    next_decision = starts & (events["round"] == 1)
    following = (events["round"] == 1) & (events["wave"] == 1)

    def total(values: NDArray, dtype: type = np.int32) -> NDArray:
        return np.bincount(run, values, len(round_zero["time"])).astype(dtype, copy=False)

    return Runs(
        size,
        **{name: round_zero[name] for name in Runs._fields if name in round_zero},
        resets=total(starts),
        next_correct=total(correct * next_decision, number),
        later_correct=total(correct, number),
        followers=total(decided * following),
        followers_correct=total(correct * following, number),
        gap=total(next_decision * delay, float),
        waited=total(decided * delay, float),
        round_time=time[starts],
        round_decided=np.bincount(np.cumsum(starts) - 1, decided),
    )


def joined(parts: Iterable[Runs]) -> Runs:
    """Several sets of runs of one size, joined into one."""
    sizes, *columns = zip(*parts, strict=True)
    return Runs(sizes[0], *map(np.concatenate, columns))
