"""The public density moves on between two absorbing bounds, by the method of images."""

import math

import numpy as np

from decision_waves.compiler import compiled, inlined, vectorised
from decision_waves.density.mesh import (
    MAX_PANELS,
    NODES,
    ORDER,
    Density,
    as_sources,
    reach,
    total,
)
from decision_waves.density.special import exp

PANEL_WIDTH = 4.8  # standard deviations over which a panel follows a blurred jump to 1e-6
TILT_WIDTH = 12.0  # the most that κx may vary on a panel, or errors in q would be magnified
SETTLED = 3.0  # after this long between two bounds, the shape of q changes by under 1e-9
FIT = np.linalg.inv(np.vander(NODES, increasing=True)).T.copy()  # values at nodes -> coefficients


@compiled
def diffuse(density: Density, kappa: float, duration: float, floor: float, shift: float) -> None:
    """Advance q by `duration` between the bounds `floor` and `floor` + 2.

    Both bounds move steadily by `shift` meanwhile, which is zero in the paper's model.
    """
    for jump in range(density.jumps):
        density.jump_age[jump] += duration
    last = density.jumps - 1
    spread_since_cut = reach(kappa, density.jump_age[last])
    lower = max(floor + shift, density.jump_at[last - 1] - spread_since_cut)
    upper = min(floor + shift + 2, density.jump_at[last] + spread_since_cut)
    _move_onto_mesh(
        density, _plan_mesh(density, kappa, lower, upper), kappa, duration, floor, shift
    )


@compiled
def diffuse_evenly(
    density: Density, kappa: float, duration: float, floor: float, age: float
) -> None:
    """Advance q between still bounds, onto panels of one width. `age` is the time now.

    This suits a density that is cut at every look, which leaves too many jumps to keep track of.
    """
    duration = min(duration, SETTLED)
    lower = max(floor, density.lower - reach(kappa, duration))
    upper = min(floor + 2, density.upper + reach(kappa, duration))
    # Early on, q falls like exp(−x / 2 age) at a bound, and large groups feel that tail.
    width = min(PANEL_WIDTH * math.sqrt(2 * duration), TILT_WIDTH / max(kappa, 1 / (2 * age)))
    panels = math.ceil((upper - lower) / width)
    for edge in range(panels + 1):
        density.next_edges[edge] = lower + (upper - lower) * edge / panels
    density.jumps = 0
    _move_onto_mesh(density, panels, kappa, duration, floor, 0.0)


@compiled
def _move_onto_mesh(
    density: Density, panels: int, kappa: float, duration: float, floor: float, shift: float
) -> None:
    """Replace q by what it becomes in `duration`, on the panels of `next_edges`."""
    spread, radius = math.sqrt(2 * duration), reach(kappa, duration)
    sources, covered = 0, -math.inf
    for panel in range(panels):
        left, right = density.next_edges[panel], density.next_edges[panel + 1]
        if density.panels == 0:
            _arrivals_from_point(density, panel, duration, radius, floor, shift)
            continue
        for node in range(ORDER):
            belief = left + (right - left) * (1 + NODES[node]) / 2
            if belief + radius > covered and covered < density.upper:
                covered = belief + radius + 3.9 * spread  # a margin, for the next nodes to share
                sources = as_sources(density, belief - radius, covered, spread)
            value = _arrivals(density, sources, belief, duration, radius, floor, shift)
            density.next_values[panel, node] = value
    _adopt_mesh(density, panels)
    density.lower, density.upper = density.edges[0], density.edges[panels]


@compiled
def _plan_mesh(density: Density, kappa: float, lower: float, upper: float) -> int:
    """Lay panels on (lower, upper), narrow only within reach of a recent jump."""
    panels, left = 0, lower
    density.next_edges[0] = lower
    while left < upper:
        right = min(upper, left + TILT_WIDTH / kappa)
        for jump in range(density.jumps):
            at, age = density.jump_at[jump], density.jump_age[jump]
            radius = reach(kappa, age)
            if left < at + radius:
                right = min(right, max(at - radius, left + PANEL_WIDTH * math.sqrt(2 * age)))
        if panels == MAX_PANELS:
            raise RuntimeError("the density needs more than MAX_PANELS panels")
        panels += 1
        density.next_edges[panels] = left = right
    return panels


@vectorised
def _arrivals(
    density: Density,
    sources: int,
    belief: float,
    duration: float,
    radius: float,
    floor: float,
    shift: float,
) -> float:
    """The density that the point sources send to `belief` without touching a bound.

    Summing over the reflections of the target equals summing over the images of each source.
    """
    if sources == 0:
        return 0.0
    first, last = density.source_at[0], density.source_at[sources - 1]
    target, rate = belief - shift, -1 / (4 * duration)  # the target, seen from the moving bounds
    radius += abs(shift)
    arrived = 0.0
    reflections = int(radius / 2) + 1
    for n in range(-reflections, reflections + 1):
        image = _image(target, floor, n)
        if first - radius < image < last + radius:
            for source in range(sources):
                share = _gaussian(density.source_at[source], target, image, shift, rate)
                density.terms[0, source] = density.source_mass[source] * share
            arrived += (1 - 2 * (n & 1)) * total(density, 0, sources)
    return arrived


@vectorised
def _arrivals_from_point(
    density: Density, panel: int, duration: float, radius: float, floor: float, shift: float
) -> None:
    """The density that one point sends to a whole panel's nodes, in a loop for SIMD."""
    left, right, at = density.next_edges[panel], density.next_edges[panel + 1], density.lower
    rate, radius = -1 / (4 * duration), radius + abs(shift)
    reflections = int(radius / 2) + 1
    for node in range(ORDER):
        density.next_values[panel, node] = 0.0
    for n in range(-reflections, reflections + 1):
        for node in range(ORDER):
            target = left + (right - left) * (1 + NODES[node]) / 2 - shift
            image = _image(target, floor, n)
            sign = (1.0 - 2 * (n & 1)) * (abs(image - at) < radius)
            density.next_values[panel, node] += sign * _gaussian(at, target, image, shift, rate)


@inlined
@vectorised
def _image(target: float, floor: float, n: int) -> float:
    return 2 * floor + 2 * n + 2 - target if n & 1 else target + 2 * n


@inlined
@vectorised
def _gaussian(at: float, target: float, image: float, shift: float, rate: float) -> float:
    return exp(rate * ((image - at) * (image - at) + shift * (2 * (target - at) + shift)))


@vectorised
def _adopt_mesh(density: Density, panels: int) -> None:
    """Turn the values at the new mesh's nodes into q's polynomials, scaled to a peak of 1."""
    peak = 0.0
    for panel in range(panels):
        for node in range(ORDER):
            peak = max(peak, density.next_values[panel, node])
    density.panels = panels
    for edge in range(panels + 1):
        density.edges[edge] = density.next_edges[edge]
    for panel in range(panels):
        for power in range(ORDER):
            density.coefficients[panel, power] = 0.0
        for node in range(ORDER):
            value = density.next_values[panel, node] * (1 / peak)
            for power in range(ORDER):
                density.coefficients[panel, power] += FIT[node, power] * value
