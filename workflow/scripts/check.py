"""Do the figures, their data, the verdicts and the article reproduce?"""

import json
from pathlib import Path
from typing import Any

from decision_waves.errors import InputError
from decision_waves.libraries import versions
from decision_waves.pipeline.checking import differences
from decision_waves.pipeline.checking.reference import DATA, PROCESSOR, RENDERER, copy_of
from decision_waves.pipeline.planning.plan import ARTICLE
from decision_waves.pipeline.running.job import Job

DIFFERENCES = Path("results/check")


def main(job: Job) -> None:
    """Compare the build with the working folder's reference, or failing that the project's."""
    place = DATA / job.settings["folder"] / "manifest.json"
    root = Path() if place.exists() else Path(job.settings["project"])
    if not (root / place).exists():
        raise InputError(f"there is no {place}. The target {job.settings['update']} makes one.")
    manifest = json.loads((root / place).read_text(encoding="utf-8"))
    _same_config(job.settings["config"], manifest["config"])
    for stale in (DIFFERENCES / job.settings["folder"]).glob("*.png"):
        stale.unlink()
    names = list(dict.fromkeys([*manifest["figures"], *job.settings["captions"]]))
    data = {f"results/figure_data/{name}.csv": name for name in names}
    images = {f"figures/{name}.png": name for name in names}
    images |= {path: Path(path).stem for path in job.settings["others"] if path.endswith(".gif")}
    if manifest["renderer"] != RENDERER:
        print(f"Skipped the images: the reference used {manifest['renderer']}, not {RENDERER}.")
        images = {}
    others = {path: Path(path).stem for path in job.settings["others"] if path.endswith(".csv")}
    # The extensions' huge groups and mixes magnify rounding until some runs take another course.
    loosely = job.settings["folder"] and manifest.get("processor", PROCESSOR) != PROCESSOR
    problems, rerouted = [], False
    for built, name in (data | others).items():
        found = _problems(Path(built), root / copy_of(built), name)
        if found and loosely and (root / copy_of(built)).is_file():
            print(
                f"{name}: compared only within its errors, and without its image, because the "
                f"reference comes from another processor ({manifest['processor']})."
            )
            found = differences.compare_within_errors(Path(built), root / copy_of(built))
            images.pop(f"figures/{name}.png", None)
            rerouted = True
        problems += [f"{name}: {line}" for line in found]
    texts = {ARTICLE: "article"} if ARTICLE in job.settings["others"] else {}
    if texts and rerouted:
        print("article: not compared, because it may quote those numbers.")
        texts = {}
    for built, name in (images | texts).items():
        problems += [
            f"{name}: {line}" for line in _problems(Path(built), root / copy_of(built), name)
        ]
    if (theirs := manifest.get("libraries", "others")) != versions():
        print(f"The reference used {theirs}; this build {versions()}. Only last digits may differ.")
    if problems:
        raise InputError("\n".join(["the build does not match the reference:", *problems]))
    rest = ", all verdicts" if "claims" in others.values() else ", the article" if texts else ""
    print(f"The build matches the reference: {len(data)} data files, {len(images)} images{rest}.")


def _problems(built: Path, copy: Path, name: str) -> list[str]:
    if missing := [path for path in (built, copy) if not path.is_file()]:
        return [f"{path} is missing" for path in missing]
    try:
        if built.suffix == ".md":
            return differences.compare_text(built, copy)
        if built.suffix != ".csv":
            return differences.compare_images(built, copy, DIFFERENCES / f"{name}.png")
        compare = differences.compare_verdicts if name == "claims" else differences.compare_data
        return compare(built, copy)
    except (ValueError, KeyError, OSError) as error:
        return [f"its files cannot be read: {error}"]


def _same_config(ours: dict[str, Any], theirs: dict[str, Any]) -> None:
    # A key that a later release adds is absent from an older reference, and at its default.
    changed = [key for key in theirs if ours.get(key) != theirs[key]]
    if changed:
        lines = [f"{key} is {ours.get(key)}, but {theirs[key]} in the reference" for key in changed]
        raise InputError(
            "\n".join(["the config is not the reference's, so nothing was compared:", *lines])
        )
