"""A whole build against a reference. docs/workflow.md gives the rules."""

import csv
import json
import re
import runpy
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from decision_waves.errors import InputError
from decision_waves.libraries import versions
from decision_waves.pipeline.checking.differences import (
    compare_images,
    compare_text,
    without_numbers,
)
from decision_waves.pipeline.checking.reference import (
    PROCESSOR,
    RENDERER,
    Reference,
    copy_of,
    relinked,
)
from decision_waves.pipeline.checking.settings import differing_settings
from decision_waves.pipeline.checking.tables import compare_tables
from decision_waves.pipeline.config.scenarios import PAPER
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.figures.drawings import figure_of, groups
from decision_waves.pipeline.running.job import Job
from decision_waves.pipeline.running.places import Places
from decision_waves.storage.saved_files import decoded

DIFFERENCES = Path("results/check")
# Huge groups and mixes magnify a processor's rounding until some runs take another course. The
# paper's own figures have neither.
CAN_BE_RESAMPLED = {"extensions", "scenarios"}
IMAGE_TYPES = (".png", ".gif")


class Check:
    """Compares the build with the reference under `root`. Call `run`, and then read `summary`."""

    def __init__(self, reference: Reference, root: Places) -> None:
        self._reference, self._plan, self._root = reference, reference.plan, root
        self._manifest = _read_manifest(root(reference.manifest_path))
        self._compared: list[str] = []
        self._resampled: set[str] = set()  # the tables that agree only within their errors
        self.notes: list[str] = []
        self.left_out = ["the PDF copies of the figures"]

    def run(self) -> list[str]:
        """A line for each difference."""
        manifest, reference = self._manifest, self._reference
        new_scenarios = self._scenarios_not_in_reference()
        self.left_out += [f"the scenario {name!r} (not in the reference)" for name in new_scenarios]
        unknown = [n for n in reference.figures if self._plan.drawings[n].entry in new_scenarios]
        figures = [name for name in reference.figures if name not in unknown]
        files = [name for name in reference.files if figure_of(name) not in unknown]
        problems = [
            f"{name} is in the reference, but is no longer built"
            for name in manifest.get("files", ())
            if name not in files
        ]
        if manifest["renderer"] != RENDERER:
            theirs = manifest["renderer"]
            self.notes.append(f"Skipped the images: the reference used {theirs}, not {RENDERER}.")
            self.left_out.append("the images (drawn by another Matplotlib or FreeType)")
            files = [name for name in files if not name.endswith(IMAGE_TYPES)]
        if (theirs := manifest.get("libraries", "others")) != versions():
            self.notes.append(f"The reference used {theirs}; this build {versions()}.")
        for stale in self._plan.places(DIFFERENCES / reference.folder).glob("*.png"):
            stale.unlink()
        for name in sorted(files, key=lambda name: not name.endswith(".csv")):  # tables first
            problems += self.compare(name)
        return problems + self._compare_gallery(figures)

    def compare(self, name: str) -> list[str]:
        """A line for each difference in one built file."""
        built, copy = self._plan.places(name), self._root(copy_of(name))
        self._compared.append(name)
        lines = [f"{path} is missing" for path in (built, copy) if not path.is_file()]
        compare = self._compare_table if name.endswith(".csv") else self._compare_shown
        try:
            lines = lines or compare(name, built, copy)
        except (ValueError, OSError, csv.Error) as error:
            lines = [f"its files cannot be read: {error}"]
        return [f"{_short(name)}: {line}" for line in lines]

    @property
    def summary(self) -> str:
        """What was compared, on one line."""
        suffixes = Counter(Path(name).suffix for name in self._compared)
        pages = "the article" if self._reference.folder else "all verdicts"
        images = sum(suffixes[suffix] for suffix in IMAGE_TYPES)
        text = f"{suffixes['.csv']} data files, {images} images, {pages}."
        if self._resampled:
            names = ", ".join(sorted(map(_short, self._resampled)))
            text += (
                " Compared within their errors, since the reference comes from another processor "
                f"({self._manifest['processor']}): {names}."
            )
        return text

    def _scenarios_not_in_reference(self) -> list[str]:
        """Own scenarios, which `check` can leave out. Any other change of config is refused."""
        ours, theirs = self._plan.config, self._manifest["config"]
        own = {*ours.scenarios, *theirs.scenarios} - set(PAPER)
        new = [] if self._reference.folder else sorted(own - set(theirs.scenarios))
        if self._reference.folder:  # whose files show only the scenarios that have a curve
            ignored = own - {s.entry for each in (ours, theirs) for s in groups(each)["curves"]}
        else:
            ignored = set(new)
        unused = self._reference.unused_settings | {f"scenarios.{name}" for name in ignored}
        lines = differing_settings(ours, theirs, unused)
        if lines:
            heading = "the config is not the reference's, so nothing was compared:"
            raise InputError("\n".join([heading, *lines]))
        return new

    def _compare_table(self, name: str, built: Path, copy: Path) -> list[str]:
        problems = compare_tables(built, copy).problems
        elsewhere = self._manifest.get("processor", PROCESSOR) != PROCESSOR
        if problems and elsewhere and CAN_BE_RESAMPLED.intersection(Path(name).parts):
            problems, rows = compare_tables(built, copy, resampled=True)
            self._resampled.add(name)
            if rows:
                close = f"{len(rows)} rows of {_short(name)} in which a close call fell otherwise"
                self.left_out.append(f"{close} ({' / '.join(rows)})")
        return problems

    def _compare_shown(self, name: str, built: Path, copy: Path) -> list[str]:
        """If an image's or a page's tables were resampled, each side must follow from its own."""
        difference = self._plan.places(DIFFERENCES / f"{_short(name)}.png")

        def compare(ours: Path, theirs: Path) -> list[str]:
            if name.endswith(IMAGE_TYPES):
                return compare_images(ours, theirs, difference)
            return compare_text(relinked(ours), relinked(theirs))

        problems = compare(built, copy)
        if name.endswith(".png"):
            script, settings = "plot", self._plan.plot(_short(name)).settings
            tables = [each for each in self._resampled if figure_of(each) == figure_of(name)]
        else:
            script, settings = "article", self._plan.article().settings
            tables = self._plan.quoted_in_article if _short(name) == "article" else []
        if not problems or self._resampled.isdisjoint(tables):
            return problems
        difference.unlink(missing_ok=True)
        make = runpy.run_path(str(self._plan.script(script)))["main"]
        with tempfile.TemporaryDirectory() as folder:
            remade = Path(folder, built.name)
            for place, shown in ((self._plan.places, built), (self._as_in_reference, copy)):
                make(Job(json.loads(settings), list(map(place, tables)), [remade]))
                if problems := compare(remade, shown):
                    return problems
        if script == "plot":
            return []
        return compare_text(*(without_numbers(relinked(page)) for page in (built, copy)))

    def _as_in_reference(self, name: str) -> Path:
        return self._root(copy_of(name)) if name in self._resampled else self._plan.places(name)

    def _compare_gallery(self, figures: list[str]) -> list[str]:
        path = self._root(self._reference.gallery_path)
        if not path.is_file():
            return [f"captions: {path} is missing"]
        theirs = decoded(path)[0]
        # The figures are taken in the reference's order, which may be another.
        headings = re.findall(r"^\s*## +(\S+)", theirs, re.MULTILINE)
        places = {(Path(self._reference.folder) / n).as_posix(): i for i, n in enumerate(headings)}
        ours = self._reference.gallery(sorted(figures, key=lambda name: places.get(name, 0)))
        return [f"captions: {line}" for line in compare_text(ours, theirs)]


def _read_manifest(path: Path) -> dict[str, Any]:
    try:
        manifest = json.loads(decoded(path)[0])
        # A setting that an older release did not have, or did not use, is at its default.
        given = {key: value for key, value in manifest["config"].items() if value is not None}
        return manifest | {"config": Config(**given), "renderer": manifest["renderer"]}
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path} is damaged, or from a later release: {error!r}") from None


def _short(name: str) -> str:
    """A figure's name, or that of any other file."""
    return figure_of(name) or Path(name).stem
