"""When, and through which bound, an agent drawn from the public density leaves."""

import math

from decision_waves.compiler import compiled, vectorised
from decision_waves.density.mesh import REACH, Density, as_sources, reach, total
from decision_waves.density.special import erfcx, exp

SHORTEST, LONGEST = 1e-22, 20.0  # durations; below the first, doubles cannot resolve the blur
TOLERANCE = 1e-6  # on Newton's last step in ln(duration); the error left is about its square


@vectorised
def departures(
    density: Density, kappa: float, duration: float, floor: float, velocity: float
) -> tuple[float, float, float]:
    """The mass absorbed within `duration`, and the final flux at the upper and lower bound.

    Pass +κ for p+ and −κ for p−. Social information that grows at `velocity` adds to the drift.
    """
    absorbed = upward = downward = 0.0
    spread, scale = math.sqrt(2 * duration), 1 / math.sqrt(4 * duration)
    for side in range(-1, 2, 2):
        bound, drift = floor + 1 + side, side * (kappa + velocity)
        radius, speed = reach(drift, duration), abs(drift)
        sources = as_sources(density, bound - radius, bound + radius, spread)
        # A source at a gap from the bound has images at gap, 4 − gap, 4 + gap, 8 − gap, ...
        # Each adds or takes away an inverse Gaussian distribution of passage times.
        flux = 0.0
        for n in range(int(min(radius, 2 + REACH * spread) / 2) + 1):
            sign, offset = (-1.0, 2.0 * n + 2) if n & 1 else (1.0, 2.0 * n)
            for source in range(sources):
                at, weight = density.source_at[source], sign * density.source_mass[source]
                gap = abs(bound - at)
                distance = offset + sign * gap
                near = (distance - speed * duration) * scale
                far = (distance + speed * duration) * scale
                exponent = (kappa * at + drift * gap - speed * distance) / 2
                gaussian = weight * exp(exponent - near * near)
                tails = (1 - 2 * (near < 0)) * erfcx(abs(near)) + erfcx(far)
                density.terms[0, source] = gaussian * tails / 2 + weight * exp(exponent) * (
                    near < 0
                )
                density.terms[1, source] = gaussian * distance
            absorbed += total(density, 0, sources)
            flux += total(density, 1, sources)
        flux *= scale / (math.sqrt(math.pi) * duration)
        upward, downward = (flux, downward) if side > 0 else (upward, flux)
    return absorbed, upward, downward


@compiled
def clearance(density: Density, floor: float) -> float:
    """The distance from q to the nearer bound."""
    return max(0.0, min(density.lower - floor, floor + 2 - density.upper))


@compiled
def passage_time(
    density: Density,
    kappa: float,
    mass: float,
    hazard: float,
    floor: float,
    velocity: float,
    limit: float,
) -> tuple[float, float]:
    """The duration at which −ln(survival) reaches `hazard`, and the chance of H+ just then.

    `mass` is the integral of p+. If `limit` comes first, the duration is infinite.
    """
    # Newton's method in ln(hazard) against ln(duration), inside a shrinking bracket.
    low, high = math.log(SHORTEST), math.log(min(limit, LONGEST))
    width = density.upper - density.lower
    guess = clearance(density, floor) / math.sqrt(1 + 2 * math.log1p(1 / hazard)) + width * hazard
    log_time = high if limit < math.inf else min(max(math.log(guess * guess / 2), low), -1.0)
    while True:
        duration = math.exp(log_time)
        absorbed, upward, downward = departures(density, kappa, duration, floor, velocity)
        lost, flux = absorbed / mass, (upward + downward) / mass
        reached = -math.log1p(-lost) if lost < 1 else math.inf
        if reached >= hazard:
            high = log_time
        elif limit < math.inf and log_time == math.log(limit):
            return math.inf, 0.0
        else:
            low = log_time
        step = 2.0 if reached < hazard else -2.0
        if 0 < lost < 1 and flux > 0:
            newton = math.log(hazard / reached) * reached * (1 - lost) / (duration * flux)
            step = min(max(newton, -3.0), 3.0)
        if abs(step) > TOLERANCE and not low < log_time + step < high:
            step = (low + high) / 2 - log_time
        log_time += step
        if not abs(step) > TOLERANCE:
            return math.exp(log_time), upward / (upward + downward)
