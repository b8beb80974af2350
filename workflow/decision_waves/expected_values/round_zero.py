"""The summed engine: every way that round 0 can end, with its probability, and no sampling.

It sums over the binomial outcomes of each wave, at quadrature nodes in the first decision's time.
"""

import functools
import math
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.special import betainc, gammaln, xlog1py, xlogy

from decision_waves.model import theory
from decision_waves.model.waves import after_first_decision, information_from_wave, narrow

States: TypeAlias = dict[str, NDArray]  # an element for each state that a group can be in

EARLIEST, LATEST = -18.0, 3.0  # of ln(N × hazard): beyond them lies a probability of 2e-8
NEGLIGIBLE = 1e-13  # an outcome's probability, given its parent
DEVIATIONS = 8  # beyond which, plus 10 agents, a binomial's tail is negligible


@functools.lru_cache(maxsize=8)
def first_times(kappa: float, group_size: int, nodes: int) -> tuple[NDArray, NDArray]:
    """Times and weights that average a function over a group's first decision time."""
    # y = ln(N × hazard) has the density exp(y − e^y), and sinh crowds the nodes around its peak.
    # The midpoint rule is as good as any: the outcome has a kink wherever k × c(T) crosses θ.
    edges = np.linspace(math.asinh(EARLIEST), math.asinh(LATEST), nodes + 1)
    middles = (edges[1:] + edges[:-1]) / 2
    y = np.sinh(middles)
    weights = np.cosh(middles) * np.exp(y - np.exp(y))
    return theory.time_at_hazard(kappa, np.exp(y) / group_size), weights / weights.sum()


def ends_of_round_zero(
    kappa: float, group_size: int, first: int, nodes: int, thinning: float
) -> States:
    """The ends that can follow the `first` choice, in units of θ and θ²/D.

    Besides `probability` and the group's state, they have the fields of round 0 in `Runs`. Ends
    that no statistic tells apart are merged, and then have mean counts. Cascades that hold less
    than `thinning` of what wave 1 leaves open are thinned.
    """
    times, weights = first_times(kappa, group_size, nodes)
    start = {
        "right": first > 0,
        "correct": float(first > 0),
        "left": group_size - 1.0,
        "social_information": after_first_decision(float(first), 0.0),
        "lower": -1.0,
        "upper": 1.0,
    } | dict.fromkeys(("wave1", "wave2", "evidence"), 0.0)
    states = {name: np.full(nodes, value) for name, value in start.items()}
    states |= {"time": times, "probability": weights / (1 + math.exp(-kappa * first))}
    ends, wave, still_open = [], 0, 0.0
    while len(states["time"]):
        choice, lower, upper = narrow(
            states["lower"], states["upper"], states["social_information"]
        )
        choice *= states["left"] > 0
        overwhelmed = (choice != 0) & (lower == upper)
        over = (choice == 0) | overwhelmed
        end, swept = rows_of(states, over), overwhelmed[over]
        _decide(end, wave + 1, choice[over], end["left"] * swept)
        ends.append(end | {"last_wave": wave + swept})
        if wave == 1:  # relative to what is still open, so that rare resets are as well resolved
            still_open = states["probability"][~overwhelmed & (states["left"] > 0)].sum()
        wave += 1
        going_on = _thinned(states, ~over, thinning * still_open)
        states = _outcomes(kappa, group_size, wave, going_on)
    return stacked(ends)


def rows_of(states: States, which: NDArray) -> States:
    """The states that a mask or some indices pick."""
    rows = np.flatnonzero(which) if which.dtype == bool else which
    return {name: column[rows] for name, column in states.items()}


def stacked(parts: Iterable[Mapping[str, NDArray]]) -> States:
    """Some tables, one after another."""
    first, *others = parts
    return {name: np.concatenate([part[name] for part in (first, *others)]) for name in first}


def _decide(states: States, wave: int, choice: NDArray, decided: NDArray) -> None:
    states["left"] -= decided
    states["correct"] += decided * (choice > 0)
    if wave <= 2:
        states[f"wave{wave}"] += decided


def _thinned(states: States, which: NDArray, thinning: float) -> States:
    """These states. Evenly spaced ones stand in for all those less probable than `thinning`."""
    probability = states["probability"] * which
    weak = np.flatnonzero(which & (probability < thinning))
    cumulative = np.cumsum(probability[weak])
    probability[weak] = 0
    if len(weak) and cumulative[-1] > thinning / 1000:
        count = math.ceil(cumulative[-1] / thinning)
        step = cumulative[-1] / count
        kept = weak[np.searchsorted(cumulative, (np.arange(count) + 0.5) * step)]
        np.add.at(probability, kept, step)
    return rows_of(states | {"probability": probability}, probability > 0)


def _outcomes(kappa: float, group_size: int, wave: int, states: States) -> States:
    """The states that can follow a wave which cuts a piece off the interval."""
    time, undecided, social, before, old_lower, old_upper = (
        states[name]
        for name in ("time", "left", "social_information", "evidence", "lower", "upper")
    )
    choice, lower, upper = narrow(old_lower, old_upper, social)
    piece = np.where(choice > 0, (upper, old_upper), (old_lower, lower))
    (piece_mass, rest_mass), (of_deciders, of_the_rest) = theory.weigh(
        kappa, time, [piece[0], lower], [piece[1], upper]
    )

    # S is linear in the number who decide. Only a short run of numbers fails to overwhelm.
    if_none = social + information_from_wave(0, undecided, before, of_deciders, of_the_rest)
    ends = np.array([-1 - upper - if_none, 1 - lower - if_none]) / (of_deciders - of_the_rest)
    # Below that run the rest choose the other way, and this number would split the group evenly.
    tie = choice * (group_size / 2 - states["correct"]) + undecided * (choice < 0)
    parent, decided, chance = _binomial(
        undecided, piece_mass / (piece_mass + rest_mass), ends.min(axis=0), ends.max(axis=0), tie
    )
    children = rows_of(states | {"evidence": of_the_rest, "lower": lower, "upper": upper}, parent)
    _decide(children, wave, choice[parent], decided)
    children["probability"] *= chance
    children["social_information"] += information_from_wave(
        decided, children["left"], before[parent], of_deciders[parent], children["evidence"]
    )
    return children


def _binomial(
    n: NDArray, p: NDArray, low: NDArray, high: NDArray, tie: NDArray
) -> tuple[NDArray, NDArray, NDArray]:
    """Outcomes of each Binomial(n, p), as (which one, count, probability).

    Counts from `low` to `high` stand alone, and so do 0, `tie` and n. Each stretch between these
    is one outcome, at its mean count.
    """
    margin = DEVIATIONS * np.sqrt(n * p * (1 - p)) + 10
    first = np.clip(np.ceil(np.maximum(low, n * p - margin)), 0, n)
    stop = np.clip(np.floor(np.minimum(high, n * p + margin)) + 1, first, n)
    lengths = (stop - first).astype(int)
    which = np.repeat(np.arange(len(n)), lengths)
    counts = np.arange(len(which)) + (first + lengths - np.cumsum(lengths))[which]

    below = np.clip([0 * n, 0 * n + 1, np.ceil(tie), np.floor(tie) + 1], 0, first)
    cuts = np.vstack([np.sort(below, axis=0), first, stop, n, n + 1])
    inside = np.clip(cuts, 1, n)
    less = np.where(cuts == inside, betainc(n - inside + 1, inside, 1 - p), cuts > n)  # P(k < cut)
    moment = n * p * less - (cuts == inside) * inside * (1 - p) * _pmf(
        inside, n, p
    )  # E[k; k < cut]
    shares = np.diff(less, axis=0)
    means = np.diff(moment, axis=0) / np.maximum(shares, NEGLIGIBLE)
    means = np.clip(means, cuts[:-1], cuts[1:] - 1)
    shares[4] = 0  # from `first` to `stop`

    parent = np.concatenate([which, np.tile(np.arange(len(n)), len(shares))])
    count = np.concatenate([counts, means.ravel()])
    chance = np.concatenate([_pmf(counts, n[which], p[which]), shares.ravel()])
    possible = chance > NEGLIGIBLE
    return parent[possible], count[possible], chance[possible]


def _pmf(k: NDArray, n: NDArray, p: NDArray) -> NDArray:
    ways = gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1)
    return np.exp(ways + xlogy(k, p) + xlog1py(n - k, -p))
