"""Copy the paper's or the extensions' figures and data to the reference."""

import json
import shutil
from pathlib import PurePosixPath

from decision_waves.libraries import versions
from decision_waves.pipeline.checking.reference import (
    DATA,
    IMAGES,
    PROCESSOR,
    RENDERER,
    copy_of,
    relinked,
)
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.atomic import atomic, write_text


def main(job: Job) -> None:
    """Make the current build the reference, in the working folder."""
    folder, captions = job.settings["folder"], job.settings["captions"]
    for source in job.inputs:
        if source.suffix == ".md":
            write_text(copy_of(source.as_posix()), relinked(source))
        elif source.suffix != ".pdf":
            with atomic(copy_of(source.as_posix())) as partial:
                shutil.copyfile(source, partial)
    gallery = [
        f"# Gallery\n\nThe reference figures, as written by `snakemake {job.settings['update']}`.\n"
    ]
    for path, caption in captions.items():
        name = PurePosixPath(path).name
        gallery.append(f"## {name}\n\n{caption}\n\n![{name}]({name}.png)\n")
    write_text(IMAGES / folder / "README.md", "\n".join(gallery))
    manifest = {"config": job.settings["config"], "figures": list(captions), "renderer": RENDERER}
    manifest |= {"libraries": versions(), "processor": PROCESSOR}
    write_text(DATA / folder / "manifest.json", json.dumps(manifest, indent=1) + "\n")
    print(f"Updated {DATA / folder} and {IMAGES / folder}.")
