"""Rough times and memory: good enough to balance shards, and generous enough for a cluster."""

import math
from typing import NamedTuple

from decision_waves.model.mix import models
from decision_waves.model.reset_rules import RESET_RULES
from decision_waves.storage.design import Design

SLOWEST_NODE = 5  # times slower than the machine that the costs were measured on
START = 600e6  # bytes, for Python, the libraries and compiling
WAVES_PER_RUN, BYTES_PER_WAVE, BYTES_PER_RUN = 8, 250, 400  # copies included
BYTES_PER_EFFORT = 6e6
SECONDS_PER_STEP, SECONDS_WITH_LEAPS = 5e-9, 1e-9


class Cost(NamedTuple):
    """The memory and time that a job asks a cluster for."""

    mem_mb: int
    runtime: int  # minutes


def _cost(size: float, seconds: float) -> Cost:
    return Cost(100 * math.ceil((START + size) / 1e8), 10 + math.ceil(SLOWEST_NODE * seconds / 60))


SMALL = _cost(0, 0)


def seconds_per_run(design: Design, size: int) -> float:
    """A rough cost, good enough to balance shards and to ask a cluster for time."""
    rule = RESET_RULES[design.model.after_reset]
    seconds = 600e-6 if rule.sees_silence else 12e-6
    if not rule.sees_decisions:
        seconds += 30e-6 + 5e-6 * size**0.8
    seconds += design.request(size).seconds_of_looks
    if design.dt:
        each = SECONDS_WITH_LEAPS if design.engine == "leaping" else SECONDS_PER_STEP
        seconds += each * design.request(size).steps_per_run
    return seconds * len(models(design.model))


def of_shard(shard: Design) -> Cost:
    seconds = sum(seconds_per_run(shard, size) for size in shard.group_sizes)
    return _cost(_held(shard), seconds * (shard.runs - shard.first_run))


def of_table(design: Design, shards: list[Design]) -> Cost:
    size = max(map(_held, shards)) + BYTES_PER_RUN * design.runs
    if not RESET_RULES[design.model.after_reset].sees_decisions:  # a round for each agent
        size += 100 * design.runs * _undecided(design)
    return _cost(size, 5e-6 * design.runs * len(design.group_sizes))


def of_expectations(sizes: int, effort: float, looks: bool = False) -> Cost:
    return _cost(BYTES_PER_EFFORT * effort, sizes * effort * (30 if looks else 1))


def of_curve(runs: int) -> Cost:
    return of_expectations(100, min(runs / 1e5, 100))


def of_mixes(runs: int) -> Cost:
    return _cost(0, 3e-3 * runs)


def of_image(dpi: int, panels: int) -> Cost:
    return _cost(200 * panels * dpi**2, 0)


def _held(shard: Design) -> float:
    """The bytes of one size's events, and of any stepped agents."""
    waves = WAVES_PER_RUN
    if shard.dt or not RESET_RULES[shard.model.after_reset].sees_decisions:
        waves += _undecided(shard)
    waves += math.ceil(2 * max(shard.request(size).looks_per_run for size in shard.group_sizes))
    waves += 2 * shard.request(shard.group_sizes[-1]).gaps_of_delay
    stepped = 40 * shard.group_sizes[-1] if shard.dt else 0
    return (
        len(models(shard.model)) * BYTES_PER_WAVE * waves * (shard.runs - shard.first_run) + stepped
    )


def _undecided(design: Design) -> int:
    """A bound on the mean number left at a reset: N/2, in near-ties whose chance goes as 3/√N."""
    return math.ceil(2 * math.sqrt(design.group_sizes[-1]))
