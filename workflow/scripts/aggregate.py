"""Reduce a design's shards to a table of estimates, one group size at a time."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from decision_waves.model import mix
from decision_waves.pipeline.running.job import Job
from decision_waves.statistics.estimates import Row, as_rows
from decision_waves.statistics.histograms import histograms
from decision_waves.statistics.landmarks import landmarks
from decision_waves.statistics.summary import plain_statistics
from decision_waves.storage.design import Design
from decision_waves.storage.parquet import write_estimates
from decision_waves.storage.shard_reader import ShardSet


def main(job: Job) -> None:
    """Write the table that the settings name under `reduce`."""
    design = Design.from_dict(job.settings["design"])
    shards = ShardSet(design, job.settings["shard_code"], job.inputs["shards"])
    reduce = REDUCTIONS[job.settings["reduce"]]
    rows = [*landmarks(design.model), *reduce(shards, **job.settings["options"])]
    write_estimates(job.outputs[0], rows, design.to_dict() | job.provenance)


def _statistics(shards: ShardSet) -> Iterator[Row]:
    for size in shards.design.group_sizes:
        request = shards.design.request(size)
        for kind, name in [(None, None), *enumerate(mix.names(request.model))]:
            yield from as_rows(
                plain_statistics(shards.batches(size), request, kind), size, kind=name
            )


def _histograms(shards: ShardSet, bins: int) -> Iterator[Row]:
    for size in shards.design.group_sizes:
        yield from histograms(shards.batches(size), shards.design.request(size), bins)


def _wave_one(shards: ShardSet, sizes: list[int], groups: int) -> list[Row]:
    from decision_waves.statistics.wave_one import wave_one  # the other tables need no SciPy

    times = np.concatenate([events["time"] for events, _ in shards.batches(1)])
    (model,) = mix.models(shards.design.model)
    return wave_one(times, model, sizes, groups, shards.design.seed)


REDUCTIONS: dict[str, Any] = {
    "statistics": _statistics,
    "histograms": _histograms,
    "wave_one": _wave_one,
}
