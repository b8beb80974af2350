"""Accuracy against group size, precise enough to find its very flat peak."""

import math

import numpy as np
import pandas as pd

from decision_waves.model.enumeration import enumerate_round_zero
from decision_waves.model.parameters import Model
from decision_waves.model.player import Player
from decision_waves.model.request import MAX_GROUP_SIZE, Request
from decision_waves.model.state import GROUP, records
from decision_waves.model.streams import RESUMED, stream

SIZES_A_DECADE = 5
PEAK_POINTS = 25  # spread over two coarse steps on each side of the best coarse size
FEWEST_SAMPLES = 100


def expected_accuracy(model: Model, group_size: int, runs: int, seed: int) -> tuple[float, float]:
    """The share of agents who choose H+, and its standard error.

    Round 0 is summed exactly. Only what it leaves open is sampled, as often as it would come up
    in `runs` runs.
    """
    tree = enumerate_round_zero(model.kappa, group_size)
    right = tree.waves[tree.waves.choice > 0]
    settled = float((right.probability * right.decided).sum()) / group_size
    unfinished = pd.concat([tree.resets, tree.unexplored], ignore_index=True)
    # Weighted by the agents at stake, so that each sample need only give their accuracy.
    stakes = (unfinished.probability * unfinished.undecided).to_numpy() / group_size
    if not len(stakes):
        return settled, 0.0
    samples = max(FEWEST_SAMPLES, round(unfinished.probability.sum() * runs))
    request = Request(model, group_size, 1, seed)
    source = stream(request, 0, RESUMED)
    chosen = np.random.Generator(source).choice(len(stakes), samples, p=stakes / stakes.sum())
    groups = records(GROUP, samples)
    groups["run"] = np.arange(samples)
    for name in unfinished.columns.intersection(GROUP.names):
        groups[name] = unfinished[name].to_numpy()[chosen]
    player = Player(request)
    player.reseed(source)
    events = player.play(groups)[0]
    correct = np.bincount(events["run"], events["decided"] * (events["choice"] > 0), samples)
    shares = correct / groups["undecided"]
    error = stakes.sum() * shares.std(ddof=1) / math.sqrt(samples)
    return settled + stakes.sum() * shares.mean(), error


def accuracy_curve(model: Model, runs: int, seed: int) -> dict[int, tuple[float, float]]:
    """`expected_accuracy` up to the largest size, densest at the peak and where it passes the limit."""
    curve: dict[int, tuple[float, float]] = {}

    def accuracy(size: int) -> float:
        if size not in curve:
            curve[size] = expected_accuracy(model, size, runs, seed)
        return curve[size][0]

    points = SIZES_A_DECADE * round(math.log10(MAX_GROUP_SIZE)) + 1
    coarse = sorted({round(size) for size in np.geomspace(1, MAX_GROUP_SIZE, points)})
    best = coarse.index(max(coarse, key=accuracy))
    around = coarse[max(best - 2, 0) : best + 3]
    for size in np.geomspace(around[0], around[-1], PEAK_POINTS):
        accuracy(round(size))

    limit = model.infinite_group_accuracy
    above = min((size for size in curve if accuracy(size) > limit), default=0)
    below = max((size for size in curve if size < above), default=above)
    while above - below > max(1, above / 500):
        middle = (below + above) // 2
        below, above = (below, middle) if accuracy(middle) > limit else (middle, above)
    return dict(sorted(curve.items()))
