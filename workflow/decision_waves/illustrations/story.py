"""Fig. 1: the run of Table I, as paths of the model that are conditioned on its ends."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.illustrations.worked_example import (
    PRIVATE_BELIEFS,
    TIME,
    beliefs_by_wave,
)

TIMES = np.linspace(0, TIME, 304)


def story(seed: int) -> pd.DataFrame:
    """Three agents' paths to an H+ decision that one follows in wave 1 and one in wave 2."""
    rng = np.random.Generator(np.random.PCG64(seed))
    lines = [
        pd.DataFrame({"series": name, "x": TIMES, "value": _path(end, rng), "text": "path"})
        for name, end in PRIVATE_BELIEFS.items()
    ]
    waves = beliefs_by_wave(TIME, PRIVATE_BELIEFS)
    return pd.concat([waves.assign(panel="a"), pd.concat([waves, *lines]).assign(panel="b")])


def _path(end: float, rng: np.random.Generator) -> NDArray:
    """A path from zero to `end` between the thresholds. Given both ends, drift plays no part."""
    while True:
        if end < 1:
            path = _bridge(0, end, rng)
        else:  # the distance left on a first passage is that of a bridge in three dimensions
            path = 1 - np.linalg.norm([_bridge(start, 0, rng) for start in (1, 0, 0)], axis=0)
        if np.abs(path[:-1]).max() < 1:
            return path


def _bridge(start: float, end: float, rng: np.random.Generator) -> NDArray:
    walk = np.cumsum([0, *(np.sqrt(2 * np.diff(TIMES)) * rng.standard_normal(len(TIMES) - 1))])
    share = TIMES / TIME
    return walk - share * walk[-1] + (1 - share) * start + share * end
