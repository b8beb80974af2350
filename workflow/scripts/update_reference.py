"""Make the current build the reference, in the working folder."""

import contextlib
import json
import os
import shutil
from pathlib import Path

from decision_waves.pipeline.checking.reference import DATA, IMAGES, Reference, copy_of, relinked
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.atomic import atomic, write_text


def main(job: Job) -> None:
    reference = Reference.of_job(job, Path(__file__).parent)
    places, folder = job.places, reference.folder
    for name in reference.files:
        if name.endswith(".md"):
            write_text(places(copy_of(name)), relinked(places(name)))
        else:
            with atomic(places(copy_of(name))) as partial:
                shutil.copyfile(places(name), partial)
    for path in reference.outdated_copies():
        path.unlink()
        print(f"Removed {path}, which this config does not build.")
        with contextlib.suppress(OSError):
            os.removedirs(path.parent)  # as far as they are empty
    write_text(places(reference.gallery_path), reference.gallery(reference.figures))
    write_text(places(reference.manifest_path), json.dumps(reference.manifest(), indent=1) + "\n")
    print(f"Updated {places(DATA / folder)} and {places(IMAGES / folder)}.")
