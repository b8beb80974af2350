"""Simulate one shard."""

import numpy as np

from decision_waves.engines.columns import Columns
from decision_waves.engines.simulation import Simulation
from decision_waves.pipeline.running.job import Job
from decision_waves.storage import parquet
from decision_waves.storage.design import Design


def main(job: Job) -> None:
    """Write the shard's events and its undecided agents, one group size at a time."""
    shard = Design.from_dict(job.settings["design"])
    metadata = shard.to_dict() | job.provenance

    def own_rows(columns: Columns, size: int) -> Columns:
        # A shard that starts inside a block must play the block's earlier runs too.
        start = np.searchsorted(columns["run"], shard.first_run)
        own = {name: column[start:] for name, column in columns.items()}
        return own | {"group_size": np.full(len(own["run"]), size)}

    with (
        parquet.writer(job.outputs[0], "events", metadata) as add_events,
        parquet.writer(job.outputs[1], "undecided", metadata) as add_undecided,
    ):
        for size in shard.group_sizes:
            simulation = Simulation(shard.request(size), shard.first_run)
            add_events(own_rows(simulation.events, size))
            for piece in simulation.undecided():
                add_undecided(own_rows(piece, size))
