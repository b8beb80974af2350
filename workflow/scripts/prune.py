"""Remove the outputs that the config no longer asks for."""

import contextlib
from pathlib import Path

from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.planning.leftovers import leftovers
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running import receipts
from decision_waves.pipeline.running.job import Job


def main(job: Job) -> None:
    """Delete the leftover outputs, and any folders that they leave empty."""
    names = leftovers(Plan(Config(**job.settings["config"]), Path(__file__).parent, job.places))
    for name in names:
        for each in (Path(name), receipts.FOLDER / name):
            job.places(each).unlink(missing_ok=True)
            with contextlib.suppress(OSError):
                for folder in each.parents[:-2]:
                    job.places(folder).rmdir()
    print(f"Removed {len(names)} files.")
