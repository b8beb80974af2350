"""The rational rule's solver run on one reset with no sampling, to measure its error."""

import math

import numpy as np

from decision_waves.compiler import kernel
from decision_waves.density.diffusion import diffuse
from decision_waves.density.mesh import (
    NODES,
    ORDER,
    WEIGHTS,
    Density,
    cut,
    masses,
    new_density,
    weigh,
)
from decision_waves.density.passage import departures
from decision_waves.engines import silence
from decision_waves.engines.state import Kind
from decision_waves.records import records

STILL_WAITING = 1e-9  # the probability left when the integration stops


def first_choice_after_a_tie(
    kappa: float, time: float, undecided: int, refinement: float
) -> tuple[float, float]:
    """P(H+) of the next decision after an H+ at `time` and a tie: by the solver, and in theory.

    The group's log-likelihood ratio starts at S + L and ends at ±1, so optional stopping gives
    the probability without reference to anything in between.
    """
    density, kind = new_density(), records(Kind, 1)[0]
    diffuse(density, kappa, time, -1.0, 0.0)
    cut(density, kappa, -1.0, 0.0)
    kind.kappa, kind.undecided, kind.social_information = kappa, undecided, 1.0
    pooled = 1 + weigh(density, kappa, -1.0, 0.0)[1]
    expected = np.expm1(-kappa * (1 + pooled)) / np.expm1(-2 * kappa)
    return _integrate(kind, density, float(kappa), float(refinement)), float(expected)


@kernel
def _integrate(kind: Kind, density: Density, kappa: float, refinement: float) -> float:
    """∫ U survival^(U − 1) × (flux through the upper bound) dt, step by step."""
    upward, waiting, waited = 0.0, 1.0, 0.0
    while waiting > STILL_WAITING:
        step = silence.step_length(kind, density, refinement, waited)
        velocity = silence.velocity(kind, density, step)
        floor = -1 - kind.social_information
        mass = masses(density, kappa, density.lower, density.upper)[0]
        for node in range(ORDER):
            u = (1 + NODES[node]) / 2  # t = step × u² removes the flux's 1/√t at the start
            absorbed, flux, _ = departures(density, kappa, step * u * u, floor, velocity)
            others = math.pow(1 - absorbed / mass, kind.undecided - 1.0)
            upward += waiting * kind.undecided * others * flux / mass * step * u * WEIGHTS[node]
        absorbed = departures(density, kappa, step, floor, velocity)[0]
        waiting *= math.pow(1 - absorbed / mass, float(kind.undecided))
        diffuse(density, kappa, step, floor, -velocity * step)
        kind.social_information += velocity * step
        waited += step
    return upward
