"""Put CSV files that have the same columns one after another."""

from decision_waves.pipeline.running.job import Job
from decision_waves.storage.atomic import write_text


def main(job: Job) -> None:
    parts = [path.read_text(encoding="utf-8").partition("\n") for path in job.inputs["parts"]]
    write_text(job.outputs[0], "".join([parts[0][0], "\n", *(rows for _, _, rows in parts)]))
