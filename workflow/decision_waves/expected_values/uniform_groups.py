"""Expected values of a uniform group: round 0 is summed, and only its resets are played on."""

import math
from functools import partial

import numpy as np

from decision_waves.engines.columns import Columns, rows_of, stacked
from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.streams import BLOCK
from decision_waves.expected_values.first_times import FirstTimes
from decision_waves.expected_values.resets import BELIEFS_PER_RESET, Block, in_strata, play_resets
from decision_waves.expected_values.round_zero import as_runs, ends_of_round_zero
from decision_waves.expected_values.weighted import WeightedEstimator
from decision_waves.statistics.definitions import STATISTICS, Stage, of_stages
from decision_waves.statistics.estimates import NOTHING, Z_95, Estimates
from decision_waves.statistics.per_run import joined
from decision_waves.statistics.summary import estimate, in_order

# At an effort of 1. The larger the group, the more sharply its fate turns on the first time.
NODES_PER_AGENT, FEWEST_NODES, MOST_NODES, THINNING = 20, 96, 768, 1e-5
FEWEST_RESETS, FIRST_RESETS, MOST_RESETS = 40, 4000, 40_000
MOST_RATIONAL, MOST_DECISIONS_ALONE = 1500, 150_000  # where a reset costs far more
AIM = 0.95  # of the table's margins: aiming a little lower saves further tries
RAREST = 1e-9  # resets less probable than this are not resolved, and have no statistics


def of_uniform_group(request: Request, effort: float, cores: int = 1) -> Estimates:
    """Every statistic."""
    ((model, size),) = request.present
    nodes = round(min(max(NODES_PER_AGENT * size, FEWEST_NODES), MOST_NODES) * effort**0.25)
    grid = FirstTimes(model, size, nodes)
    ends = ends_of_round_zero(model.kappa, size, nodes, THINNING / effort**0.5)
    finished, resets = rows_of(ends, ends["undecided"] == 0), in_strata(ends)
    all_ends = as_runs(request, ends), WeightedEstimator(ends["probability"], grid)
    found = estimate(of_stages(Stage.ROUND0), *all_ends)
    if resets["probability"].sum() <= RAREST:
        summed = as_runs(request, finished), WeightedEstimator(finished["probability"], grid)
        found |= estimate(of_stages(Stage.LATER, Stage.SPLIT), *summed)
        return dict.fromkeys(STATISTICS, NOTHING) | found

    blocks: list[Block] = []
    most = max(_most_resets(request, resets) * effort, FEWEST_RESETS)
    played, wanted = 0, max(min(FIRST_RESETS * effort, most), FEWEST_RESETS)
    while played < wanted:
        count = 2 * math.ceil((wanted - played) / BLOCK / 2)  # even, to keep two cores busy
        strata = math.ceil((wanted - played) / count / 2)
        indices = range(len(blocks), len(blocks) + count)
        blocks += in_parallel(partial(play_resets, request, resets, strata), indices, cores)
        played += 2 * strata * count
        later = _after_resets(request, finished, resets["probability"].sum(), blocks, grid)
        if (shortfall := _shortfall(later) * math.sqrt(effort)) > 1:
            wanted = min(played * (shortfall / AIM) ** 2, most)
    return in_order(found | estimate(of_stages(Stage.RESET), *all_ends) | later | _beliefs(blocks))


def _after_resets(
    request: Request, finished: Columns, of_resets: float, blocks: list[Block], grid: FirstTimes
) -> Estimates:
    """The ends without a reset keep their probabilities. The played runs share `of_resets`."""
    summed, probability = as_runs(request, finished), finished["probability"]
    runs, outcomes = (
        joined([summed, *(b.runs for b in blocks)]),
        stacked(b.outcomes for b in blocks),
    )
    played = len(outcomes["correct"])
    each = np.full(played, of_resets / played)
    estimator = WeightedEstimator(np.concatenate([probability, each]), grid, played)
    found = estimate(of_stages(Stage.LATER), runs, estimator)

    # A split needs whole numbers, so each run's real one is weighed against its image's.
    correct = [summed.correct, outcomes["correct"], runs.size - outcomes["correct"]]
    splits = runs._replace(round0_correct=np.concatenate(correct), later_correct=np.zeros(1))
    weight = np.concatenate([probability, each * outcomes["own"], each * outcomes["image"]])
    estimator = WeightedEstimator(weight, grid, played, with_images=True)
    return found | estimate(of_stages(Stage.SPLIT), splits, estimator)


def _beliefs(blocks: list[Block]) -> Estimates:
    """A few draws stand for all the agents whom a reset leaves undecided."""
    undecided = np.concatenate([block.runs.undecided for block in blocks])
    estimator = WeightedEstimator(undecided, sampled=len(undecided))
    sums = stacked(block.beliefs for block in blocks)
    return {name: estimator.ratio(values, BELIEFS_PER_RESET) for name, values in sums.items()}


def _most_resets(request: Request, resets: Columns) -> float:
    """As many as take about a second, by a rule that does not look at the clock."""
    undecided = float(np.average(resets["undecided"], weights=resets["probability"]))
    if request.rule.sees_silence and undecided > 1.001:
        return MOST_RATIONAL
    if request.rule.sees_decisions:
        return MOST_RESETS
    return min(MOST_RESETS, MOST_DECISIONS_ALONE / undecided)


def _shortfall(found: Estimates) -> float:
    """The largest ratio of a 95% margin to the table's aim for it."""
    ratios = [
        Z_95 * error / (value if STATISTICS[name].relative else 1) / margin
        for name, (value, error) in found.items()
        if (margin := STATISTICS[name].margin) and error > 0
    ]
    return max(ratios, default=0.0)
