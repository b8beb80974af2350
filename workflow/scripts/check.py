"""Do the figures, their data and the verdicts reproduce?"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from decision_waves.errors import InputError
from decision_waves.pipeline import differences
from decision_waves.pipeline.job import Job
from decision_waves.pipeline.reference import DATA, IMAGES, MANIFEST, RENDERER, is_picture

DIFFERENCES = Path("results/check")


def main(job: Job) -> None:
    """Compare the build with the working folder's reference, or failing that the project's."""
    root = Path() if MANIFEST.exists() else Path(job.settings["project"])
    if not (root / MANIFEST).exists():
        raise InputError(f"there is no {MANIFEST}. The target update_reference makes a reference.")
    manifest = json.loads((root / MANIFEST).read_text(encoding="utf-8"))
    _same_config(job.settings["config"], manifest["config"])
    for stale in DIFFERENCES.glob("*.png"):
        stale.unlink()
    pixels = manifest["renderer"] == RENDERER
    if not pixels:
        print(f"Skipped the images: the reference used {manifest['renderer']}, not {RENDERER}.")
    names = list(dict.fromkeys([*manifest["figures"], *job.settings["figures"]]))
    problems = [
        f"{name}: {line}" for name in [*names, "claims"] for line in _problems(name, root, pixels)
    ]
    if problems:
        raise InputError("\n".join(["the build does not match the reference:", *problems]))
    images = sum(map(is_picture, names)) if pixels else 0
    print(
        f"The build matches the reference: {len(names)} data files, {images} images, all verdicts."
    )


def _problems(name: str, root: Path, pixels: bool) -> Iterator[str]:
    claims = name == "claims"
    data = (
        Path("results", "" if claims else "figure_data", f"{name}.csv"),
        root / DATA / f"{name}.csv",
    )
    images = (Path(f"figures/{name}.png"), root / IMAGES / f"{name}.png")
    if missing := [path for path in data + images * is_picture(name) if not path.is_file()]:
        yield from (f"{path} is missing" for path in missing)
        return
    try:
        yield from (differences.compare_verdicts if claims else differences.compare_data)(*data)
        if pixels and is_picture(name):
            yield from differences.compare_images(*images, DIFFERENCES / f"{name}.png")
    except (ValueError, KeyError, OSError) as error:
        yield f"its files cannot be read: {error}"


def _same_config(ours: dict[str, Any], theirs: dict[str, Any]) -> None:
    # A key that a later release adds is absent from an older reference, and at its default.
    changed = [key for key in theirs if ours.get(key) != theirs[key]]
    if changed:
        lines = [f"{key} is {ours.get(key)}, but {theirs[key]} in the reference" for key in changed]
        raise InputError(
            "\n".join(["the config is not the reference's, so nothing was compared:", *lines])
        )
