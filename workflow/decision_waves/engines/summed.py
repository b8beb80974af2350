"""Round 0 without sampling: sums over binomial outcomes, and quadrature over the first time."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.stats import binom

from decision_waves.model import theory
from decision_waves.model.waves import after_first_decision, narrow, news

PANELS = 192  # so many because the outcome has a kink wherever k × c(T) crosses a threshold
NEGLIGIBLE = 1e-13  # an outcome's probability, given its parent
DEVIATIONS = 8  # beyond which, plus 10 agents, a binomial's tail is negligible


@dataclass(frozen=True)
class RoundZero:
    """Every way that round 0 can go, in units of θ and θ²/D.

    Rows have a `probability`, the `first` choice, and the group's state after a `wave`.
    """

    waves: pd.DataFrame  # each wave that can happen, with its `choice` and the number `decided`
    resets: pd.DataFrame  # the ends that leave agents undecided
    unexplored: pd.DataFrame  # cascades too improbable to follow further


def enumerate_round_zero(
    kappa: float, group_size: int, panels: int = PANELS, cutoff: float = 1e-9
) -> RoundZero:
    """Follow every branch more probable than `cutoff`, at 4 × `panels` first-decision times."""
    times, weights = theory.first_time_quadrature(kappa, group_size, panels)
    first = np.repeat([1, -1], len(times))
    states = pd.DataFrame(
        {
            "probability": np.tile(weights, 2) / (1 + np.exp(-kappa * first)),
            "first": first,
            "time": np.tile(times, 2),
            "wave": 0,
            "choice": first,
            "decided": 1.0,
            "undecided": group_size - 1.0,
            "social_information": after_first_decision(first, 0.0),
            "evidence": 0.0,
            "lower": -1.0,
            "upper": 1.0,
        }
    )
    waves, resets, unexplored = [], [], []
    while len(states):
        waves.append(states)
        states = states[states.undecided > 0]
        choice, lower, upper = narrow(states.lower, states.upper, states.social_information)
        overwhelmed = (choice != 0) & (lower == upper)
        shrunk = (choice != 0) & (lower < upper)
        resets.append(states[choice == 0])
        unexplored.append(states[shrunk & (states.probability < cutoff)])
        after = states.assign(wave=states.wave + 1, choice=choice, decided=states.undecided)
        waves.append(after[overwhelmed].assign(undecided=0.0))
        states = _outcomes(kappa, after[shrunk & (states.probability >= cutoff)])
    return RoundZero(*(pd.concat(part, ignore_index=True) for part in (waves, resets, unexplored)))


def _outcomes(kappa: float, states: pd.DataFrame) -> pd.DataFrame:
    """The states that can follow a wave which cuts a piece off the interval."""
    time, undecided, social, before, old_lower, old_upper = (
        states[name].to_numpy()
        for name in ("time", "undecided", "social_information", "evidence", "lower", "upper")
    )
    choice, lower, upper = narrow(old_lower, old_upper, social)
    piece = np.where(choice > 0, (upper, old_upper), (old_lower, lower))
    piece_mass, of_deciders = theory.weigh(kappa, time, *piece)
    rest_mass, of_the_rest = theory.weigh(kappa, time, lower, upper)

    # S is linear in the number who decide. Only a short run of numbers fails to overwhelm.
    if_none = social + news(0, undecided, before, of_deciders, of_the_rest)
    ends = np.array([-1 - upper - if_none, 1 - lower - if_none]) / (of_deciders - of_the_rest)
    parent, decided, chance = _binomial(
        undecided, piece_mass / (piece_mass + rest_mass), ends.min(axis=0), ends.max(axis=0)
    )
    left = undecided[parent] - decided
    learnt = news(decided, left, before[parent], of_deciders[parent], of_the_rest[parent])
    children = states.iloc[parent].reset_index(drop=True)
    return children.assign(
        probability=children.probability * chance,
        decided=decided,
        undecided=left,
        social_information=social[parent] + learnt,
        evidence=of_the_rest[parent],
        lower=lower[parent],
        upper=upper[parent],
    )


def _binomial(
    n: np.ndarray, p: np.ndarray, low: np.ndarray, high: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Outcomes of each Binomial(n, p), as (which one, count, probability).

    Counts from `low` to `high`, and n, stand alone. Each tail is one outcome at its mean count.
    """
    margin = DEVIATIONS * np.sqrt(n * p * (1 - p)) + 10
    first = np.clip(np.ceil(np.maximum(low, n * p - margin)), 0, n)
    last = np.clip(np.floor(np.minimum(high, n * p + margin)), first - 1, n - 1)
    each, lengths = np.arange(len(n)), (last - first + 1).astype(int)
    which = np.repeat(each, lengths)
    counts = first[which] + np.arange(len(which)) - (np.cumsum(lengths) - lengths)[which]

    everyone = p**n
    below, above = binom.cdf(first - 1, n, p), (binom.sf(last, n, p) - everyone) * (last < n - 1)
    # E[k; k ≤ m] = n p P(Binomial(n − 1, p) ≤ m − 1)
    mean_below = n * p * binom.cdf(first - 2, n - 1, p) / np.maximum(below, NEGLIGIBLE)
    mean_above = n * (p * binom.sf(last - 1, n - 1, p) - everyone) / np.maximum(above, NEGLIGIBLE)
    parent, count, chance = map(
        np.concatenate,
        zip(
            (which, counts, binom.pmf(counts, n[which], p[which])),
            (each, n, everyone),
            (each, np.clip(mean_below, 0, first - 1), below),
            (each, np.clip(mean_above, last + 1, n - 1), above),
            strict=True,
        ),
    )
    possible = chance > NEGLIGIBLE
    return parent[possible], count[possible], chance[possible]
