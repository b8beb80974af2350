"""The public density of an undecided agent's private belief, and the evidence of an interval.

One driftless density q stands for both worlds: p± ∝ q(x) exp(±κx/2). It is held as a
polynomial on each of a few panels, or as a single point before the first decision.
"""

import math
from typing import Annotated

import numpy as np

from decision_waves.compiler import compiled, inlined, vectorised
from decision_waves.density.special import exp
from decision_waves.records import Floats, records

ORDER = 16
NODES, WEIGHTS = np.polynomial.legendre.leggauss(ORDER)
MAX_PANELS = 256
MAX_JUMPS = 128
MAX_PIECES = 32
MAX_SOURCES = ORDER * (MAX_PANELS + 2 * MAX_PIECES)
# The same rule on (0, 2), (2, 4), ...: for a panel that is cut into pieces.
TILED_NODES = np.add.outer(2 * np.arange(MAX_PIECES) + 1, NODES).ravel()
TILED_WEIGHTS = np.tile(WEIGHTS, MAX_PIECES)

REACH = 7.0  # standard deviations, beyond which a Gaussian holds about 1e-12 of its mass
QUADRATURE_WIDTH = 6.0  # standard deviations over which ORDER nodes integrate one to 1e-10


class Density:
    """The driftless public density q, and the scratch space for working on it."""

    lower: float  # q is zero outside (lower, upper)
    upper: float
    symmetric: int  # true until the first reset
    panels: int  # zero for a point
    edges: Annotated[Floats, ("f8", MAX_PANELS + 1)]
    coefficients: Annotated[Floats, ("f8", (MAX_PANELS, ORDER))]  # of powers of u, from -1 to 1
    # Where q once jumped and how long ago: the mesh must be fine there. The last two are the ends
    # of the latest cut.
    jumps: int
    jump_at: Annotated[Floats, ("f8", MAX_JUMPS)]
    jump_age: Annotated[Floats, ("f8", MAX_JUMPS)]
    # Part of q as point sources, and the next mesh while it is being built.
    source_at: Annotated[Floats, ("f8", MAX_SOURCES)]
    source_mass: Annotated[Floats, ("f8", MAX_SOURCES)]
    terms: Annotated[Floats, ("f8", (2, MAX_SOURCES))]  # one for each source, in two sums
    next_edges: Annotated[Floats, ("f8", MAX_PANELS + 1)]
    next_values: Annotated[Floats, ("f8", (MAX_PANELS, ORDER))]


def new_density() -> Density:
    """A density with all its mass at a belief of zero, where every agent starts."""
    density = records(Density, 1)[0]
    start_at(density, 0.0)
    return density


@compiled
def start_at(density: Density, belief: float) -> None:
    """Put all the mass at one point."""
    density.lower = density.upper = belief
    density.symmetric = belief == 0
    density.panels = 0
    density.jumps = 2
    for jump in range(2):
        density.jump_at[jump] = belief
        density.jump_age[jump] = 0.0


@compiled
def reach(drift: float, duration: float) -> float:
    """How far a belief can move in `duration`."""
    return REACH * math.sqrt(2 * duration) + abs(drift) * duration


@inlined
@vectorised
def polynomial(density: Density, panel: int) -> tuple[float, float, tuple[float, ...]]:
    """A panel's centre, scale and coefficients. As a tuple, they can stay in registers."""
    left, right, c = density.edges[panel], density.edges[panel + 1], density.coefficients[panel]
    low = (c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7])
    high = (c[8], c[9], c[10], c[11], c[12], c[13], c[14], c[15])
    return (left + right) / 2, 2 / (right - left), low + high


@inlined
@vectorised
def evaluate(piece: tuple[float, float, tuple[float, ...]], belief: float) -> float:
    """q at a belief, from the `polynomial` of its panel."""
    centre, scale, c = piece
    u = (belief - centre) * scale
    # Horner's rule, written out: as a loop it would not be unrolled, and its caller not vectorised.
    value = c[11] + u * (c[12] + u * (c[13] + u * (c[14] + u * c[15])))
    value = c[5] + u * (c[6] + u * (c[7] + u * (c[8] + u * (c[9] + u * (c[10] + u * value)))))
    return c[0] + u * (c[1] + u * (c[2] + u * (c[3] + u * (c[4] + u * value))))


@compiled
def height(density: Density, kappa: float, belief: float) -> float:
    """p+ at a belief between q's ends, up to the factor of `masses`. Pass −κ for p−."""
    panel = 0
    while panel < density.panels - 1 and belief > density.edges[panel + 1]:
        panel += 1
    return max(0.0, evaluate(polynomial(density, panel), belief)) * math.exp(kappa * belief / 2)


@vectorised
def as_sources(density: Density, lower: float, upper: float, spread: float) -> int:
    """Write q on (lower, upper) as point sources, and return how many there are.

    They are quadrature nodes, close enough to integrate a Gaussian of deviation `spread`.
    """
    if density.panels == 0:
        density.source_at[0] = density.lower
        density.source_mass[0] = 1.0
        return 1 if lower <= density.lower <= upper else 0
    lower, upper = max(lower, density.lower), min(upper, density.upper)
    count = 0
    for panel in range(density.panels):
        left, right = max(lower, density.edges[panel]), min(upper, density.edges[panel + 1])
        if left >= right:
            continue
        pieces = int((right - left) / (QUADRATURE_WIDTH * spread)) + 1
        if pieces > MAX_PIECES or count + pieces * ORDER > MAX_SOURCES:
            raise RuntimeError("the density needs too many quadrature nodes")
        half, q = (right - left) / (2 * pieces), polynomial(density, panel)
        # Unsigned indices need no test for being negative, which would keep this loop from SIMD.
        for node in range(np.uint64(pieces * ORDER)):
            belief, source = left + half * TILED_NODES[node], np.uint64(count) + node
            density.source_at[source] = belief
            density.source_mass[source] = half * TILED_WEIGHTS[node] * evaluate(q, belief)
        count += pieces * ORDER
    return count


@inlined
@vectorised
def total(density: Density, row: int, sources: int) -> float:
    """The sum of a row of `terms`, in a fixed order. There is one source, or a multiple of four."""
    if sources == 1:
        return density.terms[row, 0]
    a = b = c = d = 0.0  # apart, so that no addition waits for the one before
    for quad in range(sources >> 2):
        a += density.terms[row, 4 * quad]
        b += density.terms[row, 4 * quad + 1]
        c += density.terms[row, 4 * quad + 2]
        d += density.terms[row, 4 * quad + 3]
    return (a + b) + (c + d)


@vectorised
def masses(density: Density, kappa: float, lower: float, upper: float) -> tuple[float, float]:
    """The integrals of p+ and p− over an interval, up to a factor that all intervals share."""
    # Mirror images are computed alike, so that a tie in wave 1 cancels to the last bit.
    mirrored = density.symmetric and lower + upper < 0
    if mirrored:
        lower, upper = -upper, -lower
    sources = as_sources(density, lower, upper, math.inf)
    for source in range(sources):
        tilt = exp(kappa * density.source_at[source] / 2)
        density.terms[0, source] = density.source_mass[source] * tilt
        density.terms[1, source] = density.source_mass[source] / tilt
    plus, minus = max(total(density, 0, sources), 0.0), max(total(density, 1, sources), 0.0)
    return (minus, plus) if mirrored else (plus, minus)


@compiled
def weigh(density: Density, kappa: float, lower: float, upper: float) -> tuple[float, float]:
    """An interval's mass under p+, and its evidence L = ln(∫p+ / ∫p−) / κ."""
    plus, minus = masses(density, kappa, lower, upper)
    return plus if minus > 0 else 0.0, evidence_of(plus, minus, kappa, lower, upper)


@inlined
def evidence_of(plus: float, minus: float, kappa: float, lower: float, upper: float) -> float:
    """The evidence of an outcome with these masses, whose beliefs lie from `lower` to `upper`."""
    if plus <= 0 or minus <= 0:  # out of reach: only stepped agents can stray here
        return (lower + upper) / 2
    return min(max((math.log(plus) - math.log(minus)) / kappa, lower), upper)


@compiled
def cut(density: Density, kappa: float, lower: float, upper: float) -> None:
    """Keep only the part of q on (lower, upper), as a reset does."""
    mass, evidence = weigh(density, kappa, lower, upper)
    if mass == 0:
        start_at(density, evidence)
        return
    density.lower, density.upper = max(lower, density.lower), min(upper, density.upper)
    density.symmetric = False
    kept = 0
    for jump in range(density.jumps):
        at, age = density.jump_at[jump], density.jump_age[jump]
        if lower - reach(kappa, age) < at < upper + reach(kappa, age):
            density.jump_at[kept], density.jump_age[kept] = at, age
            kept += 1
    if kept + 2 > MAX_JUMPS:
        raise RuntimeError("the density has more than MAX_JUMPS jumps")
    density.jump_at[kept], density.jump_at[kept + 1] = density.lower, density.upper
    density.jump_age[kept] = density.jump_age[kept + 1] = 0.0
    density.jumps = kept + 2
