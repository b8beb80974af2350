"""The delay and the spread of movement times that fit the response curves, and the misfit.

What is fitted is how steeply the curves rise, since a wave shows there, and chance mostly moves
their height. The fit is by least squares on the square roots of those rises, which makes their
errors alike and a stray choice cheap (minimum Hellinger distance: Beran, Ann. Stat. 5, 445, 1977).
Simulated studies are fitted over the same grid, which gives the misfit that chance alone would
leave, and the delay's interval.

The tests see the curves only as sharply as movement times are known. Finer detail may come from the
apparatus, such as a touchscreen whose readings clump, so it can place a delay but reject nothing.
"""

import math
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline

from decision_waves.experiment.findings import TAIL, Test, p_value
from decision_waves.experiment.fit.lone_fit import Agents
from decision_waves.experiment.fit.modelled import DELAYS, SHAPES, Modelled, Movement
from decision_waves.experiment.measures import CHOICES, EDGES, Curves

WINDOW = 2.5  # of the curves, in lone decision times
# The movement times that are tried, with spreads as shares of the widest. Shape shows only if wide.
MOVEMENTS = [
    *map(Movement, (0, 0.06, 0.14)),
    *(Movement(spread, shape) for spread in (0.25, 0.38, 0.54, 0.74, 1) for shape in SHAPES),
]
BETWEEN = 8  # steps of the grid from one delay whose curves are measured to the next
CRITICAL_EVERY = 20  # steps of the grid between delays at which the interval's cut-off is simulated
RISE_BINS = 4  # over which a rise is taken. With fewer, rounded times would spoil the fit.
BLUR = 0.08  # lone decision times: the finest detail that is tested, however quick moving may be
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
        self.delays = _subdivided(delays)
        grid = _subdivided(grid)
        self._sharp = _Rises(grid, curves, 0)
        blur = float(max(BLUR * agents.decision_time, agents.non_decision_time / 2))
        self._blurred = _Rises(grid, curves, min(blur, curves.window / 4))
        (misfits,) = self._sharp.misfits(self._sharp.of(observed))
        self._best_movement = misfits.argmin(axis=1)  # for each delay
        self._best = int(misfits.min(axis=1).argmin())
        movement = self._movements[self._best_movement[self._best]]
        # Movement times of a shape that is not among SHAPES can pass for a delay as long as their
        # spread. So before the paper's model is rejected, it gets its best fit among such delays.
        self._too_short = self.delays[:, None] <= [each.spread for each in self._movements]
        (misfits,) = self._blurred.misfits(self._blurred.of(observed))
        short, its_movement = np.argwhere(self._too_short)[misfits[self._too_short].argmin()]
        self.accounts = {
            "waves": Fitted(0, movement),
            "delayed": Fitted(self.delays[self._best], movement),
            "waves_at_best": Fitted(self.delays[short], self._movements[its_movement]),
        }

    def tests(self, waves: NDArray, delayed: NDArray, waves_at_best: NDArray) -> dict[str, Test]:
        """`waves` and `delayed`, from the curves of each account's studies."""
        rises, observed = self._blurred, self._blurred.of(self._observed)
        left = (rises.misfits(each).min(axis=(1, 2)) for each in (observed, rises.of(delayed)))
        gained = (
            rises.gains(each, self._too_short) for each in (observed, rises.of(waves_at_best))
        )
        p_misfit, p_gain = p_value(*left), p_value(*gained)
        # The paper's model falls if a delay fits clearly better, or if none fits. Those are two
        # chances, so the p-value is doubled. To fall at every delay, it must fall at none too.
        p_waves = min(2 * p_gain, 2 * p_misfit, 1)
        return {
            "waves": rises.test(self._observed, waves, p_waves),
            "delayed": rises.test(self._observed, delayed, max(p_misfit, p_waves)),
        }

    def plausible(self, curves: NDArray, delayed: NDArray) -> NDArray:
        """By study and delay, whether that delay's own studies could fit it so badly (Neyman)."""
        sharp, places = self._sharp, range(0, len(self.delays), CRITICAL_EVERY)
        noise = sharp.of(delayed) - sharp.of(delayed).mean(axis=0)
        gains = [sharp.gains(sharp.grid[p, self._best_movement[p]] + noise, p) for p in places]
        usual = np.interp(self.delays, self.delays[places], np.quantile(gains, 1 - 2 * TAIL, 1))
        profiles = sharp.misfits(sharp.of(curves)).min(axis=2)
        return profiles - profiles.min(axis=1, keepdims=True) <= usual

    def delay(self, delayed: NDArray, above_zero: bool) -> Delay:
        """The best delay and its interval. The test of waves says whether it is `above_zero`."""
        first, last = np.flatnonzero(self.plausible(self._observed, delayed))[[0, -1]]
        # The grid is coarse, so each end moves one step out.
        low = min(max(first - 1, 1), self._best) if above_zero else 0
        delays, window = self.delays, self._curves.window
        shown = np.append(np.where(delays < window, delays, math.inf), math.inf)
        return Delay(*map(float, (shown[self._best], min(delays[low], window), shown[last + 1])))


class _Rises:
    """What is fitted: how much the curves rise over stretches of lags, none shorter than `blur`."""

    def __init__(self, grid: NDArray, curves: Curves, blur: float) -> None:
        self._lags, clear = np.append(curves.lags, 0), curves.window * EDGES[:-1] >= blur
        self._ends = np.flatnonzero(clear)
        starts = np.searchsorted(curves.lags, curves.lags[self._ends] - blur, "right") - 1
        starts = np.minimum(starts, self._ends - RISE_BINS)
        # A stretch that would start within the blur starts at the first choice, marked by −1.
        self._starts = np.where(starts >= self._ends[0], starts, -1)
        self.grid = self.of(grid)  # by delay, movement and rise

    def of(self, curves: NDArray) -> NDArray:
        """The last two axes, choice and bin, become one."""
        rises = curves[..., self._ends] - curves[..., self._starts] * (self._starts >= 0)
        return np.sqrt(rises + SMALL_RISE).reshape(*curves.shape[:-2], -1)

    def misfits(self, rises: NDArray) -> NDArray:
        """Sums of squares, by study, delay and movement."""
        grid = self.grid.reshape(-1, rises.shape[1])
        squares = -2 * rises @ grid.T  # which is large, so the other terms are added in place
        squares += np.sum(rises**2, axis=1)[:, None]
        squares += np.sum(grid**2, axis=1)
        return squares.reshape(len(rises), *self.grid.shape[:2])

    def gains(self, rises: NDArray, place: int | NDArray) -> NDArray:
        """How much better each study fits at best than at one delay, or in a masked region."""
        misfits = self.misfits(rises)
        return misfits[:, place].min(axis=1) - misfits.min(axis=(1, 2))

    def test(self, observed: NDArray, studies: NDArray, p: float) -> Test:
        """An account's test, with the stretch in which its curves differ most from the observed."""
        both = np.array([self.of(observed[0]), self.of(studies.mean(axis=0))])
        choice, end = divmod(worst := int(np.ptp(both, axis=0).argmax()), len(self._ends))
        where = CHOICES[choice], self._lags[self._starts[end]], self._lags[self._ends[end]]
        seen, fitted = np.maximum(both[:, worst] ** 2 - SMALL_RISE, 0)
        return Test(seen, fitted, p, 2 / (1 + len(studies)), math.nan, *where)


def _subdivided(values: NDArray) -> NDArray:
    """The values, with each step along the first axis cut into BETWEEN, linearly."""
    line = make_interp_spline(np.arange(len(values)), values, k=1)
    return line(np.arange((len(values) - 1) * BETWEEN + 1) / BETWEEN)
