"""The model's groups at any parameters, drawn from runs that are simulated at a few."""

import functools
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import expit, ndtri

from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.experiment.accounts import Account
from decision_waves.experiment.fit.lone_fit import Agents, LoneFit
from decision_waves.experiment.trials import Groups, Studies, Trials
from decision_waves.model.parameters import Model

# The delays that are simulated, in lone decision times. The first is the paper's model, and at the
# last almost everyone has chosen before seeing anyone.
DELAYS = np.array([0, 0.035, 0.08, 0.16, 0.28, 0.45, 0.7, 1.1, 1.7, 3])
KAPPA_STEP, MOST_KAPPAS = 0.5, 4  # of the values of κ that are simulated
MOST_SIZES = 60  # each takes a second or two to simulate
_LEVELS = (np.arange(1000) + 0.5) / 1000
SHAPES = {  # of movement times, as quantiles with a mean of 0 and a standard deviation of 1
    "normal": ndtri(_LEVELS),
    "uniform": math.sqrt(12) * (_LEVELS - 0.5),
    "exponential": -np.log(_LEVELS) - 1,
}


class Movement(NamedTuple):
    """How movement times vary."""

    spread: float  # their standard deviation
    shape: str = "normal"


class Modelled:
    """Simulated runs for the experiment's group sizes, at DELAYS and around the fitted κ."""

    def __init__(
        self,
        trials: Trials,
        lone: LoneFit,
        seed: int,
        cores: int,
        progress: Callable[[float], object],
    ) -> None:
        self._trials, self._lone, self._kappas = trials, lone, _kappas_around(lone)
        self.runs = {size: _runs_for(size, count) for size, count in trials.counts.items()}
        self._tick, self._played = trials.tick, {}
        cases = list(product(self._kappas.tolist(), DELAYS.tolist()))
        for size, runs in self.runs.items():
            parts = []
            for part in _all_played(cases, size, runs, seed, cores):
                parts.append(part)
                progress(1 / len(cases) / len(self.runs))
            self._played[size] = Groups(*map(np.hstack, zip(*parts, strict=True)))

    def account(self, delay: float, movement: Movement, rng: Generator) -> Account:
        """Studies as large as the experiment, each with other plausible agents."""
        # With a few trials less, they also hold the error of our own finite runs.
        counts = {
            n: math.ceil(1 / (1 / c + 1 / self.runs[n])) for n, c in self._trials.counts.items()
        }

        def draw(batch: NDArray) -> Studies:
            agents = Agents(*(each[batch] for each in self._lone.plausible))
            return self.studies(agents, delay, movement, counts, rng)

        return Account(draw, sum(size * count for size, count in counts.items()))

    def studies(
        self,
        agents: Agents,
        delay: float,
        movement: Movement,
        counts: dict[int, int],
        rng: Generator,
    ) -> Studies:
        """A study for each of the agents."""
        kappa, unit, shift = (np.reshape(each, (-1, 1)) for each in agents)
        own_delay, studies = np.minimum(delay / unit, DELAYS[-1]), {}
        for size, count in counts.items():
            # Each trial is a run at the simulated κ and delay just below or just above its own.
            at_kappa = _neighbour(kappa, self._kappas, rng.random((len(unit), count)))
            at_delay = _neighbour(own_delay, DELAYS, rng.random(at_kappa.shape))
            at_delay = at_delay.clip(int(delay > 0))
            run = (at_kappa * len(DELAYS) + at_delay) * self.runs[size]
            run += rng.integers(self.runs[size], size=run.shape)
            times, correct = (each[:, run] for each in self._played[size])
            if delay:  # then its first two waves are moved to their own times
                waves = np.minimum((times - times[0]) / DELAYS[at_delay], 2)
                times = times + (own_delay - DELAYS[at_delay]) * waves
            moving = movement.spread * rng.choice(SHAPES[movement.shape], times.shape)
            times = shift + unit * times + moving
            if self._tick:
                times = self._tick * np.round(times / self._tick)
            chose = times <= self._trials.deadline + self._tick / 2
            studies[size] = Groups(np.where(chose, times, np.inf), correct & chose)
        return studies


def _kappas_around(lone: LoneFit) -> NDArray:
    """Whole steps of κ that span the plausible values, as far as MOST_KAPPAS of them can."""
    low, high = np.quantile(lone.plausible.kappa.clip(0), [0.05, 0.95]) / KAPPA_STEP
    steps = KAPPA_STEP * np.arange(math.floor(low), math.ceil(high) + 1)
    nearest = steps[np.argsort(np.abs(steps - lone.best.kappa))[:MOST_KAPPAS]]
    return np.sort(nearest).clip(0.01)


def _runs_for(size: int, count: int) -> int:
    """How many groups to simulate, so that their error is small beside that of `count` trials."""
    return max(min(max(12 * count, 100), 2000, 50_000 // size), 20)


def _all_played(
    cases: list[tuple[float, float]], size: int, runs: int, seed: int, cores: int
) -> Iterator[Groups]:
    """The runs at each κ and delay."""
    return in_parallel(lambda n: _played(*cases[n], size, runs, seed), range(len(cases)), cores)


@functools.lru_cache(maxsize=512)  # for a study whose conditions are compared one by one
def _played(kappa: float, delay: float, size: int, runs: int, seed: int) -> Groups:
    """Runs whose lone decision time is 1, with the axes member and run. The first is fastest."""
    model = replace(Model.from_lone(float(expit(kappa)), 1), delay=delay)
    request = Request(model, size, runs, seed)
    choices = Simulation(request).choices()
    times, correct = (a.reshape(runs, size).T for a in (choices["time"], choices["choice"] > 0))
    return Groups(times, correct)


def _neighbour(values: NDArray, nodes: NDArray, uniform: NDArray) -> NDArray:
    """The place of the node below or above each value, so that on average they interpolate."""
    return (np.interp(values, nodes, np.arange(len(nodes))) + uniform).astype(int)
