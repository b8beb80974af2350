"""Binomial draws from uniform ones. NumPy's own changed in version 2.5, and may change again.

The methods are Kachitvichyanukul and Schmeiser's (Commun. ACM 31, 216, 1988).
"""

import math

import numpy as np

from decision_waves.compiler import compiled


@compiled
def binomial(trials: int, chance: float, rng: np.random.Generator) -> int:
    """Draw the number of successes in some trials that each have this chance."""
    if trials == 0 or chance == 0:
        return 0
    p = min(chance, 1 - chance)
    rarer = _by_inversion(trials, p, rng) if trials * p <= 30 else _by_rejection(trials, p, rng)
    return rarer if chance <= 0.5 else trials - rarer


@compiled
def _by_inversion(n: int, p: float, rng: np.random.Generator) -> int:
    q = 1 - p
    farthest = min(n, n * p + 10 * math.sqrt(n * p * q + 1))
    while True:  # again only if rounding lets the search run past all the mass
        count, mass, rest = 0, math.exp(n * math.log(q)), rng.random()
        while rest > mass and count <= farthest:
            count += 1
            rest -= mass
            mass *= (n - count + 1) * p / (count * q)
        if count <= farthest:
            return count


@compiled
def _by_rejection(n: int, p: float, rng: np.random.Generator) -> int:
    """Draw by BTPE, under a triangle, two parallelograms above it and two exponential tails."""
    q, peak = 1 - p, n * p + p
    mode, triangle = int(peak), math.floor(2.195 * math.sqrt(n * p * q) - 4.6 * q) + 0.5
    middle, rim = mode + 0.5, 0.134 + 20.5 / (15.3 + mode)
    left, right = middle - triangle, middle + triangle
    left_rate, right_rate = (peak - left) / (peak - left * p), (right - peak) / (right * q)
    left_rate, right_rate = left_rate * (1 + left_rate / 2), right_rate * (1 + right_rate / 2)
    body = triangle * (1 + 2 * rim)  # areas, each with those before it
    with_left = body + rim / left_rate
    while True:
        area, height = rng.random() * (with_left + rim / right_rate), rng.random()
        if area <= triangle:
            return math.floor(middle - triangle * height + area)
        if area <= body:
            x = left + (area - triangle) / rim
            height = height * rim + 1 - abs(middle - x) / triangle
        elif area <= with_left:
            x = left + math.log(height) / left_rate
            height *= (area - body) * left_rate
        else:
            x = right - math.log(height) / right_rate
            height *= (area - with_left) * right_rate
        if 0 <= x < n + 1 and 0 < height <= 1 and _lies_under(n, p, mode, int(x), height):
            return int(x)


@compiled
def _lies_under(n: int, p: float, mode: int, count: int, height: float) -> bool:
    """Whether `height` is at most the probability of `count` over that of the mode."""
    q, away = 1 - p, abs(count - mode)
    variance = n * p * q
    if not 20 < away < variance / 2 - 1:
        ratio = 1.0
        for k in range(min(mode, count) + 1, max(mode, count) + 1):
            ratio *= (n + 1 - k) * p / (k * q)
        return height <= (ratio if count > mode else 1 / ratio)
    off_normal = math.log(height) + away * away / (2 * variance)
    doubt = away / variance * ((away * (away / 3 + 0.625) + 1 / 6) / variance + 0.5)
    if abs(off_normal) > doubt:
        return off_normal < 0
    # The published test takes this ratio from Stirling's series, with two slips. This is exact.
    log_ratio = math.lgamma(mode + 1.0) - math.lgamma(count + 1.0)
    log_ratio += math.lgamma(n - mode + 1.0) - math.lgamma(n - count + 1.0)
    return math.log(height) <= log_ratio + (count - mode) * math.log(p / q)
