"""Expected values of a uniform group: round 0 is summed, and only its resets are played on."""

import math
from collections.abc import Mapping
from functools import partial
from itertools import chain
from typing import TypeAlias

import numpy as np

from decision_waves.engines.columns import Columns, rows_of
from decision_waves.engines.parallel import in_parallel
from decision_waves.engines.request import Request
from decision_waves.engines.streams import BLOCK
from decision_waves.expected_values.first_times import FirstTimes
from decision_waves.expected_values.resets import in_strata, play_resets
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
Margins: TypeAlias = Mapping[str, float | None]  # by statistic, as `Statistic.margin` gives them


def of_uniform_group(
    request: Request, effort: float, cores: int = 1, only: Margins | None = None
) -> Estimates:
    """The `summable` statistics. It is quicker to ask for `only` some, each with a margin."""
    ((model, size),) = request.present
    margins = only or {name: STATISTICS[name].margin for name in summable(*Stage)}

    def wanted(*stages: Stage) -> list[str]:
        return [name for name in summable(*stages) if name in margins]

    nodes = round(min(max(NODES_PER_AGENT * size, FEWEST_NODES), MOST_NODES) * effort**0.25)
    grid, found = FirstTimes(model, size, nodes), dict.fromkeys(margins, NOTHING)
    ends = ends_of_round_zero(model.kappa, size, nodes, THINNING / effort**0.5)
    resets, all_ends = in_strata(ends), SummedEnds(request, ends, grid)
    found |= {name: all_ends.estimate(name) for name in wanted(Stage.ROUND0)}
    finished = SummedEnds(request, rows_of(ends, ends["undecided"] == 0), grid)
    sampled = {name: margins[name] for name in wanted(Stage.LATER, Stage.SPLIT, Stage.BELIEFS)}
    if resets["probability"].sum() <= RAREST:
        return found | {name: finished.estimate(name) for name in sampled}
    found |= {name: all_ends.estimate(name) for name in wanted(Stage.RESET)}
    del ends, all_ends
    return found | _with_resets(request, finished, resets, sampled, effort, cores)


def _with_resets(
    request: Request,
    finished: SummedEnds,
    resets: Columns,
    margins: Margins,
    effort: float,
    cores: int,
) -> Estimates:
    """Play resets until the margins are met, or until there are as many as are allowed."""
    undecided = float(np.average(resets["undecided"], weights=resets["probability"]))
    most = max(_most_resets(request, undecided) * effort, FEWEST_RESETS)
    played, wanted = 0, max(min(FIRST_RESETS * effort, most), FEWEST_RESETS)
    longest = BLOCK if request.rule.sees_decisions else min(BLOCK, BLOCK_DECISIONS / undecided)
    blocks, tallies = range(0), list[list[Tally]]()
    while played < wanted:
        count = 2 * math.ceil((wanted - played) / longest / 2)  # even, to keep two cores busy
        strata = math.ceil((wanted - played) / count / 2)
        blocks = range(blocks.stop, blocks.stop + count)
        play = partial(play_resets, request, list(margins), resets, strata)
        tallies = [added(chain(tallies, in_parallel(play, blocks, cores)))]
        played += 2 * strata * count
        weight = float(resets["probability"].sum()) / played
        found = {
            name: finished.estimate(name, tally, weight)
            for name, tally in zip(margins, tallies[0], strict=True)
        }
        if (shortfall := _shortfall(found, margins) * math.sqrt(effort)) > 1:
            wanted = min(played * (shortfall / AIM) ** 2, most)
    return found


def _most_resets(request: Request, undecided: float) -> float:
    """How many resets take about a second to play, by a rule that reads no clock."""
    if request.rule.sees_silence and undecided > 1.001:
        return MOST_RATIONAL
    if request.rule.sees_decisions:
        return MOST_RESETS
    return min(MOST_RESETS, MOST_DECISIONS_ALONE / undecided)


def _shortfall(found: Estimates, margins: Margins) -> float:
    """The largest ratio of a 95% margin to the aim for it."""
    ratios = [
        Z_95 * error / (value if STATISTICS[name].relative else 1) / margin
        for name, (value, error) in found.items()
        if (margin := margins[name]) and error > 0
    ]
    return max(ratios, default=0.0)
