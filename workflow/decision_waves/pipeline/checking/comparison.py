"""A whole build against a reference. docs/workflow.md gives the rules."""

import csv
import json
import math
import re
import runpy
import tempfile
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from decision_waves.article.ingredients import TABLES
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

DIFFERENCES = Path("results/check")
# Mixes, looks and groups of this size magnify rounding until some runs take another course.
HUGE = 1000
IMAGE_TYPES = (".png", ".gif")


class Check:
    """Compares the build with the reference under `root`. Call `run`, and then read `summary`."""

    def __init__(self, reference: Reference, root: Places) -> None:
        self._reference, self._plan, self._root = reference, reference.plan, root
        self._manifest = _read_manifest(reference, root(reference.manifest_path))
        made_with = (self._manifest["processor"], self._manifest["libraries"])
        self._made_otherwise = made_with != (PROCESSOR, versions())
        self._compared: list[str] = []
        self._resampled: set[str] = set()  # the tables that agree only within their errors
        self.notes: list[str] = []
        self.left_out = ["the PDF copies of the figures"]

    def run(self) -> list[str]:
        """Compare every file, and return a line for each difference."""
        manifest, reference = self._manifest, self._reference
        new_scenarios = self._scenarios_not_in_reference()
        self.left_out += [f"the scenario {name!r} (not in the reference)" for name in new_scenarios]
        unknown = [n for n in reference.figures if self._plan.drawings[n].entry in new_scenarios]
        figures = [name for name in reference.figures if name not in unknown]
        files = [name for name in reference.files if figure_of(name) not in unknown]
        problems = [
            f"{name} is in the reference, but is no longer built"
            for name in manifest["files"]
            if name not in files
        ]
        if manifest["renderer"] != RENDERER:
            theirs = manifest["renderer"]
            self.notes.append(f"Skipped the images: the reference used {theirs}, not {RENDERER}.")
            self.left_out.append("the images (drawn by another Matplotlib or FreeType)")
            files = [name for name in files if not name.endswith(IMAGE_TYPES)]
        if (theirs := manifest["libraries"]) != versions():
            self.notes.append(f"The reference used {theirs}; this build {versions()}.")
        for stale in self._plan.places(DIFFERENCES / reference.folder).glob("*.png"):
            stale.unlink()
        for name in sorted(files, key=self._stage):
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
        except (ValueError, KeyError, OSError, csv.Error) as error:
            lines = [self._reference.unreadable(copy, error)]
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
                f"({self._manifest['processor']}) or other libraries: {names}."
            )
        return text

    def _stage(self, name: str) -> float:
        """A sort key that puts each file after the tables that it is made from."""
        if not name.endswith(".csv"):
            return math.inf
        figure = figure_of(name)
        tables = self._plan.drawings[figure].figure.reads if figure else ()
        return 1 + max(map(self._stage, tables), default=0)

    def _scenarios_not_in_reference(self) -> list[str]:
        """The user's own scenarios that `check` leaves out. Other changes are refused."""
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
        problems = compare_tables(built, copy)
        if not (problems and self._made_otherwise and self._can_be_resampled(name)):
            return problems
        self._resampled.add(name)
        problems, figure = compare_tables(built, copy, resampled=True), figure_of(name)
        tables = self._plan.drawings[figure].figure.reads if figure else ()
        if problems and figure and self._resampled.intersection(tables):
            job = self._plan.figure_data(figure)
            return self._remake(name, "figure_data", job.settings, tables, compare_tables)
        return problems

    def _can_be_resampled(self, name: str) -> bool:
        """Whether rounding can send some of the runs behind a table another way."""
        if {"extensions", "scenarios"}.intersection(Path(name).parts):
            return True
        figure, config = figure_of(name), self._plan.config
        return figure is not None and (
            max(*config.group_sizes, *config.large_group_sizes, 0) >= HUGE
            or not all(each.model.has_waves for each in self._plan.drawings[figure].scenarios)
        )

    def _compare_shown(self, name: str, built: Path, copy: Path) -> list[str]:
        """Compare an image or a page. After resampling, each must follow from its tables."""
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
            tables = self._plan.available(TABLES) if _short(name) == "article" else []
        if not problems or self._resampled.isdisjoint(tables):
            return problems
        difference.unlink(missing_ok=True)
        problems = self._remake(name, script, settings, tables, compare)
        if problems or script == "plot":
            return problems
        return compare_text(*(without_numbers(relinked(page)) for page in (built, copy)))

    def _remake(
        self,
        name: str,
        script: str,
        settings: str,
        tables: Sequence[str],
        compare: Callable[[Path, Path], list[str]],
    ) -> list[str]:
        """Make a file again from each side's tables, and say how that differs from the side's."""
        make = runpy.run_path(str(self._plan.script(script)))["main"]
        with tempfile.TemporaryDirectory() as folder:
            remade = Path(folder, Path(name).name)
            for in_reference in (False, True):
                inputs = [
                    self._root(copy_of(each))
                    if in_reference and each in self._resampled
                    else self._plan.places(each)
                    for each in tables
                ]
                named = {"data" if script == "plot" else "tables": inputs}
                make(Job(json.loads(settings), named, [remade]))
                shown = self._root(copy_of(name)) if in_reference else self._plan.places(name)
                if problems := compare(remade, shown):
                    return problems
        return []

    def _compare_gallery(self, figures: list[str]) -> list[str]:
        path = self._root(self._reference.gallery_path)
        try:
            theirs = path.read_text(encoding="utf-8")
        except (ValueError, OSError) as error:
            return [f"captions: {self._reference.unreadable(path, error)}"]
        # The figures are taken in the reference's order, which may be another.
        headings = re.findall(r"^\s*## +(\S+)", theirs, re.MULTILINE)
        places = {(Path(self._reference.folder) / n).as_posix(): i for i, n in enumerate(headings)}
        ours = self._reference.gallery(sorted(figures, key=lambda name: places.get(name, 0)))
        return [f"captions: {line}" for line in compare_text(ours, theirs)]


def _read_manifest(reference: Reference, path: Path) -> dict[str, Any]:
    try:
        manifest = json.loads(path.read_text(encoding="utf-8"))
        kept = {key: manifest[key] for key in ("files", "renderer", "libraries", "processor")}
        return kept | {"config": Config(**manifest["config"])}
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(reference.unreadable(path, error)) from None


def _short(name: str) -> str:
    """The name of a file's figure, or else the file's stem."""
    return figure_of(name) or Path(name).stem
