"""The format of a replay: every agent's path, and frames that the page has only to draw."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

FRAMES = 60  # in which beliefs wander
GATHERING = ("Gathering", "Each undecided agent's private belief wanders.")


class Film:
    """One stepwise run. Its maker moves `social` and `choices` on, and adds frames."""

    def __init__(self, paths: pd.DataFrame) -> None:
        self._beliefs = paths.pivot(index="time", columns="agent", values="private_belief")
        self.times = self._beliefs.index.to_numpy()
        self.held = self._beliefs.ffill().to_numpy()  # by step and agent; a decider's stays put
        self.last_steps = self._beliefs.count().to_numpy() - 1
        self.stride = max(1, len(self.times) // FRAMES)
        self.social, self.choices = 0.0, np.zeros(self.held.shape[1], int)
        self.frames: list[dict[str, Any]] = []

    def step_at(self, time: float) -> int:
        return int(np.abs(self.times - time).argmin())

    def add(self, step: int, stage: str, text: str, interval: Any, waiting: NDArray) -> None:
        """A frame that shows the total beliefs of the `waiting` agents."""
        self.frames.append(
            {
                "step": step,
                "stage": stage,
                "text": text,
                "social": round(self.social, 3),
                "interval": _rounded(np.array(interval)),
                "choices": self.choices.tolist(),
                "totals": _rounded(np.where(waiting, self.held[step] + self.social, np.nan)),
            }
        )

    def finished(self) -> dict[str, Any]:
        lines = [_rounded(self._beliefs[agent].dropna().to_numpy()) for agent in self._beliefs]
        return {"times": self.times.round(5).tolist(), "paths": lines, "frames": self.frames}


def signed(number: float) -> str:
    """A number as text, with a true minus sign."""
    return f"{number:+.2f}".replace("-", "−")


def _rounded(values: NDArray) -> list[float | None]:
    return [None if np.isnan(value) else value + 0.0 for value in values.round(3).tolist()]
