"""Agents who each choose their threshold for themselves, beside a group that cooperates.

One agent among the rest is a mix of two kinds, so everyone knows each agent's threshold. Drift and
diffusion are 1 throughout. `least_regret.py` finds the threshold, and `_regret` here is step 3 in
docs/extensions.md.
"""

import functools
import math

import numpy as np

from decision_waves.engines.request import MAX_RUNS, Request
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.expected_values.whole_runs import FEWEST_RUNS, from_whole_runs
from decision_waves.extensions.least_regret import (
    FINE_THRESHOLDS,
    RATIOS,
    Game,
    Outcome,
    Search,
    Stage,
)
from decision_waves.model.mix import Mix, place_of
from decision_waves.model.parameters import KAPPA_RANGE, Model
from decision_waves.statistics.estimates import Estimate, Estimates, Row, as_cells
from decision_waves.statistics.picks import CLOSE_CALL, close_to_best, listed

COSTS = (0.1, 0.3, 1.0)  # in accuracy, for a unit of time. Lone agents then take θ = 1.9 to 0.25.
EXPLAINED_COST = 0.3  # at which one agent's payoff is also kept for a group that cooperates
# For each pair of thresholds, at an effort of 1. The fewer pairs a stage has, the more each gets.
RUNS = {Stage.SURVEY: 600, Stage.CLOSE_LOOK: 10_000, Stage.CHOICE: 2500, Stage.CONFIRMATION: 20_000}
MARGINS = {"accuracy": 5e-4, "mean_decision_time": 0.002}  # of uniform groups, below a mix's noise
ROUGH = 8  # times less effort for the survey's uniform groups, whose mixes are rough too
_, HIGHEST_THRESHOLD = KAPPA_RANGE  # a threshold is also its κ here
CLEAR = 3.0  # standard errors that a gain must reach, since some fifty are tested


def selfish(size: int, effort: float, seed: int) -> tuple[list[Row], list[Row]]:
    """The rows of selfish.csv and of departures.csv at one group size."""
    game = functools.cache(functools.partial(one_agent, size, effort, seed))
    return play_out(game, size, np.random.Generator(np.random.PCG64([seed, size])))


def one_agent(
    size: int, effort: float, seed: int, own: float, others: float, stage: Stage
) -> Outcome:
    """One agent's outcome in this model. An agent who does as the others needs no mix."""
    own = min(own, HIGHEST_THRESHOLD)
    # Each stage needs runs of its own, or the luck that got a threshold picked would also confirm
    # it. Flipping the seed's last bits gives each another seed. Adding could pass the largest one.
    seed ^= stage
    if own == others or size == 1:
        request = Request(Model(threshold=own), size, 1, seed)
        effort /= ROUGH if stage == Stage.SURVEY else 1
        found = of_uniform_group(request, effort, only=MARGINS)
        return Outcome(found["accuracy"], found["mean_decision_time"])
    return in_a_mix(size, own, others, math.ceil(RUNS[stage] * effort), seed)


def in_a_mix(size: int, own: float, others: float, runs: int, seed: int) -> Outcome:
    """The outcome of one agent among others who share a threshold, from whole runs."""
    mix = Mix({"one": (1, Model(threshold=own)), "rest": (size - 1, Model(threshold=others))})
    request = Request(mix, size, min(max(runs, FEWEST_RUNS), MAX_RUNS), seed)
    one = place_of(mix, "one")
    found = from_whole_runs(request, [(one, name) for name in MARGINS], stratified=True)[one]
    return Outcome(found["accuracy"], found["mean_decision_time"])


def play_out(game: Game, size: int, rng: np.random.Generator) -> tuple[list[Row], list[Row]]:
    """The rows of both tables, for any game."""
    search, rows, curves = Search(game, COSTS, rng), [], []
    for cost in COSTS:
        found = search.at(cost)
        (threshold, error), cooperating = found["threshold"], found["cooperating_threshold"].value
        close = FINE_THRESHOLDS[np.abs(FINE_THRESHOLDS - threshold) <= CLOSE_CALL * error]
        which: Row = {"group_size": size, "cost": cost, "threshold": threshold}
        which["threshold_alternatives"] = listed(map("{:g}".format, close))
        # The values at that threshold are played afresh. Their errors include its own.
        for name, (value, own_error) in _values(game, threshold, cost).items():
            found[name] = Estimate(value, math.hypot(own_error, found[name].standard_error))
        found |= {f"cooperating_{k}": v for k, v in _values(game, cooperating, cost).items()}
        rows.append(which | _regret(game, threshold, cost) | as_cells(found))
        curves += [which | row for row in _curve(game, "selfish", threshold, cost)]
        if cost == EXPLAINED_COST:
            shared = {"threshold": cooperating, "threshold_alternatives": ""}
            curves += [which | shared | r for r in _curve(game, "cooperating", cooperating, cost)]
    return rows, curves


def _values(game: Game, threshold: float, cost: float) -> Estimates:
    outcome = game(threshold, threshold, Stage.CONFIRMATION)
    return outcome._asdict() | {"payoff": outcome.payoff(cost)}


def _departures(game: Game, others: float, cost: float) -> dict[float, Estimate]:
    """One agent's payoff by the ratio of its threshold to the others', from fresh runs."""
    return {r: game(others * r, others, Stage.CHOICE).payoff(cost) for r in RATIOS.tolist()}


def _regret(game: Game, threshold: float, cost: float) -> Row:
    """What the best lower and higher departures gain, in runs that had no part in choosing them."""
    payoffs, row, gains = _departures(game, threshold, cost), {}, {}
    usual = _values(game, threshold, cost)["payoff"]
    for side, sign in (("hasty", -1), ("cautious", 1)):
        tried = {ratio: payoff for ratio, payoff in payoffs.items() if sign * (ratio - 1) > 0}
        ratio = max(tried, key=tried.__getitem__)
        payoff, error = game(threshold * ratio, threshold, Stage.CONFIRMATION).payoff(cost)
        gains[side] = Estimate(payoff - usual.value, math.hypot(error, usual.standard_error))
        row[f"{side}_ratio"] = f"{ratio:.3g}"
        row[f"{side}_ratio_alternatives"] = listed(map("{:.3g}".format, close_to_best(tried)))
    larger = max(gains.values())
    estimates = {"regret": larger._replace(value=max(larger.value, 0.0))}
    estimates |= {f"{side}_gain": gain for side, gain in gains.items()}

    def who_gains(**bars: float) -> str:
        clear = [side for side, (gain, error) in gains.items() if gain > bars[side] * error]
        return " and ".join(clear) or "nobody"

    # Another sample could move either gain as far as a close call, as if its bar had moved.
    bars = (CLEAR - CLOSE_CALL, CLEAR + CLOSE_CALL)
    row["who_gains"] = who_gains(hasty=CLEAR, cautious=CLEAR)
    others = (who_gains(hasty=a, cautious=b) for a in bars for b in bars)
    return as_cells(estimates) | row | {"who_gains_alternatives": listed(others)}


def _curve(game: Game, role: str, others: float, cost: float) -> list[Row]:
    return [
        {"role": role, "own_threshold": others * ratio} | as_cells({"payoff": payoff})
        for ratio, payoff in _departures(game, others, cost).items()
        if others * ratio <= HIGHEST_THRESHOLD
    ]
