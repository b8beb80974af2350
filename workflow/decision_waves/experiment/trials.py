"""An experiment's rows as arrays, in which shuffled or simulated studies can stand for it."""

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
    """The experiment. Its trials are sorted by their times, so that names do not affect a draw."""

    lone_times: NDArray  # ascending, and infinite for one who never chose
    lone_correct: NDArray
    members: pd.DataFrame  # the rows of groups in a `Reading`, by group size, member and trial
    counts: dict[int, int]  # the number of trials of each group size
    has_right_option: bool  # if not, `correct` only tells the two options apart
    deadline: float  # the longest time if anyone never chose, or else the one given

    @property
    def groups(self) -> Studies:
        """The groups as they were: just one study."""
        return self.regrouped(np.arange(len(self.members))[None])

    def regrouped(self, rows: NDArray) -> Studies:
        """Studies in which these rows of `members`, by study, take the members' places."""
        times, correct = self.members.time.to_numpy(), self.members.correct.to_numpy()
        return {size: Groups(times[own], correct[own]) for size, own in self.by_size(rows).items()}

    def by_size(self, values: NDArray) -> dict[int, NDArray]:
        """Values by study and row of `members`, as arrays by member, study and trial."""
        ends = np.cumsum([size * count for size, count in self.counts.items()])
        return {
            size: values[:, end - size * count : end].reshape(-1, size, count).swapaxes(0, 1)
            for (size, count), end in zip(self.counts.items(), ends, strict=True)
        }

    @property
    def tick(self) -> float:
        """The step to which times in groups were rounded, as by a video's frames, or else 0."""
        gaps = np.diff(np.unique(self.members.time[self.members.time < np.inf]))
        step = float(np.quantile(gaps, 0.25)) if len(gaps) else 0
        # Frames may be written with few decimals, and a few times may lie between them.
        return step if step and np.mean(np.abs(gaps / step - 1) < 0.1) > 0.4 else 0


def gather(reading: Reading) -> Trials:
    """Put the rows together as trials."""
    rows = reading.rows.fillna({"time": np.inf, "correct": 0}).astype({"correct": bool})
    rows = rows.sort_values(["trial", "time", "correct", "individual"])
    chose = rows[rows.time < np.inf]
    if not (rows.group_size > 1).any():
        raise InputError(
            "there are no trials of groups. A group's rows must share the name of their trial. "
            "Say which columns hold it with --column trial=NAME."
        )
    if not (chose.group_size > 1).any():
        by = f" before the deadline of {reading.deadline:g}. Give it in the unit of the times"
        raise InputError(f"nobody in a group chose{by * (reading.deadline < np.inf)}.")
    parts, counts = [], {}
    for size, own in rows[rows.group_size > 1].groupby("group_size"):
        places = np.arange(len(own)).reshape(-1, size).T  # by member and trial
        keys = (own[name].to_numpy()[places[:8]] for name in ("order", "correct", "time"))
        parts.append(own.iloc[places[:, np.lexsort(np.vstack(list(keys)))].ravel()])
        counts[int(size)] = places.shape[1]
    lone = rows[rows.group_size == 1].sort_values(["time", "correct"])
    # The user's deadline may be a code, such as 999, that lies far past the real one.
    deadline = chose.time.max() if len(chose) < len(rows) else reading.deadline
    members = pd.concat(parts).reset_index(names="line")
    alone = lone.time.to_numpy(), lone.correct.to_numpy()
    return Trials(*alone, members, counts, bool(reading.sheet.places["correct"]), deadline)
