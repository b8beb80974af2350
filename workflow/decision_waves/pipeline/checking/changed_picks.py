"""How far a close call that fell otherwise can move the other numbers in its row.

A column that is not named here gets no room for any pick. So it is with the accuracy, time and
payoff at a selfish threshold, whose standard errors already include the threshold's.
"""

import math
from collections.abc import Iterator, Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from decision_waves.extensions.least_regret import Stage
from decision_waves.extensions.peak_survival import ROUGH
from decision_waves.extensions.selfish import RUNS
from decision_waves.statistics.picks import CLOSE_CALL, SEPARATOR
from decision_waves.storage import columns

Cells: TypeAlias = dict[str, str]
Numbers: TypeAlias = Mapping[str, NDArray]

_FEWER_FOR_RATIOS = RUNS[Stage.CONFIRMATION] / RUNS[Stage.CHOICE]
# The best of some noisy estimates: the columns that follow from it, and how many times fewer runs
# it is picked with than they are measured with. Another best differs only within that noise.
BEST_OF = {
    "best_size": (("best_accuracy", "lead"), ROUGH),
    "large_size": (("large_accuracy", "lead"), 1),
    "hasty_ratio": (("hasty_gain", "regret"), _FEWER_FOR_RATIOS),
    "cautious_ratio": (("cautious_gain", "regret"), _FEWER_FOR_RATIOS),
}
STEEPEST_ACCURACY = 0.5  # its change with ln θ. A lone agent's never exceeds 0.23.


def room_for(pick: str, ours: Numbers, theirs: Numbers) -> Iterator[tuple[str, NDArray]]:
    """Each column that depends on this pick, and how far the change can move it in each row."""
    if pick in BEST_OF:
        dependents, fewer_runs = BEST_OF[pick]
        error = theirs[columns.estimates(list(theirs))[dependents[0]]]
        # With a sample's usual allowance, this makes up the two noises added in quadrature.
        reach = CLOSE_CALL * (math.sqrt(fewer_runs + 1) - 1) * error
        yield from ((name, reach) for name in dependents)
    elif pick == "threshold":
        with np.errstate(all="ignore"):
            step = np.abs(np.log(ours[pick] / theirs[pick]))
        # Time grows no faster than θ², and costs less than 1 − payoff.
        of_a_payoff = step * (STEEPEST_ACCURACY + 2 * (1 - theirs["payoff"]))
        if "own_threshold" in theirs:  # one agent's, which is a fixed multiple of the group's
            yield "own_threshold", theirs["own_threshold"] * np.expm1(step)
            yield "payoff", of_a_payoff
        else:
            yield from ((name, of_a_payoff) for name in ("regret", "hasty_gain", "cautious_gain"))


def is_close_call(pick: str, ours: Cells, theirs: Cells) -> bool:
    """Whether each of two rows lists both rows' picks among its alternatives."""
    listed = (set(row[pick + columns.ALTERNATIVES].split(SEPARATOR)) for row in (ours, theirs))
    return all({ours[pick], theirs[pick]} <= each for each in listed)


def like_with_like(ours: Cells, theirs: Cells, reference: list[Cells]) -> list[tuple[Cells, Cells]]:
    """The pairs of rows to compare in the place of these two.

    Two winning mixes can have quite different accuracies and times. If they differ, each is
    compared with the reference's row for that same mix as a candidate.
    """
    if ours.get("mix") == theirs.get("mix") or not is_close_call("mix", ours, theirs):
        return [(ours, theirs)]
    candidates = {
        row["mix"]: row
        for row in reference
        if (row["role"], row["group_size"]) == ("candidate", theirs["group_size"])
    }
    if not {ours["mix"], theirs["mix"]} <= candidates.keys():
        return [(ours, theirs)]
    return [
        (_as_candidate(row, candidates[row["mix"]]), candidates[row["mix"]])
        for row in (ours, theirs)
    ]


def _as_candidate(winner: Cells, candidate: Cells) -> Cells:
    """A winner's row, but for what a candidate's never shares: its role, and its smaller errors."""
    errors = (name for name in columns.estimates(list(winner)).values() if winner[name])
    smaller = [name for name in errors if float(winner[name]) < float(candidate[name] or 0)]
    return winner | {name: candidate[name] for name in ("role", "mix_alternatives", *smaller)}
