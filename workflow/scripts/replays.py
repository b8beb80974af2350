"""Pick the runs that the page and the README replay."""

import json

from decision_waves.pipeline.running.job import Job
from decision_waves.site.replays import replays
from decision_waves.storage.atomic import write_text


def main(job: Job) -> None:
    write_text(job.outputs[0], json.dumps(replays(job.settings["seed"]), allow_nan=False))
