"""Figs 2 and S1: the public densities, with α = D = θ = 1."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from decision_waves.density.diffusion import diffuse
from decision_waves.density.mesh import cut, height, masses, new_density
from decision_waves.density.passage import departures
from decision_waves.illustrations.worked_example import TIME
from decision_waves.model import theory

WORLDS = {"plus": 1.0, "minus": -1.0}  # the drift under each hypothesis
TIMES, LATER = (0.02, 0.05, 0.15, 0.4), 0.02
ORDERS, SERIES_TIMES = range(1, 7), (0.5, 1.0, 2.0, 3.5, 4.0)
CONVERGED = 14  # images: enough for rounding error at t = 4


def densities() -> pd.DataFrame:
    """p± before the first decision (a), and across the worked example's reset (b)."""
    x = np.linspace(-1, 1, 161)
    curves = [
        _curve("a", world, f"t = {time:g}", x, theory.image_density(drift, time, x, CONVERGED))
        for time in TIMES
        for world, drift in WORLDS.items()
    ]
    # Had Pink stayed undecided, its belief would lie in (−1, −c) and its S would be 1 + c.
    c = float(theory.evidence(1.0, TIME, 0, 1))
    inside, social_information = np.linspace(-1, -c, 41), 1 + c
    for world, drift in WORLDS.items():
        at_reset = theory.image_density(drift, TIME, inside, CONVERGED)
        curves += [
            _curve("b", world, "T", x, theory.image_density(drift, TIME, x, CONVERGED)),
            _curve("b", world, "T⁺", [c, *(inside + social_information), 1], [0, *at_reset, 0]),
            _curve("b", world, f"T + {LATER}", x, _after_reset(drift, c, x - social_information)),
        ]
    return pd.concat([*curves, _curve("b", "interval", None, [-1, -c], 0.0)])


def image_series() -> pd.DataFrame:
    """p+ from each truncation of the image series, beside the converged sum."""
    x = np.linspace(-1, 1, 41)
    orders = {f"order {order}": order for order in ORDERS} | {"converged": CONVERGED}
    return pd.concat(
        _curve("a", name, f"t = {time:g}", x, theory.image_density(1.0, time, x, order))
        for time in SERIES_TIMES
        for name, order in orders.items()
    )


def _after_reset(drift: float, c: float, beliefs: np.ndarray) -> np.ndarray:
    """The engine's own density, LATER after the reset, scaled to the mass that is left."""
    density, floor = new_density(), -2 - c
    diffuse(density, 1.0, TIME, -1.0, 0.0)
    cut(density, 1.0, -1.0, -c)
    lost = departures(density, drift, LATER, floor, 0.0)[0] / masses(density, drift, -1, -c)[0]
    diffuse(density, 1.0, LATER, floor, 0.0)
    scale = theory.mass(drift, TIME, -1, -c) * (1 - lost) / masses(density, drift, floor, -c)[0]
    return scale * np.array([height(density, drift, belief) for belief in beliefs])


def _curve(panel: str, series: str, text: str | None, x: ArrayLike, y: ArrayLike) -> pd.DataFrame:
    # What should be zero is rounding noise, whose sign could move a line's end by a pixel.
    y = np.asarray(y).round(9) + 0.0
    return pd.DataFrame({"panel": panel, "series": series, "x": x, "value": y, "text": text})
