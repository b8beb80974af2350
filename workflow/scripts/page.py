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
    """Fill the page's folder, which then needs no network and no server."""
    figures, (page, library, licence, *files) = job.settings["figures"], job.outputs
    copies, thumbnails = files[: -len(figures)], files[-len(figures) :]
    (article,), (replays,) = job.inputs["article"], job.inputs["replays"]
    for source, target in zip(job.inputs["downloads"], copies, strict=True):
        with atomic(target) as partial:
            shutil.copyfile(source, partial)
    for old in set((page.parent / "files").rglob("*.*")) - set(files):
        if old.suffix in (".png", ".pdf", ".csv"):  # of a scenario that has left the config
            old.unlink()
    write_text(library, get_plotlyjs())
    texts = (file for file in metadata.files("plotly") or () if file.name.startswith("LICENSE"))
    write_text(licence, next(f for f in texts if ".dist-info" in f.parts[0]).read_text("utf-8"))

    folder = page.parent / "files"
    for figure, thumbnail in zip(figures, thumbnails, strict=True):
        with Image.open(folder / f"{figure['name']}.png") as image:
            figure["width"], figure["height"] = image.size
            figure["inches"] = image.width / image.info["dpi"][0]
            write_thumbnail(image, thumbnail)
    html = render(
        read_claims(folder / "tables/claims.csv"),
        json.loads(replays.read_text(encoding="utf-8")),
        grid(*(list(map(read_results, job.inputs[name])) for name in ("grid", "held_out"))),
        figures,
        article.read_text(encoding="utf-8"),
        [f"tables/{copy.name}" for copy in copies if copy.parent == folder / "tables"],
    )
    write_text(page, html)
