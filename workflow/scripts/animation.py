"""Draw one replay as an animation."""

import json

from decision_waves.pipeline.running.job import Job
from decision_waves.plots.animation import save_animation
from decision_waves.plots.style import house_style
from decision_waves.storage.atomic import atomic

STORY, SIZE = "tie", 10


def main(job: Job) -> None:
    (path,) = job.inputs["replays"]
    replays = json.loads(path.read_text(encoding="utf-8"))
    chosen = max(replays, key=lambda replay: (replay["story"] == STORY, replay["size"] == SIZE))
    with house_style(), atomic(job.outputs[0]) as partial:
        save_animation(chosen, partial)
