"""Values for the claims that need no simulation, in units of θ and θ²/D."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from decision_waves.claims.evidence import TAIL, Value, Values, counts
from decision_waves.claims.statements import PAPER_GROUPS, PAPER_LONE_AGENTS
from decision_waves.expected_values.first_times import first_times
from decision_waves.expected_values.round_zero import ends_of_round_zero
from decision_waves.illustrations.worked_example import TIME, table1, table2
from decision_waves.model import theory
from decision_waves.statistics.wave_one import SLOW

LEVELS = np.array([0.5, TAIL, 1 - TAIL])  # the median, then a 99% range
VISIBLE, GRID = 0.01, 0.005


def closed_forms(kappa: float, sizes: Iterable[int]) -> Values:
    """The values that the claims need and that follow from formulas, for a model of this κ."""
    constants = _example(kappa) | _series(kappa) | _pool(kappa)
    constants |= {
        "half": Value(0.5),
        "lone_mean_time": Value(math.tanh(kappa / 2) / kappa),
        "accuracy_in_the_limit": Value(_limit(kappa)),
    }
    values: Values = {(name, None): value for name, value in constants.items()}
    for size in sizes:
        values |= {(name, size): value for name, value in _first_decision(kappa, size).items()}
    return values


def _limit(kappa: float) -> float:
    """Accuracy in huge groups, extrapolated to a first decision at T = 0. Its excess goes as √T."""
    roots, accuracies = [], []
    for size in (10**5, 10**6, 10**7):
        ends = ends_of_round_zero(kappa, size, 96, 1e-5)
        roots.append(ends["probability"] @ np.sqrt(ends["time"]))
        accuracies.append(ends["probability"] @ ends["round0_correct"] / size)
    return float(np.polyfit(roots, accuracies, 1)[1])


def _example(kappa: float) -> dict[str, Value]:
    beliefs, outcomes = table1().set_index(["series", "x"]).value, table2()
    overriding = outcomes[outcomes.value == -outcomes.x]
    grid = np.arange(0, 1, GRID)
    plus, minus = (theory.image_density(k, TIME, grid, 6).sum() for k in (kappa, -kappa))
    values = {
        "example_evidence": theory.evidence(kappa, TIME, 0, 1),
        "example_evidence_on_a_grid": math.log(plus / minus) / kappa,
        "example_green_wave1": beliefs["Green", 1],
        "example_pink_wave1": beliefs["Pink", 1],
        "example_pink_wave2": beliefs["Pink", 2],
        "overriding_after_right": (overriding.x > 0).sum(),
        "overriding_after_wrong": (overriding.x < 0).sum(),
    }
    return {name: Value(float(value)) for name, value in values.items()}


def _series(kappa: float) -> dict[str, Value]:
    """Values that show how the paper's sixth-order series fails."""
    times, beliefs = np.arange(2, 6, 0.01), np.linspace(-1, 1, 41)
    densities = np.array([theory.image_density(kappa, time, beliefs, 6) for time in times])
    visible = np.abs(densities[:, -1]) > VISIBLE * densities.max(axis=1)
    return {
        "sixth_order_at_threshold": Value(float(theory.image_density(kappa, SLOW, 1.0, 6))),
        "sixth_order_lasts": Value(times[visible.argmax()]),
    }


def _pool(kappa: float) -> dict[str, Value]:
    """The extremes of the paper's lone agents, whose distributions are far from normal."""
    agents = PAPER_LONE_AGENTS
    slow = float(np.exp(-theory.hazard(kappa, [SLOW]))[0])
    fewest, most = counts(slow * agents)
    hazards = np.geomspace(1e-9, 1, 400)
    fastest_of = math.log(2) / np.interp(0.2, _evidence(kappa, hazards), hazards)
    return {
        "lone_slow": Value(slow, quantiles=(fewest / agents, most / agents)),
        "lone_slowest": _skewed(theory.time_at_hazard(kappa, -np.log(1 - LEVELS ** (1 / agents)))),
        "fastest_evidence": _skewed(_evidence(kappa, -np.log1p(-LEVELS) / agents)),
        "pool_for_a_fifth": Value(float(f"{fastest_of:.2g}")),
    }


def _first_decision(kappa: float, size: int) -> dict[str, Value]:
    """c at the median first decision, and p+ at the first decision."""
    # A study's groups share one pool, whose own sampling error grows with their size.
    share_error = math.sqrt(0.25 / PAPER_GROUPS * (1 + size * PAPER_GROUPS / PAPER_LONE_AGENTS))
    c, low, high = _evidence(kappa, -np.log(0.5 + share_error * np.array([0, 1, -1])) / size)
    times, weights = first_times(kappa, size, 96)
    edges = np.linspace(-1, 1, 101)
    masses = theory.mass(kappa, times[:, None], edges[:-1], edges[1:])
    density, middles = weights @ (masses / masses.sum(axis=1, keepdims=True)), edges[1:] - 0.01
    return {
        "median_evidence": Value(c, study_error=(high - low) / 2),
        "undermining_majority": Value(math.floor(1 / c)),
        "overwhelming_majority": Value(math.ceil(2 / c)),
        "private_mean": Value(density @ middles),
        "private_far_negative": Value(density[middles < -0.5].sum()),
    }


def _evidence(kappa: float, hazards: ArrayLike) -> NDArray:
    return theory.evidence(kappa, theory.time_at_hazard(kappa, hazards), 0, 1)


def _skewed(at_levels: NDArray) -> Value:
    median, low, high = map(float, at_levels)
    return Value(median, quantiles=(low, high))
