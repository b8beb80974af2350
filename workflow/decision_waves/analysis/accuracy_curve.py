"""Accuracy against group size, precise enough to find its very flat peak."""

import math

import numpy as np
import pandas as pd

from decision_waves.engines.player import Player
from decision_waves.engines.request import MAX_GROUP_SIZE, Request
from decision_waves.engines.state import (
    Group,
)
from decision_waves.engines.streams import RESUMED, stream
from decision_waves.engines.summed import PANELS, enumerate_round_zero
from decision_waves.model.parameters import Model
from decision_waves.records import records

SIZES_A_DECADE = 5
PEAK_POINTS = 31  # between the best coarse size's neighbours
ROUGH, ROUGH_QUADRATURE = 25, 3e-5  # a rough value has this many times fewer runs, and this error
FEWEST_SAMPLES = 100


def expected_accuracy(
    model: Model, group_size: int, runs: int, seed: int, panels: int = PANELS
) -> tuple[float, float]:
    """The share of agents who choose H+, and its standard error.

    Round 0 is summed exactly. Only what it leaves open is sampled, as often as it would come up
    in `runs` runs.
    """
    tree = enumerate_round_zero(model.kappa, group_size, panels)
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
    groups = records(Group, samples)
    groups["run"] = np.arange(samples)
    for name in unfinished.columns.intersection(list(Group.__annotations__)):
        groups[name] = unfinished[name].to_numpy()[chosen]
    player = Player(request)
    player.reseed(source)
    events = player.play(groups)[0]
    correct = np.bincount(events["run"], events["decided"] * (events["choice"] > 0), samples)
    shares = correct / groups["undecided"]
    error = stakes.sum() * shares.std(ddof=1) / math.sqrt(samples)
    return settled + stakes.sum() * shares.mean(), error


def accuracy_curve(model: Model, runs: int, seed: int) -> dict[int, tuple[float, float]]:
    """Accuracy and its error by size: densest and most precise at the peak and at the limit."""
    curve: dict[int, tuple[float, float]] = {}
    precise: set[int] = set()

    def accuracy(size: int, level: float = math.inf) -> float:
        """A rough value, or a precise one where that could be on either side of `level`."""
        if size not in curve:
            curve[size] = expected_accuracy(model, size, runs // ROUGH, seed, PANELS // 6)
        value, error = curve[size]
        if size not in precise and abs(value - level) < 4 * error + ROUGH_QUADRATURE:
            curve[size] = expected_accuracy(model, size, runs, seed, PANELS)
            precise.add(size)
        return curve[size][0]

    points = SIZES_A_DECADE * round(math.log10(MAX_GROUP_SIZE)) + 1
    coarse = sorted({round(size) for size in np.geomspace(1, MAX_GROUP_SIZE, points)})
    best = coarse.index(max(coarse, key=accuracy))
    around = coarse[max(best - 1, 0) : best + 2]
    fine = {round(size) for size in np.geomspace(around[0], around[-1], PEAK_POINTS)}
    for size in sorted(fine | set(coarse), key=accuracy, reverse=True):
        accuracy(size, level=max((curve[done][0] for done in precise), default=curve[size][0]))

    limit = model.infinite_group_accuracy
    above = next((size for size in sorted(curve) if accuracy(size, limit) > limit), 0)
    below = max((size for size in curve if size < above), default=above)
    while above - below > max(1, above / 200):
        middle = (below + above) // 2
        below, above = (below, middle) if accuracy(middle, limit) > limit else (middle, above)
    return dict(sorted(curve.items()))
