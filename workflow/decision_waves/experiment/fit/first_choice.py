"""Whether a group's first choice comes when its fastest member's would alone.

Nobody has seen anything by then, so only a change in the individuals can move it. The test uses
ranks alone, and so holds for any distribution of times, however large the groups.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from decision_waves.experiment.accounts import MOST_LONE
from decision_waves.experiment.findings import Test, p_value
from decision_waves.experiment.measures import STATISTICS, statistics
from decision_waves.experiment.trials import Trials

DRAWS = 999


def first_choice_test(trials: Trials, rng: Generator) -> Test:
    """The chance that a first choice is later than the fastest of as many lone trials."""
    first = np.concatenate([groups.times.min(axis=0)[0] for groups in trials.groups.values()])
    sizes = np.repeat(list(trials.counts), list(trials.counts.values()))
    lone = trials.lone_times
    if len(lone) > MOST_LONE:
        lone = rng.choice(lone, MOST_LONE, replace=False)
    if len(first) > MOST_LONE:
        first, sizes = rng.choice(np.c_[first, sizes], MOST_LONE, replace=False).T
    # Ties, as between rounded times, are broken at random.
    order = np.lexsort((rng.random(len(lone) + len(first)), np.r_[lone, first]))
    faster = np.cumsum(order < len(lone))[np.argsort(order)[len(lone) :]]
    observed = _later(faster, len(lone), sizes)
    uniform = ((np.sort(rng.random(len(lone))), rng.beta(1, sizes)) for _ in range(DRAWS))
    by_chance = np.array([_later(np.searchsorted(*each), len(lone), sizes) for each in uniform])
    p = 2 * min(p_value(observed, by_chance), p_value(-observed, -by_chance))
    return Test(observed, by_chance.mean(), min(p, 1), 2 / (1 + DRAWS))


def allow_for_followers(test: Test, trials: Trials, modelled: NDArray) -> Test:
    """A follower who moves faster than its leader can arrive first, and so look hasty.

    So first choices count as early only if they are also earlier than in the model's studies,
    whose movement times vary. `modelled` has the statistics of those.
    """
    if test.observed >= test.expected:
        return test
    place, counts = list(STATISTICS).index("first_time"), list(trials.counts.values())
    early = (-each[..., place] @ counts for each in (statistics(trials.groups), modelled))
    p = min(max(test.p_value, 2 * p_value(*early)), 1)
    return test._replace(p_value=p, least_p=2 / (1 + len(modelled)))


def _later(faster: NDArray, lone: int, sizes: NDArray) -> float:
    """From the number of lone trials that are faster than each first choice."""
    return float(np.mean(1 - (1 - (faster + 0.5) / (lone + 1)) ** sizes))
