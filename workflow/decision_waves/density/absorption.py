"""How much of the public density one bound absorbs in a given time, and how soon on average."""

import math
from typing import NamedTuple

from decision_waves.compiler import compiled
from decision_waves.density.mesh import REACH, Density, as_sources, reach
from decision_waves.density.passage import LONGEST
from decision_waves.density.special import erfcx

HALVINGS = 24  # which place a time to 1e-7 of its spell


class Absorbed(NamedTuple):
    """What a bound takes in a spell. The masses are on the scale of `masses` before the spell."""

    plus: float
    minus: float
    mean_wait: float  # from the start of the spell; it is the same under p+ and p−
    bound: float
    start: float  # of the spell, on the density's own clock


@compiled
def absorbed(density: Density, kappa: float, bound: float, start: float, end: float) -> Absorbed:
    """What `bound` absorbs from the time `start` to `end`. The other bound is 2 away."""
    early_mass, early_time = _absorbed_by(density, kappa, bound, start)
    late_mass, late_time = _absorbed_by(density, kappa, bound, min(end, LONGEST))
    mass = late_mass - early_mass
    if mass <= 0:
        return Absorbed(0.0, 0.0, 0.0, bound, start)
    mean_time = min(max((late_time - early_time) / mass, start), end)
    tilt = math.exp(kappa * bound / 2)
    return Absorbed(mass * tilt, mass / tilt, mean_time - start, bound, start)


@compiled
def wait_for_share(
    density: Density, kappa: float, taken: Absorbed, spell: float, share: float
) -> float:
    """How far into a spell a bound has absorbed this share of all that it takes in the spell."""
    before = _absorbed_by(density, kappa, taken.bound, taken.start)[0]
    wanted = before + share * taken.plus / math.exp(kappa * taken.bound / 2)
    # Bisection on the root of the wait, since the mass can grow as that root at first.
    root, step = 0.0, math.sqrt(min(spell, LONGEST))
    for _ in range(HALVINGS):
        step /= 2
        if _absorbed_by(density, kappa, taken.bound, taken.start + (root + step) ** 2)[0] < wanted:
            root += step
    return (root + step / 2) ** 2


@compiled
def _absorbed_by(density: Density, kappa: float, bound: float, time: float) -> tuple[float, float]:
    """The integrals of the flux and of t × flux up to `time`, without the factor exp(±κ bound/2).

    Each image of a source adds or takes away an inverse Gaussian distribution of passage times.
    That distribution is a sum of two terms, and its partial mean a multiple of their difference.
    """
    if time <= 0:
        return 0.0, 0.0
    spread, radius, scale = math.sqrt(2 * time), reach(kappa, time), 1 / math.sqrt(4 * time)
    sources = as_sources(density, bound - radius, bound + radius, spread)
    mass = moment = 0.0
    for n in range(int(min(radius, 2 + REACH * spread) / 2) + 1):
        sign, offset = (-1.0, 2.0 * n + 2) if n & 1 else (1.0, 2.0 * n)
        for source in range(sources):
            distance = offset + sign * abs(bound - density.source_at[source])
            near, far = (distance - kappa * time) * scale, (distance + kappa * time) * scale
            weight = sign * density.source_mass[source] * math.exp(-kappa * distance / 2) / 2
            direct, reflected = math.erfc(near), math.exp(-near * near) * erfcx(far)
            mass += weight * (direct + reflected)
            moment += weight * (direct - reflected) * distance / kappa
    return mass, moment
