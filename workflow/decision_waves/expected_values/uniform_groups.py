"""The statistics without their sampling noise. docs/model.md explains the method."""

import math

import numpy as np

from decision_waves.engines.request import Request
from decision_waves.expected_values.mixture import Mixture
from decision_waves.expected_values.round_zero import States
from decision_waves.statistics.estimates import Z_95
from decision_waves.statistics.table import Estimates, settled_later, statistics

# At an effort of 1. The larger the group, the more sharply its fate turns on the first time.
NODES_PER_AGENT, FEWEST_NODES, MOST_NODES, THINNING = 20, 96, 768, 1e-5
# Resets are played until these 95% margins are met. Aiming a little lower saves further tries.
MARGINS = {"accuracy": 0.001, "runs_": 0.003, "reset_": 0.005, "mean_decision_time": 0.005}
ROOM, FEWEST_RESETS, PILOT, MOST_RESETS = 0.95, 40, 4000, 40_000
MOST_RATIONAL, MOST_DECISIONS_ALONE = 1500, 150_000  # where a reset costs far more
RAREST = 1e-9  # resets less probable than this are not resolved, and have no statistics


def expectation(request: Request, effort: float = 1.0, cores: int = 1) -> Estimates:
    """Every statistic for a request of one kind. Its `runs` play no part."""
    size = request.group_size
    nodes = round(min(max(NODES_PER_AGENT * size, FEWEST_NODES), MOST_NODES) * effort**0.25)
    mixture = Mixture(request, nodes, THINNING / effort**0.5, cores)
    if mixture.reset_probability > RAREST:
        most = max(_most_resets(request, mixture.resets) * effort, FEWEST_RESETS)
        wanted = max(min(PILOT * effort, most), FEWEST_RESETS)
        while mixture.played < wanted:
            mixture.play(wanted - mixture.played, cores)
            found = settled_later(mixture.whole, mixture.outcomes, size)
            if (shortfall := _shortfall(found) * math.sqrt(effort)) > 1:
                wanted = min(mixture.played * (shortfall / ROOM) ** 2, most)
    return statistics(
        mixture.opening, mixture.whole, mixture.outcomes, mixture.beliefs(), size, cores
    )


def _most_resets(request: Request, resets: States) -> float:
    """As many as take about a second, by a rule that does not look at the clock."""
    left = float(np.average(resets["left"], weights=resets["probability"]))
    if request.rule.sees_silence and left > 1.001:
        return MOST_RATIONAL
    return (
        MOST_RESETS
        if request.rule.sees_decisions
        else min(MOST_RESETS, MOST_DECISIONS_ALONE / left)
    )


def _shortfall(found: Estimates) -> float:
    """The largest ratio of a 95% margin to its aim. That of a time is relative."""
    ratios = [
        Z_95 * error / (value if name.endswith("time") else 1) / margin
        for name, (value, error) in found.items()
        for start, margin in MARGINS.items()
        if name.startswith(start) and error > 0
    ]
    return max(ratios, default=0.0)
