"""An experiment's rows as arrays, in which simulated studies can stand for the real one."""

from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.errors import InputError
from decision_waves.experiment.reading.rows import Reading


class Groups(NamedTuple):
    """The trials of one group size. Both arrays have the axes member, study and trial."""

    times: NDArray  # infinite for one who never chose
    correct: NDArray  # False for one who never chose


Studies: TypeAlias = dict[int, Groups]  # by ascending group size


class Trials(NamedTuple):
    """The experiment. Nothing here depends on the order of its rows or the names of its trials."""

    lone_times: NDArray  # ascending, and infinite for one who never chose
    lone_correct: NDArray
    groups: Studies  # just one study
    alike: NDArray  # for each of `in_a_row(groups)`, a number that it shares with those it matches
    deadline: float  # the longest time if anyone never chose, or else the one given

    @property
    def counts(self) -> dict[int, int]:
        """The number of trials of each group size."""
        return {size: groups.times.shape[-1] for size, groups in self.groups.items()}

    @property
    def tick(self) -> float:
        """The step to which times in groups were rounded, as by a video's frames, or else 0."""
        times = in_a_row(self.groups).times
        gaps = np.diff(np.unique(times[np.isfinite(times)]))
        step = float(np.quantile(gaps, 0.25)) if len(gaps) else 0
        # Frames may be written with few decimals, and a few times may lie between them.
        return step if step and np.mean(np.abs(gaps / step - 1) < 0.1) > 0.4 else 0


def gather(reading: Reading) -> Trials:
    """Put the rows together as trials."""
    rows = reading.rows.fillna({"time": np.inf, "correct": 0}).astype({"correct": bool})
    rows = rows.sort_values(["trial", "time", "correct"])
    chose = rows[rows.time < np.inf]
    if not (rows.group_size > 1).any():
        raise InputError(
            "there are no trials of groups. A group's rows must share the name of their trial. "
            "Say which columns hold it with --column trial=NAME."
        )
    if not (chose.group_size > 1).any():
        by = f" before the deadline of {reading.deadline:g}. Give it in the unit of the times"
        raise InputError(f"nobody in a group chose{by * (reading.deadline < np.inf)}.")
    groups, alike = {}, []
    for size, own in rows[rows.group_size > 1].groupby("group_size"):
        times, correct, codes = (
            own[name].to_numpy().reshape(-1, size).T for name in ("time", "correct", "alike")
        )
        order = np.lexsort([*correct[:8], *times[:8]])
        groups[int(size)] = Groups(times[:, None, order], correct[:, None, order])
        alike.append(codes[:, order].ravel())
    lone = rows[rows.group_size == 1].sort_values(["time", "correct"])
    # The user's deadline may be a code, such as 999, that lies far past the real one.
    deadline = chose.time.max() if len(chose) < len(rows) else reading.deadline
    codes = pd.factorize(np.concatenate(alike))[0]
    return Trials(lone.time.to_numpy(), lone.correct.to_numpy(), groups, codes, deadline)


def in_a_row(study: Studies) -> Groups:
    """The individuals of one study's groups, along one axis."""
    return Groups(
        *(np.concatenate([a.ravel() for a in each]) for each in zip(*study.values(), strict=True))
    )


def in_groups(individuals: Groups, counts: dict[int, int]) -> Studies:
    """The reverse of `in_a_row`, for arrays with the axes study and individual."""
    ends = np.cumsum([size * count for size, count in counts.items()])
    return {
        size: Groups(
            *(
                a[:, end - size * count : end].reshape(-1, size, count).swapaxes(0, 1)
                for a in individuals
            )
        )
        for (size, count), end in zip(counts.items(), ends, strict=True)
    }
