"""The replay of agents who see one another only now and then."""

from typing import Any

import numpy as np
import pandas as pd

from decision_waves.site.frames import GATHERING, Film, signed

GAP = 0.03
UNSEEN = "Some have chosen, but the others will not see it until the next look."
LAST = {
    "stage": "Last decision",
    "text": "The last agent reaches a threshold before the next look.",
}


def tells_the_story(events: pd.DataFrame) -> pd.Series:
    """Whether each run has two to four looks that someone undecided sees, and no long wait."""
    looks = events[(events.wave > 0) & (events.undecided > 0)].groupby("run").wave.nunique()
    span = events.groupby("run").wave.max() - events[events.wave > 0].groupby("run").wave.min()
    return looks.between(2, 4) & (span <= 4)


def replay_with_looks(events: pd.DataFrame, paths: pd.DataFrame) -> dict[str, Any]:
    """The frames of one run with looks, from its events and paths."""
    film, shown, seen = Film(paths), -1, 0
    for number, look in events[events.wave > 0].groupby("wave"):
        now, bounds = film.step_at(look.time.iloc[0]), (-1 - film.social, 1 - film.social)
        for step in [*range(shown + 1, now, film.stride), now]:
            waiting = film.choices == 0
            _choose(film, step)
            unseen = np.count_nonzero(film.choices) > seen
            film.add(step, GATHERING[0], UNSEEN if unseen else GATHERING[1], bounds, waiting)
        waiting, shown = film.choices == 0, now
        if not waiting.any():
            film.frames[-1] |= LAST
            break
        new, seen = np.count_nonzero(film.choices) - seen, int(np.count_nonzero(film.choices))
        film.social = look.social_information.iloc[0]
        pushed = _choose(film, now)
        whom = f"{pushed} of the {waiting.sum()} undecided"
        if waiting.sum() == 1:
            whom = "the last agent" if pushed else "nobody"
        text = (
            f"Agents see one another only at intervals of {GAP}. This look shows "
            f"{new or 'no'} new choice{'' if new == 1 else 's'}. Social information jumps to "
            f"{signed(film.social)}, which tips {whom}."
        )
        film.add(now, f"Look {number}", text, (-1 - film.social, 1 - film.social), waiting)
        if film.choices.all():
            break
    film.frames[-1]["text"] += " Everyone has decided."
    return film.finished()


def _choose(film: Film, step: int) -> int:
    """Give a choice to those whose paths have ended past a threshold, and count them."""
    total = film.held[step] + film.social
    chosen = (film.choices == 0) & (film.last_steps <= step) & (np.abs(total) >= 1)
    film.choices[chosen] = np.sign(total[chosen])
    return int(chosen.sum())
