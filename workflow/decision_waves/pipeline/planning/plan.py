"""Each job's inputs and settings, for the rules to hand to Snakemake.

A job's settings are one JSON text that holds only what it reads, with a hash of its code. Snakemake
reruns the job when that text changes.
"""

import json
import re
from collections.abc import Iterable, Sequence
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
from decision_waves.pipeline.config.workload import looks_effort
from decision_waves.pipeline.figures import drawings, further_figures
from decision_waves.pipeline.planning import costs, sharding, tables, web_page
from decision_waves.pipeline.planning.fingerprint import PACKAGE, fingerprint, of_files
from decision_waves.pipeline.running.places import Places
from decision_waves.storage.design import SHARD_TABLES, Design

CLAIM_FILES = ["results/claims.csv", "results/claims.md"]
PEAK_SURVIVAL = "results/extensions/peak_survival.csv"
EXTENSION_FILES = ["results/extensions/optimal_size.csv", further_figures.TRADE_OFFS, PEAK_SURVIVAL]
REPLAYS, ANIMATION = "results/replays.json", "figures/extensions/replay.gif"
ARTICLE, PAGE = "results/article.md", "results/site/index.html"
DRAWN_WITH = {"plot": "matplotlib", "animation": "matplotlib", "page": "plotly"}
CURVE_RUNS = 25  # an accuracy curve is as precise in its resets as this many times `runs`


class Task(NamedTuple):
    """One job."""

    inputs: list[str]
    settings: str
    outputs: list[str]
    cost: costs.Cost = costs.SMALL


class Plan:
    """Everything that one config can build. Methods named after rules give jobs."""

    def __init__(
        self, config: Config, scripts: Path, places: Places | None = None, conda: Path | None = None
    ) -> None:
        """`conda` is the file of the jobs' environment, if they do not run in this one."""
        self.config, self._scripts, self.places = config, scripts, places or Places()
        self._versions = partial(libraries.pinned, conda) if conda else libraries.versions
        self._versions((*libraries.NUMERICAL, *DRAWN_WITH.values()))  # refuses a loose pin at once
        self.drawings = drawings.drawings(config)
        self._claim_tables, stepped = tables.claim_tables(config)
        self.tables = tables.rule_tables(config) | stepped
        for scenario in config.expanded.values():
            self.tables |= tables.scenario_tables(config, scenario)
        self.expectations = tables.expected_tables(config)
        self._grid, self._held_out = web_page.grid_tables(config)
        self.expectations |= self._grid | self._held_out
        self.designs = {table.folder: table.design for table in self.tables.values()}
        scenarios = chain(config.expanded.values(), *drawings.groups(config).values())
        self.folders = {web_page.FOLDER, *(scenario.folder for scenario in scenarios)}

    def names(self, folder: str = "") -> list[str]:
        """The figures in "scenarios" or "extensions", or else the paper's."""
        return [
            n for n in self.drawings if (n.startswith(f"{folder}/") if folder else "/" not in n)
        ]

    @staticmethod
    def files(names: Iterable[str]) -> list[str]:
        """The outputs of some figures."""
        kinds = ("figures/{}.png", "figures/{}.pdf", "results/figure_data/{}.csv")
        return [kind.format(name) for name in names for kind in kinds]

    def target(self, name: str) -> list[str]:
        """The files that a target stands for. Any other name is taken for a path."""
        own = self.files(self.names("scenarios"))
        return {
            **{figure: self.files([figure]) for figure in self.names()},
            "all": [*self.files(self.names()), *own, *CLAIM_FILES],
            "claims": [*CLAIM_FILES, *self.files(self.drawings.keys() & {"who_loses"})],
            "scenarios": own,
            "article": [ARTICLE],
            "site": [PAGE, ANIMATION],
            "extensions": [*self.files(self.names("extensions")), *EXTENSION_FILES],
        }.get(name, [name])

    def script(self, rule: str) -> Path:
        """The file whose `main` does a rule's work."""
        return self._scripts / f"{rule}.py"

    def simulate(self, folder: str, shard: str) -> Task:
        design = self.designs[folder].shard(shard)
        outputs = _shard_paths(folder, design)
        task = self._task("simulate", [], {"design": design.to_dict()}, outputs)
        return task._replace(cost=costs.of_shard(design))

    def aggregate(self, table: str) -> Task:
        spec = self.tables[table]
        stored = self.places(f"results/shards/{spec.folder}")
        shards = sharding.plan_shards(spec.design, self.config.shard_runs, stored)
        inputs = [path for shard in shards for path in _shard_paths(spec.folder, shard)]
        settings = {"design": spec.design.to_dict(), "reduce": spec.reduce, "options": spec.options}
        settings["shard_code"] = self._code("simulate")
        task = self._task("aggregate", inputs, settings, [_table_path(table)])
        return task._replace(cost=costs.of_table(spec.design, shards))

    def expect(self, table: str) -> Task:
        design, effort = self.expectations[table]
        settings = {"design": design.to_dict(), "effort": effort}
        task = self._task("expect", [], settings, [_table_path(table)])
        sizes, looks = len(design.group_sizes), not design.model.has_waves
        return task._replace(cost=costs.of_expectations(sizes, effort, looks))

    def curve(self, kappa: str) -> Task:
        runs = self.config.runs * CURVE_RUNS
        model = drawings.curve_model(float(kappa))
        settings = {"model": to_dict(model), "runs": runs, "seed": self.config.seed}
        output = f"results/shards/extensions/kappa_{kappa}/curve.parquet"
        return self._task("curve", [], settings, [output], cost=costs.of_curve(runs))

    def optimum(self, kappa: str) -> Task:
        curve, output = self.curve(kappa), _table_path(f"extensions/kappa_{kappa}/optimum")
        return self._task("optimum", curve.outputs, {"curve": curve.settings}, [output])

    def optimal_sizes(self) -> Task:
        scenarios = drawings.groups(self.config)["curves"]
        paths = [_table_path(f"{scenario.folder}/optimum") for scenario in scenarios]
        inputs = list(dict.fromkeys(paths))
        rows = [(s.name, inputs.index(path)) for s, path in zip(scenarios, paths, strict=True)]
        return self._task("optimal_sizes", inputs, {"scenarios": rows}, EXTENSION_FILES[:1])

    def search_mixes(self, size: str) -> Task:
        options = self.config.model_dump(include={"runs", "effort", "seed"}) | {"size": int(size)}
        output = f"results/extensions/trade_offs/size_{size}.csv"
        task = self._task("search_mixes", [], {"options": options}, [output])
        return task._replace(cost=costs.of_mixes(self.config.runs))

    def trade_offs(self) -> Task:
        parts = [
            self.search_mixes(str(size)).outputs[0] for size in self.config.extension_mix_sizes
        ]
        return self._task("trade_offs", parts, {}, [further_figures.TRADE_OFFS])

    def peak_survival(self) -> Task:
        scenarios = [(s.name, to_dict(s.model)) for s in drawings.groups(self.config)["paper"]]
        gaps, effort = sorted(self.config.extension_peak_gaps), looks_effort(self.config)
        settings = {"scenarios": scenarios, "gaps": gaps, "effort": effort}
        cost = costs.of_expectations(len(scenarios) * len(gaps), effort, looks=True)
        settings["seed"] = self.config.seed
        return self._task("peak_survival", [], settings, [PEAK_SURVIVAL], cost=cost)

    def figure_data(self, figure: str) -> Task:
        inputs, settings = self.drawings[figure].data(self.config, self.tables | self.expectations)
        modules = [settings["computed_by"].rpartition(".")[0]] if "computed_by" in settings else []
        task = self._task("figure_data", inputs, settings, self.files([figure])[2:], modules)
        simulates = "runs" in self.drawings[figure].figure.given
        return task._replace(cost=costs.of_mixes(self.config.runs)) if simulates else task

    def plot(self, figure: str) -> Task:
        layout, files = self.drawings[figure].layout(), self.files([figure])
        modules = sorted({f"plots.{panel['draw'].partition('.')[0]}" for panel in layout["panels"]})
        settings = layout | {"dpi": self.config.dpi}
        task = self._task("plot", files[2:], settings, files[:2], modules)
        return task._replace(cost=costs.of_image(self.config.dpi, len(layout["panels"])))

    def report_entry(self, figure: str) -> tuple[str, dict[str, str]]:
        """A figure's category and labels in `snakemake --report`."""
        drawing, name = self.drawings[figure], figure.rpartition("/")[2]
        # An invisible joiner keeps Snakemake from taking {braces} in a name for a wildcard.
        category = drawings.section(figure, drawing).replace("{", "{\N{WORD JOINER}")
        # The report sorts labels as text, so numbers are padded.
        padded = re.sub(r"\d+", lambda number: number[0].zfill(2 if "S" in name else 1), name)
        return category, {"Figure": padded, "Shows": drawings.headline(drawing.figure)}

    def judge_claims(self) -> Task:
        settings = {
            "scenarios": [name.split("/")[0] for name in self._claim_tables],
            "description": self._description,
            "statements": of_files(CLAIMS_FILE),
        }
        return self._task(
            "judge_claims", list(map(_table_path, self._claim_tables)), settings, CLAIM_FILES
        )

    def article(self) -> Task:
        """It reads those of its tables that the config can give."""
        possible = {*self.files(self.drawings), *CLAIM_FILES, *EXTENSION_FILES}
        inputs = [path for path in (*ingredients.TABLES, *ingredients.PICTURES) if path in possible]
        settings = {
            "papers": [
                s.name for s in self.config.expanded.values() if PAPER.get(s.name) == s.model
            ],
            "description": self._description,
            "template": of_files(ingredients.TEMPLATE),
        }
        return self._task("article", inputs, settings, [ARTICLE])

    def replays(self) -> Task:
        return self._task("replays", [], {"seed": self.config.seed}, [REPLAYS])

    def animation(self) -> Task:
        return self._task("animation", [REPLAYS], {}, [ANIMATION])

    def page(self) -> Task:
        """The files that are copied beside the page come first, and the thumbnails last."""
        tables = [CLAIM_FILES[0], *EXTENSION_FILES]
        copies = {
            path: path.removeprefix("results/figure_data/").removeprefix("figures/")
            for path in self.files(self.drawings)
        }
        copies |= {path: f"tables/{Path(path).name}" for path in tables}
        grid, held_out = (list(map(_table_path, each)) for each in (self._grid, self._held_out))
        settings = {
            "figures": web_page.gallery(self.drawings),
            "downloads": [copies[path] for path in tables],
            "article": ARTICLE,
            "templates": of_files(*sorted((PACKAGE / "site/templates").iterdir())),
        } | {"claims": CLAIM_FILES[0], "replays": REPLAYS, "grid": grid, "held_out": held_out}
        beside = [
            "plotly.min.js",
            "plotly.LICENSE.txt",
            *(f"files/{name}" for name in copies.values()),
            *(f"files/{name}.small.png" for name in self.drawings),
        ]
        outputs = [PAGE, *(f"results/site/{name}" for name in beside)]
        return self._task("page", [*copies, ARTICLE, REPLAYS, *grid, *held_out], settings, outputs)

    def prune(self) -> Task:
        return Task([], json.dumps({"config": self.config.model_dump(mode="json")}), [])

    def figures_in_reference(self, folder: str) -> list[str]:
        """Those in "extensions", or else the paper's and the user's own."""
        return self.names(folder) if folder else [*self.names(), *self.names("scenarios")]

    def check(self, folder: str = "") -> Task:
        others = [*EXTENSION_FILES, ANIMATION, ARTICLE] if folder else CLAIM_FILES
        settings = {"config": self.config.model_dump(mode="json"), "folder": folder}
        inputs = [*self.files(self.figures_in_reference(folder)), *others]
        return Task(inputs, json.dumps(settings), [])

    update_reference = check  # which reads the same files and settings

    def _task(
        self,
        script: str,
        inputs: list[str],
        settings: dict[str, Any],
        outputs: list[str],
        modules: Sequence[str] = (),
        cost: costs.Cost = costs.SMALL,
    ) -> Task:
        used = (*libraries.NUMERICAL, *filter(None, [DRAWN_WITH.get(script)]))
        made_with = {"code": self._code(script, *modules), "libraries": self._versions(used)}
        return Task(inputs, json.dumps(settings | made_with, sort_keys=True), outputs, cost)

    @property
    def _description(self) -> str:
        return f"seed {self.config.seed} and effort {self.config.effort:g}"

    def _code(self, script: str, *modules: str) -> str:
        return fingerprint(self.script(script), *modules)


def _shard_paths(folder: str, shard: Design) -> list[str]:
    return [f"results/shards/{folder}/{shard.name}.{table}.parquet" for table in SHARD_TABLES]


def _table_path(name: str) -> str:
    return f"results/tables/{name}.parquet"
