"""Each job's inputs and settings, for the rules to hand to Snakemake.

A job's settings are one JSON text that holds only what it reads, with a hash of its code. Snakemake
reruns the job when that text changes.
"""

import hashlib
import json
import math
import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from decision_waves.analysis.claims.statements import CLAIMS_FILE
from decision_waves.pipeline import drawings, sharding, tables
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.fingerprint import fingerprint
from decision_waves.storage.design import SHARD_TABLES, Design

CLAIM_FILES = ["results/claims.csv", "results/claims.md"]
EXTENSION_FILES = ["results/extensions/optimal_size.csv"]
CURVE_RUNS = 25  # an accuracy curve is as precise in its resets as this many times `runs`
SLOWEST_NODE = 5  # times slower than the machine that the costs were measured on


class Task(NamedTuple):
    """One job."""

    inputs: list[str]
    settings: str


class Plan:
    """Everything that one config can build. The methods named after rules give their jobs."""

    def __init__(self, config: Config, scripts: Path) -> None:
        self.config, self._scripts = config, scripts
        self.drawings = drawings.drawings(config)
        self._claim_tables, stepped = tables.claim_tables(config)
        self.tables = tables.rule_tables(config) | stepped
        for scenario in config.expanded.values():
            self.tables |= tables.scenario_tables(config, scenario)
        self.expectations = tables.expected_tables(config)
        self.designs = {table.folder: table.design for table in self.tables.values()}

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

    def simulate(self, folder: str, shard: str) -> Task:
        return self._task("simulate_shard", [], {"design": self._shard(folder, shard).to_dict()})

    def minutes(self, folder: str, shard: str) -> int:
        """The time to ask a cluster for."""
        design = self._shard(folder, shard)
        seconds = sum(sharding.seconds_a_run(design, size) for size in design.group_sizes)
        return 10 + math.ceil(SLOWEST_NODE * seconds * (design.runs - design.first_run) / 60)

    def aggregate(self, table: str) -> Task:
        spec = self.tables[table]
        folder = Path("results/shards", spec.folder)
        inputs = [
            f"{folder.as_posix()}/{shard.name}.{kind}.parquet"
            for shard in sharding.plan_shards(spec.design, self.config.shard_runs, folder)
            for kind in SHARD_TABLES
        ]
        settings = {"design": spec.design.to_dict(), "reduce": spec.reduce, "options": spec.options}
        return self._task(
            "aggregate", inputs, settings | {"shard_code": self._code("simulate_shard")}
        )

    def expect(self, table: str) -> Task:
        design, effort = self.expectations[table]
        return self._task("expected_values", [], {"design": design.to_dict(), "effort": effort})

    def minutes_to_expect(self, table: str) -> int:
        design, effort = self.expectations[table]
        return 10 + math.ceil(SLOWEST_NODE * len(design.group_sizes) * effort / 60)

    def curve(self, kappa: str) -> Task:
        runs = self.config.runs * CURVE_RUNS
        return self._task(
            "curve", [], {"kappa": float(kappa), "runs": runs, "seed": self.config.seed}
        )

    def optimum(self, kappa: str) -> Task:
        return self._task("optimum", [f"results/shards/extensions/kappa_{kappa}/curve.parquet"], {})

    def optimal_sizes(self) -> Task:
        scenarios = drawings.groups(self.config)["curves"]
        paths = [_table_path(f"{scenario.folder}/optimum") for scenario in scenarios]
        inputs = list(dict.fromkeys(paths))
        rows = [(s.name, inputs.index(path)) for s, path in zip(scenarios, paths, strict=True)]
        return self._task("optimal_sizes", inputs, {"scenarios": rows})

    def figure_data(self, figure: str) -> Task:
        names, settings = self.drawings[figure].data(self.config, self.tables | self.expectations)
        modules = [settings["computed_by"].rpartition(".")[0]] if "computed_by" in settings else []
        return self._task("figure_data", list(map(_table_path, names)), settings, modules)

    def plot(self, figure: str) -> Task:
        layout = self.drawings[figure].layout()
        modules = sorted({f"plots.{panel['draw'].partition('.')[0]}" for panel in layout["panels"]})
        settings = layout | {"dpi": self.config.dpi, "matplotlib": self._matplotlib}
        return self._task("draw_figure", [f"results/figure_data/{figure}.csv"], settings, modules)

    def report_entry(self, figure: str) -> tuple[str, dict[str, str]]:
        """A figure's category and labels in `snakemake --report`."""
        drawing, (folder, _, name) = self.drawings[figure], figure.rpartition("/")
        category = "Supplement" if name.startswith("figS") else "Main text"
        if folder:
            # An invisible joiner keeps Snakemake from taking {braces} in a name for a wildcard.
            heading = drawing.heading.replace("{", "{\N{WORD JOINER}")
            category = f"Scenario: {heading}" if heading else "Extensions"
        # The report sorts labels as text, so numbers are padded.
        padded = re.sub(r"\d+", lambda number: number[0].zfill(2 if "S" in name else 1), name)
        return category, {"Figure": padded, "Shows": drawings.headline(drawing.figure)}

    def claims(self) -> Task:
        settings = {
            "scenarios": [name.split("/")[0] for name in self._claim_tables],
            "description": f"seed {self.config.seed} and effort {self.config.effort:g}",
            "statements": hashlib.sha256(CLAIMS_FILE.read_bytes()).hexdigest(),
        }
        return self._task("judge_claims", list(map(_table_path, self._claim_tables)), settings)

    def reference(self, project: Path, folder: str = "") -> Task:
        """To check or update the paper's reference, or that of "extensions".

        Only the settings that those figures read count.
        """
        config = self.config.model_dump(mode="json", exclude={"shard_runs"})
        if folder:
            others, update = EXTENSION_FILES, "update_extensions"
        else:
            others, update = CLAIM_FILES, "update_reference"
            config = {key: value for key, value in config.items() if "extension_" not in key}
            paper = {scenario.name for scenario in drawings.groups(self.config)["paper"]}
            config["scenarios"] = {k: v for k, v in config["scenarios"].items() if k in paper}
        config["dt"] = config["dt"] if self.config.engine == "stepwise" else None
        captions = {name: self.drawings[name].figure.caption for name in self.names(folder)}
        settings = {"config": config, "captions": captions, "others": others, "update": update}
        settings |= {"folder": folder, "project": str(project)}
        return Task([*self.files(list(captions)), *others], json.dumps(settings))

    def _shard(self, folder: str, shard: str) -> Design:
        return self.designs[folder].shard(shard)

    def _task(
        self, script: str, inputs: list[str], settings: dict[str, Any], modules: Sequence[str] = ()
    ) -> Task:
        return Task(
            inputs, json.dumps(settings | {"code": self._code(script, *modules)}, sort_keys=True)
        )

    def _code(self, script: str, *modules: str) -> str:
        return fingerprint(self._scripts / f"{script}.py", *modules)

    @cached_property
    def _matplotlib(self) -> str:
        return version("matplotlib")


def _table_path(name: str) -> str:
    return f"results/tables/{name}.parquet"
