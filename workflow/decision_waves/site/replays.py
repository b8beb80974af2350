"""Real stepwise runs, cut into frames, so that the page has only to draw them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.model.parameters import Model
from decision_waves.site.frames import GATHERING, Film, signed
from decision_waves.site.looking_replay import GAP, replay_with_looks, tells_the_story
from decision_waves.statistics.per_run import per_run

SIZES, CANDIDATES, STEP = (6, 10, 20), 1000, 5e-4
STORIES = {
    "cascade": "A cascade",
    "tie": "A tie, and a reset",
    "overturned": "A wrong first decision overturned",
    "looks": "Delayed looks (not in the paper)",
}
Told = tuple[str, Any, dict[str, Any]]  # a story, the run that tells it, and its replay


def replays(seed: int) -> list[dict[str, Any]]:
    """For each size and story, the first of some runs that tells it in a few rounds."""
    return [
        {"story": story, "title": STORIES[story], "size": size, "run": int(run)} | replay
        for size in SIZES
        for story, run, replay in (*_of_the_paper(size, seed), *_with_looks(size, seed))
    ]


def _of_the_paper(size: int, seed: int) -> Iterator[Told]:
    simulation = Simulation(Request(Model(), size, CANDIDATES, seed, "stepwise", STEP, True))
    runs = per_run(simulation.events, [1.0], size)
    events, paths = pd.DataFrame(simulation.events), pd.DataFrame(simulation.paths, copy=False)
    length = events.groupby("run").time.max().to_numpy() / runs.time
    tells = {
        "cascade": runs.first_correct & (runs.round0_correct == size) & (runs.last_wave >= 2),
        "tie": runs.tied & (runs.resets == 1) & (length > 1.4) & (length < 3),
        "overturned": ~runs.first_correct & (2 * runs.round0_correct > size) & (runs.resets == 0),
    }
    for story, told in tells.items():
        for run in np.flatnonzero(told)[:1]:
            yield story, run, _replay(events[events.run == run], paths[paths.run == run])


def _with_looks(size: int, seed: int) -> Iterator[Told]:
    simulation = Simulation(Request(Model(look_every=GAP), size, 50, seed, "stepwise", STEP, True))
    events, paths = pd.DataFrame(simulation.events), pd.DataFrame(simulation.paths, copy=False)
    told = tells_the_story(events)
    for run in told.index[told][:1]:
        yield "looks", run, replay_with_looks(events[events.run == run], paths[paths.run == run])


def _replay(events: pd.DataFrame, paths: pd.DataFrame) -> dict[str, Any]:
    film, shown = Film(paths), -1
    for number, waves in events.groupby("round"):
        now = film.step_at(waves.time.iloc[0])
        waiting, bounds = film.choices == 0, (-1 - film.social, 1 - film.social)
        if number:
            text = (
                f"The interval has stopped shrinking, so {_agents(waiting.sum())} left undecided. "
                "Gathering evidence starts again, and the social information is kept."
            )
            film.add(shown, "Reset", text, film.frames[-1]["interval"], waiting)
        for step in range(shown + 1, now, film.stride):
            film.add(step, *GATHERING, bounds, waiting)
        for wave in waves.itertuples():
            waiting = film.choices == 0
            farthest = np.argsort(np.where(waiting, -wave.choice * film.held[now], np.inf))
            film.choices[farthest[: wave.decided]] = wave.choice
            stage = (
                f"Wave {wave.wave}" if wave.wave else f"{'Next' if number else 'First'} decision"
            )
            film.add(now, stage, _tell(wave, film.social), (wave.lower, wave.upper), waiting)
            film.social = wave.social_information
        shown = now
    return film.finished()


def _tell(wave: Any, social: float) -> str:
    """A sentence on what a wave did, acting on the social information `social`."""
    side = "H+" if wave.choice > 0 else "H−"
    if wave.wave == 0:
        text = f"One agent reaches the threshold and chooses {side}."
    else:
        who = f"{wave.decided} of the {wave.decided + wave.undecided} undecided"
        text = f"Social information of {signed(social)} tips {who} into choosing {side}."
    if not wave.undecided:
        return f"{text} Everyone has decided."
    if wave.wave and wave.social_information == social:
        return f"{text} Each of the rest sees as many follow as refuse, and so learns nothing."
    return f"{text} For the rest, social information is now {signed(wave.social_information)}."


def _agents(count: int) -> str:
    return "one agent is" if count == 1 else f"{count} agents are"
