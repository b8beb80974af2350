"""Copy the paper's figures, their data and the verdicts to the reference."""

import json
import shutil
from pathlib import Path

from decision_waves.pipeline import catalogue
from decision_waves.pipeline.job import Job
from decision_waves.pipeline.reference import DATA, IMAGES, MANIFEST, RENDERER, is_picture
from decision_waves.storage.atomic import atomic, write_text


def main(job: Job) -> None:
    """Make the current build the reference, in the working folder."""
    names = job.settings["figures"]
    pictures = [name for name in names if is_picture(name)]
    copies = {DATA / f"{name}.csv": Path(f"results/figure_data/{name}.csv") for name in names}
    copies |= {IMAGES / f"{name}.png": Path(f"figures/{name}.png") for name in pictures}
    copies |= {DATA / name: Path("results", name) for name in ("claims.csv", "claims.md")}
    for target, source in copies.items():
        with atomic(target) as partial:
            shutil.copyfile(source, partial)
    gallery = [f"## {n}\n\n{catalogue.PAPER[n].caption}\n\n![{n}]({n}.png)\n" for n in pictures]
    head = "# Gallery\n\nThe reference figures, as written by `snakemake update_reference`.\n"
    write_text(IMAGES / "README.md", "\n".join([head, *gallery]))
    manifest = {"config": job.settings["config"], "figures": names, "renderer": RENDERER}
    write_text(MANIFEST, json.dumps(manifest, indent=1) + "\n")
    print(f"Updated {DATA} and {IMAGES}.")
