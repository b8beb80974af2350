"""The delay and the spread of movement times that fit the response curves, and the misfit.

What is fitted is how steeply the curves rise, since a wave shows there, and chance mostly moves
their height. The fit is by least squares on the square roots of those rises, which makes their
errors alike and a stray choice cheap (minimum Hellinger distance: Beran, Ann. Stat. 5, 445, 1977).
Simulated studies are fitted over the same grid, which gives the misfit that chance alone would
leave, and the delay's interval.
"""

import math
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline

from decision_waves.experiment.findings import LEVEL, TAIL, Test, p_value
from decision_waves.experiment.fit.lone_fit import Agents
from decision_waves.experiment.fit.modelled import DELAYS, SHAPES, Modelled, Movement
from decision_waves.experiment.measures import BINS, CHOICES, EDGES, Curves

WINDOW = 2.5  # of the curves, in lone decision times
# The movement times that are tried, with spreads as shares of the widest. Shape shows only if wide.
MOVEMENTS = [
    *map(Movement, (0, 0.06, 0.14)),
    *(Movement(spread, shape) for spread in (0.25, 0.38, 0.54, 0.74, 1) for shape in SHAPES),
]
BETWEEN = 8  # steps of the grid from one delay whose curves are measured to the next
CRITICAL_EVERY = 20  # steps of the grid between delays at which the interval's cut-off is simulated
RISE_BINS = 4  # over which a rise is taken. With fewer, rounded times would spoil the fit.
SMALL_RISE = 0.02  # added to each, so that a few strays where the model has none count for little


class Delay(NamedTuple):
    """The best estimate and its 95% interval. Infinity stands for never seeing one another."""

    value: float
    low: float
    high: float


class Fitted(NamedTuple):
    """The parameters of one account."""

    delay: float
    movement: Movement


class CurveFit:
    """The model's mean curves over a grid of delays and movement times, and the observed ones."""

    def __init__(
        self,
        modelled: Modelled,
        agents: Agents,
        curves: Curves,
        observed: NDArray,
        seed: int,
        progress: Callable[[float], object],
    ) -> None:
        self._curves, self._observed = curves, observed
        # Between the edges of bins, a curve is linear in the time of its jump.
        delays = agents.decision_time * np.append(WINDOW * EDGES, DELAYS[-1])
        # Movement times are positive, so they cannot vary by much more than half their mean.
        widest = float(max(0.12 * agents.decision_time, agents.non_decision_time / 2))
        self._movements = [Movement(widest * spread, shape) for spread, shape in MOVEMENTS]
        means = []
        for delay, movement in product(delays, self._movements):
            rng = np.random.Generator(np.random.PCG64(seed))  # the same, for a smooth grid
            means.append(curves.of(modelled.studies(agents, delay, movement, modelled.runs, rng)))
            progress(1 / len(delays) / len(MOVEMENTS))
        grid = np.reshape(means, (len(delays), len(MOVEMENTS), *observed.shape[1:]))
        self._delays = _subdivided(delays)
        self._grid = _rises(_subdivided(grid))  # by delay, movement and rise
        (misfits,) = self._misfits(_rises(observed))
        # For each delay, the movement times that suit it best, and the misfit that they leave.
        self._best_movement, self._profile = misfits.argmin(axis=1), misfits.min(axis=1)
        self._best = int(self._profile.argmin())
        movement = self._movements[self._best_movement[self._best]]
        # Movement times of a shape that is not among SHAPES can pass for a delay as long as their
        # spread. So before the paper's model is rejected, it gets its best fit among such delays.
        self._too_short = self._delays[:, None] <= [each.spread for each in self._movements]
        short, its_movement = np.argwhere(self._too_short)[misfits[self._too_short].argmin()]
        self.accounts = {
            "waves": Fitted(0, movement),
            "delayed": Fitted(self._delays[self._best], movement),
            "waves_at_best": Fitted(self._delays[short], self._movements[its_movement]),
        }

    def judge(
        self, waves: NDArray, delayed: NDArray, waves_at_best: NDArray
    ) -> tuple[dict[str, Test], Delay]:
        """The two tests and the delay, from the curves of each account's studies."""
        rises = _rises(delayed)
        p_delayed = p_value(self._profile.min(), self._misfits(rises).min(axis=(1, 2)))
        # The paper's model falls if a delay fits clearly better, or if none fits.
        gained = (self._gains(_rises(c), self._too_short) for c in (self._observed, waves_at_best))
        p_waves = min(p_value(*gained), p_delayed)
        tests = {"waves": self._test(waves, p_waves), "delayed": self._test(delayed, p_delayed)}
        # The interval holds each delay whose own studies could show such a gain (Neyman's way).
        noise, places = rises - rises.mean(axis=0), range(0, len(self._delays), CRITICAL_EVERY)
        gains = [self._gains(self._grid[p, self._best_movement[p]] + noise, p) for p in places]
        usual = np.interp(self._delays, self._delays[places], np.quantile(gains, 1 - 2 * TAIL, 1))
        gain = self._profile - self._profile.min()  # how much better the best delay fits than each
        first, last = np.flatnonzero(gain <= usual)[[0, -1]]
        # The grid is coarse, so each end moves one step out. The test of waves decides about 0.
        low = 0 if p_waves > LEVEL else min(max(first - 1, 1), self._best)
        delays, window = self._delays, self._curves.window
        shown = np.append(np.where(delays < window, delays, math.inf), math.inf)
        ends = shown[self._best], min(delays[low], window), shown[last + 1]
        return tests, Delay(*map(float, ends))

    def _misfits(self, rises: NDArray) -> NDArray:
        """Sums of squares, by study, delay and movement."""
        grid = self._grid.reshape(-1, rises.shape[1])
        squares = -2 * rises @ grid.T  # which is large, so the other terms are added in place
        squares += np.sum(rises**2, axis=1)[:, None]
        squares += np.sum(grid**2, axis=1)
        return squares.reshape(len(rises), len(self._delays), len(MOVEMENTS))

    def _gains(self, rises: NDArray, place: int | NDArray) -> NDArray:
        """How much better each study fits at best than at one delay, or in a masked region."""
        misfits = self._misfits(rises)
        return misfits[:, place].min(axis=1) - misfits.min(axis=(1, 2))

    def _test(self, studies: NDArray, p: float) -> Test:
        """An account's test, with the rise in which its curves differ most from the observed."""
        observed, expected = _rises(self._observed[0]), _rises(studies.mean(axis=0))
        choice, end = divmod(worst := int(np.abs(observed - expected).argmax()), BINS)
        lags = self._curves.lags
        where = CHOICES[choice], lags[end - RISE_BINS] if end >= RISE_BINS else 0, lags[end]
        seen, fitted = np.maximum(np.square([observed[worst], expected[worst]]) - SMALL_RISE, 0)
        return Test(seen, fitted, p, 1 / (1 + len(studies)), math.nan, *where)


def _rises(curves: NDArray) -> NDArray:
    """What is fitted. The last two axes, choice and bin, become one."""
    rises = curves.copy()
    rises[..., RISE_BINS:] -= curves[..., :-RISE_BINS]
    return np.sqrt(rises + SMALL_RISE).reshape(*curves.shape[:-2], -1)


def _subdivided(values: NDArray) -> NDArray:
    """The values, with each step along the first axis cut into BETWEEN, linearly."""
    line = make_interp_spline(np.arange(len(values)), values, k=1)
    return line(np.arange((len(values) - 1) * BETWEEN + 1) / BETWEEN)
