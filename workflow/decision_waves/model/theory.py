"""Closed forms for round 0, where every belief starts at zero. They take arrays.

Pass +κ for p+ and −κ for p−. Nothing here uses the engines' mesh, so each checks the other.
"""

import functools
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtr

# Images before this time and sine modes after it: with these terms, both are good to 1e-14.
CROSSOVER, IMAGES, MODES = 0.35, 3, (1, 3, 5, 7)


def image_density(kappa: float, time: float, belief: ArrayLike, order: int) -> NDArray:
    """The density from the images up to `order` (supplement, section II)."""
    x = np.asarray(belief, float)
    terms = [
        (-1.0) ** n * np.exp(n * kappa - (x - kappa * time - 2 * n) ** 2 / (4 * time))
        for n in range(-order, order + 1)
    ]
    return np.sum(terms, axis=0) / np.sqrt(4 * np.pi * time)


def mass(kappa: float, time: ArrayLike, lower: ArrayLike, upper: ArrayLike) -> NDArray:
    """The probability that an agent is undecided at `time`, with a belief in (lower, upper)."""
    t, a, b = np.broadcast_arrays(*(np.asarray(v, float) for v in (time, lower, upper)))
    result, early = np.zeros(t.shape), t < CROSSOVER
    for n in range(-IMAGES, IMAGES + 1):
        # Beside the source's own term, this image's is at most exp((|n| − n²)/t).
        if (near := early & (n * n - abs(n) < 33 * t)).any():
            result[near] += _image_mass(kappa, t[near], a[near], b[near], n)
    if (late := ~early).any():
        result[late] = sum(_mode_mass(kappa, t[late], a[late], b[late], n) for n in MODES)
    return result


def evidence(kappa: float, time: ArrayLike, lower: ArrayLike, upper: ArrayLike) -> NDArray:
    """The evidence L of an interval. The paper's c(T) is that of (0, 1)."""
    return weigh(kappa, time, lower, upper)[1]


def weigh(
    kappa: float, time: ArrayLike, lower: ArrayLike, upper: ArrayLike
) -> tuple[NDArray, NDArray]:
    """An interval's mass under p+, and its evidence."""
    t, a, b = np.broadcast_arrays(time, lower, upper)
    # p− is p+ mirrored. Computing it so makes mirrored intervals' evidence cancel exactly.
    plus, minus = np.maximum(mass(kappa, t, [a, -b], [b, -a]), np.finfo(float).tiny)
    return plus, np.clip((np.log(plus) - np.log(minus)) / kappa, a, b)


def hazard(kappa: float, time: ArrayLike) -> NDArray:
    """−ln(survival) of a lone agent, with full relative precision in both tails."""
    t = np.asarray(time, float)
    survival = mass(kappa, t, -1, 1)
    # 1 − survival without the subtraction: the source's tails, less its images inside.
    absorbed = _image_mass(kappa, t, 1, np.inf, 0) + _image_mass(kappa, t, -np.inf, -1, 0)
    absorbed -= sum(_image_mass(kappa, t, -1, 1, n) for n in range(-IMAGES, IMAGES + 1) if n)
    early = (survival > 0.5) & (t < CROSSOVER)
    return np.where(early, -np.log1p(-np.minimum(absorbed, 0.6)), -np.log(survival))


def decided_by(kappa: float, time: float) -> float:
    """The probability F that a lone agent has decided by `time`."""
    return float(-np.expm1(-hazard(kappa, min(time, _latest(kappa)))))


def time_at_hazard(kappa: float, target: ArrayLike) -> NDArray:
    """The time at which a lone agent's −ln(survival) reaches a target from 1e-30 to 60."""
    log_times, log_hazards = _hazard_table(kappa)
    wanted = np.log(target)
    log_time = np.interp(wanted, log_hazards, log_times)
    slope = np.interp(wanted, log_hazards, np.gradient(log_hazards, log_times))
    for _ in range(2):  # each step gains five digits
        log_time += (wanted - np.log(hazard(kappa, np.exp(log_time)))) / slope
    return np.exp(log_time)


@functools.lru_cache(maxsize=64)
def _hazard_table(kappa: float) -> tuple[NDArray, NDArray]:
    log_times = np.linspace(np.log(2e-3), np.log(_latest(kappa)), 2000)
    return log_times, np.log(hazard(kappa, np.exp(log_times)))


def _latest(kappa: float) -> float:
    """A time by which all but about e^−80 of lone agents have decided."""
    return 80 / (np.pi**2 / 4 + kappa**2 / 4) + 0.1


def _image_mass(kappa: float, t: NDArray, lower: Any, upper: Any, n: int) -> NDArray:
    centre, spread = kappa * t + 2 * n, np.sqrt(2 * t)
    a, b = (lower - centre) / spread, (upper - centre) / spread
    side = np.where(a > 0, -1.0, 1.0)  # subtract in the tail, where ndtr keeps its precision
    return (-1.0) ** n * np.exp(n * kappa) * side * (ndtr(side * b) - ndtr(side * a))


def _mode_mass(kappa: float, t: NDArray, lower: NDArray, upper: NDArray, n: int) -> NDArray:
    tilt, wave = kappa / 2, n * np.pi / 2
    rate = tilt**2 + wave**2

    def antiderivative(x: NDArray) -> NDArray:
        return np.exp(tilt * x - rate * t) * (tilt * np.cos(wave * x) + wave * np.sin(wave * x))

    return (antiderivative(upper) - antiderivative(lower)) / rate
