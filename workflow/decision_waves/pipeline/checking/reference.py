"""What a reference holds and where. There is one of the paper, and one of "extensions"."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib
from llvmlite import binding
from matplotlib import ft2font

from decision_waves.libraries import versions
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.figures.further_figures import EXTENSIONS
from decision_waves.pipeline.planning.leftovers import FIGURES
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running.job import Job

DATA, IMAGES = Path("results/reference"), Path("figures/reference")
RENDERER = f"Matplotlib {matplotlib.__version__} with FreeType {ft2font.__freetype_version__}"
PROCESSOR = binding.get_host_cpu_name()


@dataclass(frozen=True)
class Reference:
    """The reference that a plan would make. `folder` is "extensions", or empty for the paper's."""

    plan: Plan
    folder: str
    files: list[str]  # the built ones that it has copies of

    @classmethod
    def of_job(cls, job: Job, scripts: Path) -> "Reference":
        """The reference of a job's inputs. A PDF shows the same as its PNG, and is not kept."""
        plan = Plan(Config(**job.settings["config"]), scripts, job.places)
        names = [job.places.name_of(path) for path in job.inputs["built"] if path.suffix != ".pdf"]
        return cls(plan, job.settings["folder"], [name.as_posix() for name in names])

    @property
    def target(self) -> str:
        """The target that writes this reference."""
        return f"update_{self.folder or 'reference'}"

    @property
    def manifest_path(self) -> Path:
        return DATA / self.folder / "manifest.json"

    @property
    def gallery_path(self) -> Path:
        return IMAGES / self.folder / "README.md"

    @property
    def figures(self) -> list[str]:
        return self.plan.figures_in_reference(self.folder)

    @property
    def unused_settings(self) -> set[str]:
        """The config's keys on which none of the reference's files depends."""
        unused = {"shard_runs", "site_kappas"}
        if not self.folder:
            unused |= {key for key in Config.model_fields if key.startswith("extension_")}
        return unused | ({"dt"} if self.plan.config.engine == "exact" else set())

    def unreadable(self, path: Path, error: Exception) -> str:
        """What to say of a file in the reference that is not as this release writes it."""
        return (
            f"cannot use {path}: {error}. If a spreadsheet or an editor has saved it, bring it "
            f"back with `git restore`. The target {self.target} makes a new reference."
        )

    def manifest(self) -> dict[str, Any]:
        """What the reference holds, and what made it."""
        config = self.plan.config.model_dump(mode="json", exclude=self.unused_settings)
        made_with = {"renderer": RENDERER, "libraries": versions(), "processor": PROCESSOR}
        return {"config": config, "figures": self.figures, "files": self.files} | made_with

    def outdated_copies(self) -> list[Path]:
        """The working folder's copies of figures that have left the config."""
        names = "|".join(EXTENSIONS) if self.folder else rf"(scenarios/.+/)?({FIGURES})"
        kept = {self.plan.places(copy_of(name)) for name in self.files}
        return [
            path
            for top in (self.plan.places(each / self.folder) for each in (DATA, IMAGES))
            for path in sorted(set(top.rglob("*.*")) - kept)
            if re.fullmatch(rf"({names})\.(png|csv)", path.relative_to(top).as_posix())
        ]

    def gallery(self, figures: list[str]) -> str:
        """A page of Markdown with these figures and their captions."""
        parts = [f"# Gallery\n\nThe reference figures, as written by `snakemake {self.target}`.\n"]
        for figure in figures:
            name = Path(figure).relative_to(self.folder).as_posix()
            caption = self.plan.drawings[figure].figure.caption
            parts.append(f"## {name}\n\n{caption}\n\n![{name}]({name}.png)\n")
        return "\n".join(parts)


def copy_of(built: str) -> Path:
    """The place of a built file's reference copy."""
    # The extensions' tables get a folder, since one has the name of a figure.
    built = built.replace("results/extensions/", "results/extensions/tables/")
    top, _, name = built.replace("results/figure_data/", "results/").partition("/")
    return (IMAGES if top == "figures" else DATA) / name


def relinked(page: Path) -> str:
    """A page of Markdown as its reference copy has it, with links to the reference's figures."""
    return page.read_text(encoding="utf-8").replace("](../figures/", f"](../../{IMAGES}/")
