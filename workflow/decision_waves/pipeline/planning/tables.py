"""The tables of estimates that a config can give, by their path under results/tables."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from decision_waves.claims import statements
from decision_waves.pipeline.config.scenarios import MAIN, PAPER, Scenario, in_order
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.config.workload import (
    LOOK_SIZES,
    look_scenarios,
    looks_effort,
    rule_design,
    rule_scenarios,
    scenario_designs,
)
from decision_waves.storage.design import Design
from decision_waves.validation import EFFORT_RANGE

# The verdicts quote these sizes, or turn on small steps between them, so they get more effort.
QUOTED_SIZES, QUOTED_EFFORT = (2, 3, 4, 5, 6, 10), 6


@dataclass(frozen=True)
class Table:
    """One way to reduce the shards in one folder under results/shards."""

    folder: str
    design: Design
    reduce: str = "statistics"
    options: dict[str, Any] = field(default_factory=dict)


class Expectation(NamedTuple):
    """A table that is computed with no shards."""

    design: Design
    effort: float


def scenario_tables(config: Config, scenario: Scenario) -> dict[str, Table]:
    """The tables that the figures of one scenario draw on."""
    groups, large, lone = (Table(*item) for item in scenario_designs(config, scenario).items())
    resampling = {"sizes": config.group_sizes, "groups": config.resampled_groups}
    tables = {
        "statistics": groups,
        "histograms": replace(groups, reduce="histograms", options={"bins": config.histogram_bins}),
        "large_statistics": large,
        "wave_one": replace(lone, reduce="wave_one", options=resampling),
    }
    if not scenario.has_one_evidence_curve:
        del tables["wave_one"]
    if not scenario.model.has_waves:
        del tables["histograms"]
    return {f"{scenario.folder}/{name}": t for name, t in tables.items() if t.design.group_sizes}


def rule_tables(config: Config) -> dict[str, Table]:
    """The tables that compare the rules after a reset."""
    return {
        f"{scenario.folder}/statistics": Table(scenario.folder, rule_design(config, scenario.model))
        for scenario in rule_scenarios(config)
    }


def expected_tables(config: Config) -> dict[str, Expectation]:
    """The tables of expected values. Under `stepwise`, scenarios' figures have none."""
    found = {}
    for scenario in rule_scenarios(config):
        effort = min(config.effort * config.extension_effort, EFFORT_RANGE[1])
        found[f"{scenario.folder}/expected"] = (rule_design(config, scenario.model), effort)
    for scenario in look_scenarios(config):
        design = Design(scenario.model, LOOK_SIZES, 1, config.seed)
        found[f"{scenario.folder}/expected"] = (design, looks_effort(config))
    for scenario in config.expanded.values() if config.engine == "exact" else ():
        groups, large, _ = scenario_designs(config, scenario).values()
        found[f"{scenario.folder}/expected"] = (groups, config.effort)
        found[f"{scenario.folder}/large_expected"] = (large, config.effort)
        if scenario.name == MAIN:
            precise = replace(groups, group_sizes=_quoted_sizes(config))
            effort = min(QUOTED_EFFORT * config.effort, EFFORT_RANGE[1])
            found[f"{scenario.folder}/precise_expected"] = (precise, effort)
    return {
        name: Expectation(replace(design, runs=1), effort)
        for name, (design, effort) in found.items()
        if design.group_sizes
    }


def claim_tables(config: Config) -> tuple[list[str], dict[str, Table]]:
    """The tables that the claims are judged on, and those of them made with a time step."""
    present = [s for s in in_order(config.expanded.values()) if PAPER.get(s.name) == s.model]
    lone_as_in_paper = (config.lone_agents, config.resampled_groups) == (
        statements.PAPER_LONE_AGENTS,
        statements.PAPER_GROUPS,
    )
    claims, names, stepped = statements.read_claims(), [], {}
    for scenario in present if config.engine == "exact" else ():
        name, own = scenario.folder, scenario_tables(config, scenario)
        concerned = [claim for claim in claims if scenario.name in claim.scenarios]
        names += [f"{name}/statistics", f"{name}/expected"]
        if scenario.name == MAIN and _quoted_sizes(config):
            names.append(f"{name}/precise_expected")  # later rows replace earlier ones
        large = set(config.large_group_sizes) - set(config.group_sizes)
        if any(large.intersection(claim.sizes) for claim in concerned):
            names += [f"{name}/large_statistics", f"{name}/large_expected"]
        if lone_as_in_paper and any(claim.stepwise == "lone" for claim in concerned):
            lone = own[f"{name}/wave_one"]
            stepped[f"{name}/stepwise_wave_one"] = replace(
                lone, folder=f"{name}/stepwise_lone", design=_stepped(lone.design)
            )

        simulated = {*config.group_sizes, *config.large_group_sizes}
        assessed = [c for c in concerned if c.stepwise == "groups" and set(c.sizes) <= simulated]
        sizes = tuple(sorted({size for claim in assessed for size in claim.stepwise_sizes}))
        if sizes and config.runs >= statements.PAPER_RUNS:
            design = Design(scenario.model, sizes, statements.PAPER_RUNS, config.seed)
            stepped[f"{name}/stepwise_statistics"] = Table(f"{name}/stepwise", _stepped(design))
    return [*names, *stepped], stepped


def _quoted_sizes(config: Config) -> tuple[int, ...]:
    return tuple(size for size in QUOTED_SIZES if size in config.group_sizes)


def _stepped(design: Design) -> Design:
    return replace(design, engine="leaping", dt=statements.PAPER_DT)
