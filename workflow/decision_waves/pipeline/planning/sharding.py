"""How a design is cut into jobs. The cut changes no number, only who computes it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from decision_waves.pipeline.planning.costs import seconds_per_run
from decision_waves.storage.design import SHARD_PATTERN, Design

# Starting a job takes about a second, so one should have a few seconds of work.
SHARD_SECONDS, NOMINAL_RUNS, MOST_BANDS = 3.0, 10_000, 8
LONE_FACTOR = 10  # lone agents are so cheap that a shard takes this many times the runs


def plan_shards(design: Design, shard_runs: int, folder: Path) -> list[Design]:
    """Shards that cover the design once. Those already in `folder` are kept where they fit."""
    longest = shard_runs * (LONE_FACTOR if design.group_sizes == (1,) else 1)
    matches = [re.match(SHARD_PATTERN, path.name) for path in folder.glob("*.events.parquet")]
    stored = [tuple(map(int, match.groups())) for match in matches if match]
    shards = []
    for band in _bands(design):
        done = [(a, b + 1) for *sizes, a, b in stored if sizes == [band[0], band[-1]]]
        for start, stop in _spans(design.runs, longest, done):
            shards.append(replace(design, group_sizes=band, first_run=start, runs=stop))
    return shards


def _bands(design: Design) -> Iterator[tuple[int, ...]]:
    """Consecutive sizes of about equal cost. They do not depend on the number of runs."""
    costs = [seconds_per_run(design, size) * NOMINAL_RUNS for size in design.group_sizes]
    count = min(max(1, round(sum(costs) / SHARD_SECONDS)), MOST_BANDS)
    bands: dict[int, list[int]] = {}
    spent = 0.0
    for size, cost in zip(design.group_sizes, costs, strict=True):
        bands.setdefault(int((spent + cost / 2) / sum(costs) * count), []).append(size)
        spent += cost
    return map(tuple, bands.values())


def _spans(runs: int, longest: int, done: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Ranges of runs from 0 to `runs`, so that raising `runs` only adds ranges."""
    usable = [(a, b) for a, b in done if a < b <= min(runs, a + longest)]
    start = 0
    while start < runs:
        fresh = min(runs, (start // longest + 1) * longest, *(a for a, _ in usable if a > start))
        stop = max((b for a, b in usable if a == start), default=fresh)
        yield start, stop
        start = stop
