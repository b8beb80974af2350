"""Every way that a uniform group's round 0 can end, with its probability, and no sampling.

The wave rule is applied to many states of the group at once: one for each quadrature time of the
first decision, and for each number of deciders in each wave so far.
"""

import math

import numpy as np
from numpy.typing import NDArray

from decision_waves.engines.columns import Columns, rows_of, stacked
from decision_waves.engines.request import Request
from decision_waves.expected_values.binomial_outcomes import binomial_outcomes
from decision_waves.expected_values.first_times import first_times
from decision_waves.model import theory
from decision_waves.model.waves import after_first_decision, information_from_wave, narrow
from decision_waves.statistics.per_run import NO_EVENTS, Runs, with_later_rounds


def ends_of_round_zero(kappa: float, group_size: int, nodes: int, thinning: float) -> Columns:
    """Every way that round 0 can end, as a table in units of θ and θ²/D.

    Besides `probability` and the group's state, they have the fields of round 0 in `Runs`. Ends
    that no statistic tells apart are merged, and then have mean counts. Cascades that hold less
    than `thinning` of what wave 1 leaves open are thinned.
    """
    return stacked(_after(first, kappa, group_size, nodes, thinning) for first in (1, -1))


def as_runs(request: Request, ends: Columns, events: Columns = NO_EVENTS) -> Runs:
    """Ends of round 0 and any later events, in the model's own units."""
    unit = request.time_scale
    round_zero = ends | {
        "time": ends["time"] * unit,
        "first_counted": np.ones(len(ends["time"]), bool),
        "tied": np.abs(ends["social_information"]) == 1,
    }
    later = events | {"time": events["time"] * unit}
    return with_later_rounds(request.group_size, round_zero, later)


def _after(first: int, kappa: float, group_size: int, nodes: int, thinning: float) -> Columns:
    """The ends of round 0 that can follow one first choice."""
    times, weights = first_times(kappa, group_size, nodes)
    start = {
        "first_correct": first > 0,
        "round0_correct": float(first > 0),
        "undecided": group_size - 1.0,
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
        choice[states["undecided"] == 0] = 0
        overwhelmed = (choice != 0) & (lower == upper)
        over = (choice == 0) | overwhelmed
        end, all_decide = rows_of(states, over), overwhelmed[over]
        _decide(end, wave + 1, choice[over], np.where(all_decide, end["undecided"], 0))
        ends.append(end | {"last_wave": np.where(all_decide, wave + 1, wave)})
        if wave == 1:  # relative to what is still open, so that rare resets are as well resolved
            still_open = states["probability"][~overwhelmed & (states["undecided"] > 0)].sum()
        wave += 1
        going_on = _thinned(rows_of(states, ~over), thinning * still_open)
        states = _after_wave(kappa, group_size, wave, going_on)
    return stacked(ends)


def _decide(states: Columns, wave: int, choice: NDArray, decided: NDArray) -> None:
    states["undecided"] -= decided
    states["round0_correct"] += decided * (choice > 0)
    if wave <= 2:
        states[f"wave{wave}"] += decided


def _thinned(states: Columns, least: float) -> Columns:
    """The states, with evenly spaced ones standing in for all below the `least` probability."""
    probability = states["probability"].copy()
    rare = np.flatnonzero(probability < least)
    cumulative = np.cumsum(probability[rare])
    probability[rare] = 0
    if len(rare) and cumulative[-1] > least / 1000:
        count = math.ceil(cumulative[-1] / least)
        step = cumulative[-1] / count
        kept = rare[np.searchsorted(cumulative, (np.arange(count) + 0.5) * step)]
        np.add.at(probability, kept, step)
    return rows_of(states | {"probability": probability}, probability > 0)


def _after_wave(kappa: float, group_size: int, wave: int, states: Columns) -> Columns:
    """The states that can follow a wave which cuts a piece off the interval."""
    undecided, social, before = (
        states["undecided"],
        states["social_information"],
        states["evidence"],
    )
    choice, lower, upper = narrow(states["lower"], states["upper"], social)
    piece = np.where(choice > 0, (upper, states["upper"]), (states["lower"], lower))
    (piece_mass, rest_mass), (of_deciders, of_the_rest) = theory.weigh(
        kappa, states["time"], [piece[0], lower], [piece[1], upper]
    )

    # S is linear in the number who decide. Only a short range of numbers fails to overwhelm.
    if_none = social + information_from_wave(0, undecided, before, of_deciders, of_the_rest)
    overwhelming = np.array([-1 - upper, 1 - lower])
    low, high = np.sort((overwhelming - if_none) / (of_deciders - of_the_rest), axis=0)
    # Below that range the rest choose the other way, and this number would split the group evenly.
    short_of_half = group_size / 2 - states["round0_correct"]
    tie = np.where(choice > 0, short_of_half, undecided - short_of_half)
    tipped = piece_mass / (piece_mass + rest_mass)
    parent, decided, chance = binomial_outcomes(undecided, tipped, low, high, tie)

    children = rows_of(states | {"evidence": of_the_rest, "lower": lower, "upper": upper}, parent)
    _decide(children, wave, choice[parent], decided)
    children["probability"] *= chance
    children["social_information"] += information_from_wave(
        decided, children["undecided"], before[parent], of_deciders[parent], children["evidence"]
    )
    return children
