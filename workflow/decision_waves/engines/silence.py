"""The rational rule: social information that runs on while nobody decides.

S(t) = S(0) + (U − 1)(L(t) − L(0)), where L(t) is the evidence of having stayed between bounds
that themselves move with S. S is taken as linear within each step, for which images are exact.
"""

import math

from decision_waves.compiler import compiled
from decision_waves.density.mesh import Density, masses
from decision_waves.density.passage import clearance, departures
from decision_waves.engines.state import Kind

# S starts off like √t, so steps grow in proportion to the time since the reset.
FIRST_STEP, GROWTH, LONGEST_STEP = 1e-7, 0.4, 0.02
FARTHEST = 10.0  # standard deviations that the bounds may move in one step
TOLERANCE = 1e-7  # on that move, in standard deviations


@compiled
def step_length(kind: Kind, density: Density, refinement: float, waited: float) -> float:
    """The length of the next step, `waited` after the reset. `refinement` divides them all."""
    longest = LONGEST_STEP / max(1.0, kind.kappa / 2) / refinement
    if waited > 0:
        return min(waited * GROWTH / refinement, longest)
    # Nothing happens before beliefs can reach a bound: six deviations off, almost none has.
    quiet = (clearance(density, -1 - kind.social_information) / 6) ** 2 / 2
    # The more agents watch, the sooner their silence moves the bounds.
    first = FIRST_STEP / (refinement * min(max(1.0, kind.undecided / 10), 1000.0)) ** 2
    return min(max(first, quiet), longest)


@compiled
def velocity(kind: Kind, density: Density, step: float) -> float:
    """dS/dt over the next step, solved for so that S and L agree at its end."""
    kappa = kind.kappa
    plus, minus = masses(density, kappa, density.lower, density.upper)
    floor, spread = -1 - kind.social_information, math.sqrt(2 * step)
    # The feedback is negative, so `excess` rises with the change in S and has one root.
    low, high = -FARTHEST * spread, FARTHEST * spread
    change = previous = previous_excess = 0.0
    for attempt in range(100):
        lost_plus = departures(density, kappa, step, floor, change / step)[0] / plus
        lost_minus = departures(density, -kappa, step, floor, change / step)[0] / minus
        if max(lost_plus, lost_minus) < 1 - 1e-9:
            learnt = (math.log1p(-lost_plus) - math.log1p(-lost_minus)) / kappa
            excess = change - (kind.undecided - 1) * learnt
        else:  # a bound swept up everyone: it went too far
            excess = math.copysign(math.inf, change)
        low, high = (low, change) if excess > 0 else (change, high)
        if abs(excess) < TOLERANCE * spread or high - low < TOLERANCE * spread:
            break
        # The secant method, with bisection when it leaves the bracket.
        slope = (excess - previous_excess) / (change - previous) if attempt else 1.0
        previous, previous_excess = change, excess
        change -= excess / slope
        if not low < change < high or (attempt > 10 and attempt & 1):
            change = (low + high) / 2
    return change / step
