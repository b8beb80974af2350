"""Real stepwise runs, cut into frames, so that the page has only to draw them."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.model.parameters import Model
from decision_waves.statistics.per_run import per_run

SIZES, CANDIDATES, STEP = (6, 10, 20), 1000, 5e-4
FRAMES = 60  # in which beliefs wander
STORIES = {
    "cascade": "A cascade",
    "tie": "A tie, and a reset",
    "overturned": "A wrong first decision overturned",
}
Frame = dict[str, Any]


def replays(seed: int) -> list[dict[str, Any]]:
    """For each size and story, the first of some runs that tells it in a few rounds."""
    found = []
    for size in SIZES:
        simulation = Simulation(Request(Model(), size, CANDIDATES, seed, "stepwise", STEP, True))
        runs = per_run(simulation.events, [1.0], size)
        events, paths = pd.DataFrame(simulation.events), pd.DataFrame(simulation.paths, copy=False)
        length = events.groupby("run").time.max().to_numpy() / runs.time
        tells = {
            "cascade": runs.first_correct & (runs.round0_correct == size) & (runs.last_wave >= 2),
            "tie": runs.tied & (runs.resets == 1) & (length > 1.4) & (length < 3),
            "overturned": ~runs.first_correct
            & (2 * runs.round0_correct > size)
            & (runs.resets == 0),
        }
        for story, title in STORIES.items():
            for run in np.flatnonzero(tells[story])[:1]:
                replay = _replay(events[events.run == run], paths[paths.run == run])
                found.append(
                    {"story": story, "title": title, "size": size, "run": int(run)} | replay
                )
    return found


def _replay(events: pd.DataFrame, paths: pd.DataFrame) -> dict[str, Any]:
    beliefs = paths.pivot(index="time", columns="agent", values="private_belief")
    times, held = beliefs.index.to_numpy(), beliefs.ffill().to_numpy()
    choices, frames = np.zeros(held.shape[1], int), list[Frame]()
    social, shown = 0.0, -1

    def frame(step: int, stage: str, text: str, interval: tuple[float, float]) -> Frame:
        return {
            "step": step,
            "stage": stage,
            "text": text,
            "social": round(social, 3),
            "interval": _rounded(np.array(interval)),
            "choices": choices.tolist(),
            "totals": _rounded(np.where(waiting, held[step] + social, np.nan)),
        }

    for number, waves in events.groupby("round"):
        now = int(np.abs(times - waves.time.iloc[0]).argmin())
        waiting, bounds = choices == 0, (-1 - social, 1 - social)
        if number:
            text = (
                f"The interval has stopped shrinking, so {_agents(waiting.sum())} left undecided. "
                "Gathering evidence starts again, and the social information is kept."
            )
            frames.append(frame(shown, "Reset", text, frames[-1]["interval"]))
        for step in range(shown + 1, now, max(1, len(times) // FRAMES)):
            frames.append(
                frame(step, "Gathering", "Each undecided agent's private belief wanders.", bounds)
            )
        for wave in waves.itertuples():
            waiting = choices == 0
            farthest = np.argsort(np.where(waiting, -wave.choice * held[now], np.inf))
            choices[farthest[: wave.decided]] = wave.choice
            stage = (
                f"Wave {wave.wave}" if wave.wave else f"{'Next' if number else 'First'} decision"
            )
            frames.append(frame(now, stage, _tell(wave, social), (wave.lower, wave.upper)))
            social = wave.social_information
        shown = now
    lines = [_rounded(beliefs[agent].dropna().to_numpy()) for agent in beliefs]
    return {"times": times.round(5).tolist(), "paths": lines, "frames": frames}


def _tell(wave: Any, social: float) -> str:
    """What a wave did, acting on the social information `social`."""
    side = "H+" if wave.choice > 0 else "H−"
    if wave.wave == 0:
        text = f"One agent reaches the threshold and chooses {side}."
    else:
        who = f"{wave.decided} of the {wave.decided + wave.undecided} undecided"
        text = f"Social information of {_signed(social)} tips {who} into choosing {side}."
    if not wave.undecided:
        return f"{text} Everyone has decided."
    if wave.wave and wave.social_information == social:
        return f"{text} Each of the rest sees as many follow as refuse, and so learns nothing."
    return f"{text} For the rest, social information is now {_signed(wave.social_information)}."


def _agents(count: int) -> str:
    return "one agent is" if count == 1 else f"{count} agents are"


def _signed(number: float) -> str:
    return f"{number:+.2f}".replace("-", "−")


def _rounded(values: NDArray) -> list[float | None]:
    return [None if np.isnan(value) else value + 0.0 for value in values.round(3).tolist()]
