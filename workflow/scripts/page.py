"""Write the web page, and put the files that it needs beside it."""

import json
import shutil
from importlib import metadata

from PIL import Image
from plotly.offline import get_plotlyjs

from decision_waves.pipeline.running.job import Job
from decision_waves.site.grid import grid
from decision_waves.site.render import render
from decision_waves.site.thumbnails import write_thumbnail
from decision_waves.storage.atomic import atomic, write_text
from decision_waves.storage.csv_files import read_claims
from decision_waves.storage.parquet import read_results


def main(job: Job) -> None:
    """The folder then needs no network and no server."""
    settings, (page, library, licence, *files) = job.settings, job.outputs
    copies, thumbnails = files[: -len(settings["figures"])], files[-len(settings["figures"]) :]
    for source, target in zip(job.inputs, copies, strict=False):
        with atomic(target) as partial:
            shutil.copyfile(source, partial)
    for old in set((page.parent / "files").rglob("*.*")) - set(files):
        if old.suffix in (".png", ".pdf", ".csv"):  # of a scenario that has left the config
            old.unlink()
    write_text(library, get_plotlyjs())
    texts = (file for file in metadata.files("plotly") or () if file.name.startswith("LICENSE"))
    write_text(licence, next(f for f in texts if ".dist-info" in f.parts[0]).read_text("utf-8"))

    for figure, thumbnail in zip(settings["figures"], thumbnails, strict=True):
        with Image.open(job.places(f"figures/{figure['name']}.png")) as image:
            figure["width"], figure["height"] = image.size
            write_thumbnail(image, thumbnail)
    tables = (
        [read_results(job.places(path)) for path in settings[name]] for name in ("grid", "held_out")
    )
    html = render(
        read_claims(job.places(settings["claims"])),
        json.loads(job.places(settings["replays"]).read_text(encoding="utf-8")),
        grid(*tables),
        settings["figures"],
        job.places(settings["article"]).read_text(encoding="utf-8"),
        settings["downloads"],
    )
    write_text(page, html)
