"""Agents who each choose their threshold for themselves, beside a group that cooperates.

One agent among the rest is a mix of two kinds, so everyone knows each agent's threshold. Drift and
diffusion are 1 throughout.
"""

import functools
import math

import numpy as np

from decision_waves.engines.request import MAX_RUNS, Request
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.expected_values.whole_runs import FEWEST_RUNS, from_whole_runs
from decision_waves.extensions.least_regret import (
    FINE_THRESHOLDS,
    Game,
    Outcome,
    Search,
    Stage,
    confirmed_gain,
    departures,
)
from decision_waves.model.mix import Mix
from decision_waves.model.parameters import KAPPA_RANGE, Model
from decision_waves.statistics.estimates import Estimate, Row, as_cells
from decision_waves.statistics.picks import CLOSE_CALL, close_to_best, listed

COSTS = (0.1, 0.3, 1.0)  # in accuracy, for a unit of time
RUNS = (600, 10_000, 2500, 20_000)  # for each pair of thresholds, by `Stage`, at an effort of 1
MARGINS = {"accuracy": 5e-4, "mean_decision_time": 0.002}  # of uniform groups
CLEAR = 3.0  # standard errors that a gain must reach
EXPLAINED_COST = 0.3  # at which one agent's payoff is also kept for a group that cooperates


def selfish(size: int, effort: float, seed: int) -> tuple[list[Row], list[Row]]:
    """A row for each cost, and rows of one agent's payoff against its own threshold."""
    game = functools.cache(functools.partial(one_agent, size, effort, seed))
    return play_out(game, size, np.random.Generator(np.random.PCG64([seed, size])))


def one_agent(
    size: int, effort: float, seed: int, own: float, others: float, stage: Stage
) -> Outcome:
    """The `Game` of this model. An agent who does as the others needs no mix."""
    own, seed = min(own, KAPPA_RANGE[1]), seed ^ stage
    if own == others or size == 1:
        request = Request(Model(threshold=own), size, 1, seed)
        found = of_uniform_group(
            request, effort / (8 if stage == Stage.SURVEY else 1), only=MARGINS
        )
        return Outcome(found["accuracy"], found["mean_decision_time"])
    return in_a_mix(size, own, others, math.ceil(RUNS[stage] * effort), seed)


def in_a_mix(size: int, own: float, others: float, runs: int, seed: int) -> Outcome:
    """Of one agent among the rest, from whole runs."""
    mix = Mix({"one": (1, Model(threshold=own)), "rest": (size - 1, Model(threshold=others))})
    request = Request(mix, size, min(max(runs, FEWEST_RUNS), MAX_RUNS), seed)
    found = from_whole_runs(request, [(0, name) for name in MARGINS], stratified=True)[0]
    return Outcome(found["accuracy"], found["mean_decision_time"])


def play_out(game: Game, size: int, rng: np.random.Generator) -> tuple[list[Row], list[Row]]:
    """The two tables of `selfish`, for any game."""
    search, rows, curves = Search(game, COSTS, rng), [], []
    for cost in COSTS:
        reading = search.at(cost)
        threshold, error = reading.threshold
        close = FINE_THRESHOLDS[np.abs(FINE_THRESHOLDS - threshold) <= CLOSE_CALL * error]
        which: Row = {"group_size": size, "cost": cost}
        which |= {
            "threshold": threshold,
            "threshold_alternatives": listed(map("{:g}".format, close)),
        }
        estimates = reading._asdict()
        # The values at that threshold are played afresh. Their errors include its own.
        for name, (value, own_error) in _values(game, threshold, cost).items():
            estimates[name] = Estimate(value, math.hypot(own_error, estimates[name].standard_error))
        cooperating = reading.cooperating_threshold.value
        estimates |= {f"cooperating_{k}": v for k, v in _values(game, cooperating, cost).items()}
        rows.append(which | _regret(game, threshold, cost) | as_cells(estimates))
        curves += [which | row for row in _curve(game, "selfish", threshold, cost)]
        if cost == EXPLAINED_COST:
            shared = {"threshold": cooperating, "threshold_alternatives": ""}
            curves += [which | shared | r for r in _curve(game, "cooperating", cooperating, cost)]
    return rows, curves


def _values(game: Game, threshold: float, cost: float) -> dict[str, Estimate]:
    outcome = game(threshold, threshold, Stage.CONFIRMATION)
    return outcome._asdict() | {"payoff": outcome.payoff(cost)}


def _regret(game: Game, threshold: float, cost: float) -> Row:
    """Fresh runs choose the best lower and the best higher threshold, and others judge them."""
    payoffs, row, gains = departures(game, threshold, cost), {}, {}
    for side, sign in (("hasty", -1), ("cautious", 1)):
        tried = {ratio: payoff for ratio, payoff in payoffs.items() if sign * (ratio - 1) > 0}
        ratio = max(tried, key=tried.__getitem__)
        gains[side] = confirmed_gain(game, threshold, ratio, cost)
        row[f"{side}_ratio"] = f"{ratio:.3g}"
        row[f"{side}_ratio_alternatives"] = listed(map("{:.3g}".format, close_to_best(tried)))
    value, error = max(gains.values())
    estimates = {"regret": Estimate(max(value, 0.0), error)}
    estimates |= {f"{side}_gain": gain for side, gain in gains.items()}

    def who_gains(hasty: float, cautious: float) -> str:
        pairs = zip(gains.items(), (hasty, cautious), strict=True)
        clear = [side for (side, gain), bar in pairs if gain.value > bar * gain.standard_error]
        return " and ".join(clear) or "nobody"

    bars = (CLEAR - CLOSE_CALL, CLEAR + CLOSE_CALL)
    row["who_gains"] = who_gains(CLEAR, CLEAR)
    row["who_gains_alternatives"] = listed(who_gains(a, b) for a in bars for b in bars)
    return as_cells(estimates) | row


def _curve(game: Game, role: str, others: float, cost: float) -> list[Row]:
    return [
        {"role": role, "own_threshold": others * ratio} | as_cells({"payoff": payoff})
        for ratio, payoff in departures(game, others, cost).items()
        if others * ratio <= KAPPA_RANGE[1]
    ]
