"""A run's first decision, drawn given its choice, so that wrong ones need not be waited for."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import expit

from decision_waves.engines.request import Request
from decision_waves.model import theory

CELLS = 4000  # of equal width in ln(time)
EARLIEST, LATEST = 1e-20, 40.0  # of −ln(the probability that none of a kind has decided)


class FirstDecisions:
    """Who decides first and when, on the group's clock. A kind's choice is independent of when."""

    def __init__(self, request: Request) -> None:
        limits = [
            theory.time_at_hazard(model.kappa, np.array([EARLIEST, LATEST]) / count)
            / request.pace(model)
            for model, count in request.present
        ]
        earliest, latest = np.log(np.min(limits, axis=0))
        self._edges = np.linspace(earliest, latest, CELLS + 1)
        hazards = np.zeros((len(request.kinds), CELLS + 1))
        for k, (model, count) in enumerate(request.kinds):
            if count:
                own_times = np.exp(self._edges) * request.pace(model)
                hazards[k] = count * theory.hazard(model.kappa, own_times)
        # In each cell the group's first decision is shared out by the kinds' growth in hazard.
        growth = np.maximum(np.diff(hazards), 0)
        total = np.maximum(growth.sum(axis=0), np.finfo(float).tiny)
        first = np.exp(-hazards.sum(axis=0)[:-1]) * -np.expm1(-total) * growth / total
        kappas = np.array([[model.kappa] for model, _ in request.kinds])
        self._cumulative = {c: np.cumsum(first * expit(c * kappas)) for c in (1, -1)}

    def probability(self, choice: int) -> float:
        """The probability that a group's first decision is for this choice."""
        return float(self._cumulative[choice][-1])

    def draw(self, choice: int, runs: int, rng: Generator, paired: bool) -> tuple[NDArray, NDArray]:
        """The kinds and times of some first decisions for `choice`.

        If they are `paired`, each two come from one of as many equally probable strata.
        """
        shares = rng.random(runs)
        if paired:
            shares = (np.arange(runs) // 2 + shares) / (runs // 2)
        levels = shares * self.probability(choice)
        kind, cell = np.divmod(np.searchsorted(self._cumulative[choice], levels, "right"), CELLS)
        width = self._edges[1] - self._edges[0]
        return kind, np.exp(self._edges[cell] + width * rng.random(runs))
