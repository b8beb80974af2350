"""Values that no table holds, sampled from the exact engine, in units of θ and θ²/D."""

import math

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtr

from decision_waves.claims.evidence import Value, Values
from decision_waves.claims.shapes import SIZES
from decision_waves.claims.statements import PAPER_RUNS
from decision_waves.engines.columns import Columns, reset_rows, stacked
from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.model.parameters import Model

PEOPLE_ALONE, PEOPLES_SIZES = 0.74, range(3, 18)  # Tump et al. (2020), as the paper reports it
LITTLE = STRONG = 0.5  # our cut-offs for small social information, and for a strong bias
RELIABLE_KAPPA, RELIABLE_SIZES = 4.0, (2, 100)  # agents who are right 98% of the time alone
MORE_RUNS = 30  # times the paper's
# Passage times are sought in this range. Beyond it they tie, and more images would be needed.
SHORTEST, LONGEST, IMAGES, HALVINGS = 1e-12, 2.0, 4, 20


def sampled(kappa: float, seed: int) -> Values:
    """The values that no table holds. Most are from as many runs as the paper's."""
    values: Values = {}
    for size in SIZES:
        simulation = Simulation(Request(Model(drift=kappa), size, PAPER_RUNS, seed))
        rng = np.random.Generator(np.random.PCG64([seed, size]))
        found = _after_the_reset(simulation, kappa, rng)
        values |= {(name, size): value for name, value in found.items()}
    values["next_tells_little", SIZES[0]] = _tells_little(kappa, SIZES[0], seed)
    like_people = Model(drift=math.log(PEOPLE_ALONE / (1 - PEOPLE_ALONE)))
    for size in PEOPLES_SIZES:
        events = Simulation(Request(like_people, size, PAPER_RUNS, seed)).events
        right = np.bincount(events["run"], events["decided"] * (events["choice"] > 0))
        # The paper's value comes from people, so a simulation's scatter cannot excuse a gap.
        values["accuracy_like_people", size] = _mean(right / size)._replace(study_error=0.0)
    for size in RELIABLE_SIZES:
        request = Request(Model(drift=RELIABLE_KAPPA), size, 1, seed)
        found_reliable = of_uniform_group(request, 1.0, only={"reset_accuracy": 3e-4})
        values["reliable_reset_accuracy", size] = Value(*found_reliable["reset_accuracy"])
    return values


def passage_times(kappa: float, beliefs: NDArray, rng: np.random.Generator) -> NDArray:
    """When agents who start at these beliefs would each reach ±θ, by bisection on survival."""
    levels = rng.random(len(beliefs))
    log_times, step = np.full(len(beliefs), math.log(SHORTEST)), math.log(LONGEST / SHORTEST)
    for _ in range(HALVINGS):
        step /= 2
        log_times += step * (_survival(kappa, beliefs, np.exp(log_times + step)) > levels)
    return np.exp(log_times)


def _survival(kappa: float, start: NDArray, time: NDArray) -> NDArray:
    total, spread = np.zeros(len(start)), np.sqrt(2 * time)
    for n in range(-IMAGES, IMAGES + 1):
        image = 2 * n + (-1) ** n * start
        centre = image + kappa * time
        inside = ndtr((1 - centre) / spread) - ndtr((-1 - centre) / spread)
        total += (-1) ** n * np.exp(kappa * (image - start) / 2) * inside
    return total


def _after_the_reset(
    simulation: Simulation, kappa: float, rng: np.random.Generator
) -> dict[str, Value]:
    """Means over the first resets that leave two or more agents undecided."""
    agents = pd.DataFrame(stacked(simulation.undecided()))
    agents = agents[agents.groupby("run").run.transform("size") > 1]
    beliefs = agents.groupby("run").total_belief
    offset, spread = beliefs.mean().abs(), beliefs.std()
    little = _told_by_next_decision(simulation.events)[offset.index] < LITTLE
    return {
        "shared_offset": _mean(offset),
        "spread_within_group": _mean(spread),
        "offset_beyond_spread": _mean(offset - spread),
        "extreme_decides_next": _mean(_next_is_extreme(agents, kappa, rng)),
        "next_tells_little": _mean(little),
        "next_tells_little_if_biased": _mean(little[offset > STRONG]),
        "next_tells_little_otherwise": _mean(little[offset <= STRONG]),
    }


def _tells_little(kappa: float, size: int, seed: int) -> Value:
    """How often the next choice tells little. Being near our cut-off, it gets more runs."""
    events = Simulation(Request(Model(drift=kappa), size, MORE_RUNS * PAPER_RUNS, seed)).events
    several = events["undecided"][reset_rows(events, 1)] > 1
    found = _mean(_told_by_next_decision(events)[several] < LITTLE)
    return found._replace(study_error=found.error * math.sqrt(MORE_RUNS))


def _told_by_next_decision(events: Columns) -> pd.Series:
    """By run, how far the first decision after the reset moves the others' social information."""
    rows, social = reset_rows(events, 1), events["social_information"]
    return pd.Series(np.abs(social[rows + 1] - social[rows]), events["run"][rows])


def _next_is_extreme(agents: pd.DataFrame, kappa: float, rng: np.random.Generator) -> pd.Series:
    """For each group of three or more, whether its next decider is in the most extreme third.

    An agent on the third's edge counts in part, so that chance alone would give exactly 1/3.
    """
    beliefs, run = agents.total_belief, agents.run
    times = pd.Series(passage_times(kappa, beliefs.to_numpy(), rng), agents.index)
    number = run.groupby(run).transform("size")
    more_extreme = beliefs.abs().groupby(run).rank(ascending=False) - 1
    in_third = (number / 3 - more_extreme).clip(0, 1)
    return in_third[times[number >= 3].groupby(run).idxmin()]


def _mean(per_run: ArrayLike) -> Value:
    values = np.asarray(per_run, float)
    error = float(values.std(ddof=1)) / math.sqrt(len(values))
    return Value(float(values.mean()), error, error)
