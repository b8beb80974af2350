"""Expected values of a uniform group: round 0 is summed, and only its resets are played on."""

import math
from functools import partial
from itertools import chain

import numpy as np

from decision_waves.engines.columns import Columns, rows_of
from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.streams import BLOCK
from decision_waves.expected_values.first_times import FirstTimes
from decision_waves.expected_values.resets import SAMPLED, in_strata, play_resets
from decision_waves.expected_values.round_zero import ends_of_round_zero
from decision_waves.expected_values.summable import summable
from decision_waves.expected_values.summed_ends import SummedEnds
from decision_waves.statistics.definitions import STATISTICS, Stage
from decision_waves.statistics.estimates import NOTHING, Z_95, Estimates
from decision_waves.statistics.tallies import Tally, added

# At an effort of 1. The larger the group, the more sharply its fate turns on the first time.
NODES_PER_AGENT, FEWEST_NODES, MOST_NODES, THINNING = 20, 112, 880, 1e-5
FEWEST_RESETS, FIRST_RESETS, MOST_RESETS = 40, 4000, 40_000
MOST_RATIONAL, MOST_DECISIONS_ALONE = 1500, 150_000  # where a reset costs far more
BLOCK_DECISIONS = 50_000  # under "alone", where each is an event to be held in memory
AIM = 0.95  # of the table's margins: aiming a little lower saves further tries
RAREST = 1e-9  # resets less probable than this are not resolved, and have no statistics


def of_uniform_group(request: Request, effort: float, cores: int = 1) -> Estimates:
    """The `summable` statistics."""
    ((model, size),) = request.present
    nodes = round(min(max(NODES_PER_AGENT * size, FEWEST_NODES), MOST_NODES) * effort**0.25)
    grid, found = FirstTimes(model, size, nodes), dict.fromkeys(summable(*Stage), NOTHING)
    ends = ends_of_round_zero(model.kappa, size, nodes, THINNING / effort**0.5)
    resets, all_ends = in_strata(ends), SummedEnds(request, ends, grid)
    found |= {name: all_ends.estimate(name) for name in summable(Stage.ROUND0)}
    finished = SummedEnds(request, rows_of(ends, ends["undecided"] == 0), grid)
    if resets["probability"].sum() <= RAREST:
        return found | {name: finished.estimate(name) for name in SAMPLED}
    found |= {name: all_ends.estimate(name) for name in summable(Stage.RESET)}
    del ends, all_ends
    return found | _with_resets(request, finished, resets, effort, cores)


def _with_resets(
    request: Request, finished: SummedEnds, resets: Columns, effort: float, cores: int
) -> Estimates:
    """Play resets until the table's margins are met, or until there are as many as are allowed."""
    undecided = float(np.average(resets["undecided"], weights=resets["probability"]))
    most = max(_most_resets(request, undecided) * effort, FEWEST_RESETS)
    played, wanted = 0, max(min(FIRST_RESETS * effort, most), FEWEST_RESETS)
    longest = BLOCK if request.rule.sees_decisions else min(BLOCK, BLOCK_DECISIONS / undecided)
    blocks, tallies = range(0), list[list[Tally]]()
    while played < wanted:
        count = 2 * math.ceil((wanted - played) / longest / 2)  # even, to keep two cores busy
        strata = math.ceil((wanted - played) / count / 2)
        blocks = range(blocks.stop, blocks.stop + count)
        new = in_parallel(partial(play_resets, request, resets, strata), blocks, cores)
        tallies, played = [added(chain(tallies, new))], played + 2 * strata * count
        weight = float(resets["probability"].sum()) / played
        found = {
            name: finished.estimate(name, tally, weight)
            for name, tally in zip(SAMPLED, tallies[0], strict=True)
        }
        if (shortfall := _shortfall(found) * math.sqrt(effort)) > 1:
            wanted = min(played * (shortfall / AIM) ** 2, most)
    return found


def _most_resets(request: Request, undecided: float) -> float:
    """As many as take about a second, by a rule that does not look at the clock."""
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
