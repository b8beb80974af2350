"""Private beliefs at the first reset, drawn for an engine that has no agents."""

import math

import numpy as np

from decision_waves.compiler import kernel
from decision_waves.density.diffusion import diffuse
from decision_waves.density.mesh import Density, as_sources, height, start_at
from decision_waves.engines.state import Event, Kind
from decision_waves.records import Floats, Records

# p+ is log-concave and at most 0.23 deviations from a node, so it tops them by under 3%.
HEADROOM = 1.1


@kernel
def draw_beliefs(
    resets: Records[Event],
    kinds: Records[Kind],
    density: Density,
    rng: np.random.Generator,
    beliefs: Floats,
) -> None:
    """Fill `beliefs` with a draw from p+ for each agent that these events leave undecided."""
    row = 0
    for index in range(len(resets)):
        reset = resets[index]
        kappa, pace = kinds[reset.kind].kappa, kinds[reset.kind].pace
        start_at(density, 0.0)
        diffuse(density, kappa, reset.time * pace, -1.0, 0.0)
        lower, upper = max(reset.lower, density.lower), min(reset.upper, density.upper)
        peak = max(height(density, kappa, lower), height(density, kappa, upper))
        for source in range(as_sources(density, lower, upper, math.inf)):
            peak = max(peak, height(density, kappa, density.source_at[source]))
        for _ in range(reset.undecided):
            while True:  # rejection sampling
                beliefs[row] = lower + (upper - lower) * rng.random()
                if rng.random() * HEADROOM * peak <= height(density, kappa, beliefs[row]):
                    break
            row += 1
