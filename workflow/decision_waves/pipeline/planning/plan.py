"""A config's tables and figures, and each job's settings. The paths are in the rules.

A job's settings are one JSON text that holds only what it reads, with a hash of its code. Snakemake
reruns the job when that text changes.
"""

import json
import re
from collections.abc import Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from decision_waves import libraries
from decision_waves.article import ingredients
from decision_waves.claims.statements import CLAIMS_FILE
from decision_waves.model.mix import to_dict
from decision_waves.pipeline.config.scenarios import PAPER
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.config.workload import looks_effort, main_model
from decision_waves.pipeline.figures import drawings
from decision_waves.pipeline.planning import costs, sharding, tables, web_page
from decision_waves.pipeline.planning.fingerprint import PACKAGE, fingerprint, of_files
from decision_waves.pipeline.running.places import Places
from decision_waves.storage.design import Design

DRAWN_WITH = {"plot": "matplotlib", "animation": "matplotlib", "page": "plotly"}
CURVE_RUNS = 25  # an accuracy curve is as precise in its resets as this many times `runs`


class Task(NamedTuple):
    """One job's settings, and what it needs of a cluster."""

    settings: str
    cost: costs.Cost = costs.SMALL


class Plan:
    """Everything that one config can build. A method that is named after a rule gives its job."""

    def __init__(
        self, config: Config, scripts: Path, places: Places | None = None, conda: Path | None = None
    ) -> None:
        """`conda` is the file of the jobs' environment, if they do not run in this one."""
        self.config, self._scripts, self.places = config, scripts, places or Places()
        self._versions = partial(libraries.pinned, conda) if conda else libraries.versions
        self._versions((*libraries.NUMERICAL, *DRAWN_WITH.values()))  # refuses a loose pin at once
        self.drawings, self._groups = drawings.drawings(config), drawings.groups(config)
        self.claim_tables, stepped = tables.claim_tables(config)
        self.tables = tables.rule_tables(config) | stepped
        for scenario in config.expanded.values():
            self.tables |= tables.scenario_tables(config, scenario)
        self.grid, self.held_out = web_page.grid_tables(config)
        self.expectations = tables.expected_tables(config) | self.grid | self.held_out
        self.designs = {table.folder: table.design for table in self.tables.values()}
        self.curves = list(dict.fromkeys(scenario.folder for scenario in self._groups["curves"]))
        self.main_curve = self._groups["main curve"][0].folder
        scenarios = chain(config.expanded.values(), *self._groups.values())
        self.folders = {web_page.FOLDER, *(scenario.folder for scenario in scenarios)}

    def names(self, folder: str = "") -> list[str]:
        """The figures in "scenarios" or "extensions", or else the paper's."""
        return [
            n for n in self.drawings if (n.startswith(f"{folder}/") if folder else "/" not in n)
        ]

    def figures_in_reference(self, folder: str) -> list[str]:
        """The figures in the folder "extensions", or else the paper's and the user's own."""
        return self.names(folder) if folder else [*self.names(), *self.names("scenarios")]

    def shards(self, table: str) -> list[Design]:
        spec = self.tables[table]
        stored = self.places(f"results/shards/{spec.folder}")
        return sharding.plan_shards(spec.design, self.config.shard_runs, stored)

    def tables_drawn(self, figure: str) -> list[str]:
        """The tables that a figure's data come from."""
        return self.drawings[figure].data(self.config, self.tables | self.expectations)[0]

    def available(self, paths: Sequence[str]) -> list[str]:
        """These files, but for those of figures that the config rules out."""
        return [path for path in paths if drawings.figure_of(path) in (None, *self.drawings)]

    def report_entry(self, figure: str) -> tuple[str, dict[str, str]]:
        """A figure's category and labels in `snakemake --report`."""
        drawing, name = self.drawings[figure], figure.rpartition("/")[2]
        # An invisible joiner keeps Snakemake from taking {braces} in a name for a wildcard.
        category = drawings.section(figure, drawing).replace("{", "{\N{WORD JOINER}")
        # The report sorts labels as text, so numbers are padded.
        padded = re.sub(r"\d+", lambda number: number[0].zfill(2 if "S" in name else 1), name)
        return category, {"Figure": padded, "Shows": drawings.headline(drawing.figure)}

    def script(self, name: str) -> Path:
        """The file whose `main` does a rule's work."""
        return self._scripts / f"{name}.py"

    def simulate(self, folder: str, shard: str) -> Task:
        design = self.designs[folder].shard(shard)
        return self._task("simulate", {"design": design.to_dict()}, costs.of_shard(design))

    def aggregate(self, table: str) -> Task:
        spec = self.tables[table]
        settings = {"design": spec.design.to_dict(), "reduce": spec.reduce, "options": spec.options}
        settings["shard_code"] = fingerprint(self.script("simulate"))
        return self._task("aggregate", settings, costs.of_table(spec.design, self.shards(table)))

    def expect(self, table: str) -> Task:
        design, effort = self.expectations[table]
        cost = costs.of_expectations(len(design.group_sizes), effort, not design.model.has_waves)
        return self._task("expect", {"design": design.to_dict(), "effort": effort}, cost)

    def figure_data(self, figure: str) -> Task:
        drawing = self.drawings[figure]
        _, settings = drawing.data(self.config, self.tables | self.expectations)
        modules = [settings["computed_by"].rpartition(".")[0]] if "computed_by" in settings else []
        cost = costs.of_mixes(self.config.runs) if "runs" in drawing.figure.given else costs.SMALL
        return self._task("figure_data", settings, cost, modules)

    def plot(self, figure: str) -> Task:
        layout = self.drawings[figure].layout()
        modules = sorted({f"plots.{panel['draw'].partition('.')[0]}" for panel in layout["panels"]})
        cost = costs.of_image(self.config.dpi, len(layout["panels"]))
        return self._task("plot", layout | {"dpi": self.config.dpi}, cost, modules)

    def curve(self, kappa: str) -> Task:
        runs, model = self.config.runs * CURVE_RUNS, drawings.curve_model(float(kappa))
        settings = {"model": to_dict(model), "runs": runs, "seed": self.config.seed}
        return self._task("curve", settings, costs.of_curve(runs))

    def optimum(self, kappa: str) -> Task:
        return self._task("optimum", {"curve": self.curve(kappa).settings})

    def optimal_sizes(self) -> Task:
        rows = [(s.name, self.curves.index(s.folder)) for s in self._groups["curves"]]
        return self._task("optimal_sizes", {"scenarios": rows})

    def equal_time(self) -> Task:
        options = self.config.model_dump(include={"effort", "seed"})
        settings = {"model": to_dict(main_model(self.config)), "options": options}
        return self._task("equal_time", settings, costs.of_expectations(100, self.config.effort))

    def search_mixes(self, size: str) -> Task:
        options = self.config.model_dump(include={"runs", "effort", "seed"}) | {"size": int(size)}
        return self._task("search_mixes", {"options": options}, costs.of_mixes(self.config.runs))

    def trade_offs(self) -> Task:
        return self._task("stack", {})

    def delays(self) -> Task:
        return self._task("stack", {})

    def play_delay(self, delay: str) -> Task:
        effort, kappa = looks_effort(self.config), main_model(self.config).kappa
        options = {
            "kappa": kappa,
            "delay": float(delay),
            "effort": effort,
            "seed": self.config.seed,
        }
        cost = costs.of_expectations(20, effort, looks=True)
        return self._task("play_delay", {"options": options}, cost)

    def peak_survival(self) -> Task:
        scenarios = [(s.name, to_dict(s.model)) for s in self._groups["paper"]]
        gaps, effort = sorted(self.config.extension_peak_gaps), looks_effort(self.config) / 2
        settings = {"scenarios": scenarios, "gaps": gaps, "effort": effort}
        cost = costs.of_expectations(len(scenarios) * len(gaps), effort, looks=True)
        return self._task("peak_survival", settings | {"seed": self.config.seed}, cost)

    def search_selfish(self, size: str) -> Task:
        options = self.config.model_dump(include={"effort", "seed"}) | {"size": int(size)}
        cost = costs.of_expectations(40, self.config.effort)
        return self._task("search_selfish", {"options": options}, cost)

    def stack_selfish(self, table: str) -> Task:
        return self._task("stack", {})

    def judge_claims(self) -> Task:
        settings = {
            "scenarios": [name.split("/")[0] for name in self.claim_tables],
            "description": self._description,
            "statements": of_files(CLAIMS_FILE),
        }
        return self._task("judge_claims", settings)

    def check(self, folder: str = "") -> Task:
        """The whole config, from which the checks, updates and `prune` plan for themselves."""
        return Task(json.dumps({"config": self.config.model_dump(mode="json"), "folder": folder}))

    def check_extensions(self) -> Task:
        return self.check("extensions")

    prune = check

    def article(self) -> Task:
        papers = [s.name for s in self._groups["paper"] if PAPER.get(s.name) == s.model]
        settings = {"papers": papers, "description": self._description}
        return self._task("article", settings | {"template": of_files(ingredients.TEMPLATE)})

    def replays(self) -> Task:
        return self._task("replays", {"seed": self.config.seed})

    def animation(self) -> Task:
        return self._task("animation", {})

    def page(self) -> Task:
        settings = {
            "figures": web_page.gallery(self.drawings),
            "templates": of_files(*sorted((PACKAGE / "site/templates").iterdir())),
        }
        return self._task("page", settings)

    def _task(
        self,
        script: str,
        settings: dict[str, Any],
        cost: costs.Cost = costs.SMALL,
        modules: Sequence[str] = (),
    ) -> Task:
        """A job with its code's hash. `modules` are those that its settings name for import."""
        used = (*libraries.NUMERICAL, *filter(None, [DRAWN_WITH.get(script)]))
        code = fingerprint(self.script(script), *modules)
        made_with = {"code": code, "libraries": self._versions(used)}
        return Task(json.dumps(settings | made_with, sort_keys=True), cost)

    @property
    def _description(self) -> str:
        return f"seed {self.config.seed} and effort {self.config.effort:g}"
