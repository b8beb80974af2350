"""The simulations that a config asks for, by the folder that holds their shards."""

import math
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import replace

from decision_waves.engines.request import MAX_RUNS, Request, refuse_unknown
from decision_waves.errors import InputError
from decision_waves.model.mix import Mix, models
from decision_waves.model.parameters import Model, as_in_the_paper, with_gap
from decision_waves.model.reset_rules import RESET_RULES
from decision_waves.pipeline.config.scenarios import MAIN, PAPER, Scenario
from decision_waves.pipeline.config.schema import Config
from decision_waves.storage.design import Design
from decision_waves.validation import EFFORT_RANGE

MAX_SHARDS = 1000  # of runs, in one design
FEWER_RATIONAL_RUNS = 4  # times, since each costs fifty of the paper's. They only show the scatter.
# Experiments have groups of 3 to 17. From 100 on, the looks' own rhythm needs six sizes a decade.
LOOK_SIZES = (1, 2, 3, 5, 8, 12, 17, 30, 55, *(round(10 ** (step / 6)) for step in range(12, 43)))


def scenario_designs(config: Config, scenario: Scenario) -> dict[str, Design]:
    """The groups of the paper's sizes, Fig. 9's larger ones, and Fig. 5's lone agents."""
    dt = None if config.engine == "exact" else config.dt
    groups = Design(scenario.model, config.group_sizes, config.runs, config.seed, config.engine, dt)
    larger = tuple(size for size in config.large_group_sizes if size not in config.group_sizes)
    return {
        f"{scenario.folder}/groups": groups,
        f"{scenario.folder}/large": replace(groups, group_sizes=larger),
        f"{scenario.folder}/lone": replace(groups, group_sizes=(1,), runs=config.lone_agents),
    }


def rule_scenarios(config: Config) -> list[Scenario]:
    """The main scenario under each rule for what happens after a reset."""
    model = main_model(config)
    return [
        Scenario(rule, replace(model, after_reset=rule), home=f"extensions/{rule}")
        for rule in RESET_RULES
    ]


def rule_design(config: Config, model: Model | Mix) -> Design:
    """The groups that are simulated to compare the rules after a reset."""
    fewer = FEWER_RATIONAL_RUNS if RESET_RULES[model.after_reset].sees_silence else 1
    runs = min(math.ceil(config.runs * config.extension_effort / fewer), MAX_RUNS)
    return Design(model, config.extension_sizes, runs, config.seed)


def look_scenarios(config: Config) -> list[Scenario]:
    """The main scenario with no gap between looks, and with each of `extension_gaps`."""
    return [
        Scenario(
            f"gap={gap!r}",
            model := with_gap(main_model(config), gap),
            home=f"extensions/gap_{gap!r}",
            label=f"τ = {model.look_every:g}" if gap else "The paper's model",
        )
        for gap in (0, *sorted(config.extension_gaps))
    ]


def looks_effort(config: Config) -> float:
    """The effort behind the study of looks, which needs many sizes more than precision."""
    return min(max(config.effort * config.extension_effort / 8, EFFORT_RANGE[0]), EFFORT_RANGE[1])


def main_model(config: Config) -> Model:
    """The paper's agents with the main scenario's α, D and θ, from which the extensions start."""
    (model,) = models(config.expanded[MAIN].model if MAIN in config.expanded else PAPER[MAIN])
    return as_in_the_paper(model)


def check_limits(config: Config, blame: Callable[..., AbstractContextManager[None]]) -> None:
    """Refuse a config whose jobs would be refused. `blame` names the key to look at."""
    for scenario in config.expanded.values():
        designs = scenario_designs(config, scenario).values()
        with blame("scenarios", scenario.entry):
            refuse_unknown(config.engine, scenario.model)
        for key, design in zip(
            ("group_sizes", "large_group_sizes", "lone_agents"), designs, strict=True
        ):
            with blame(key if config.engine == "exact" else "engine"):
                _check(design, f"in the scenario {scenario.name!r}")
    for scenario in rule_scenarios(config):
        with blame("extension_sizes"):
            _check(rule_design(config, scenario.model), "in the extensions")
    for sweep in dict.fromkeys(s.sweep for s in config.expanded.values() if s.sweep):
        with blame("scenarios", sweep):
            _check_sweep(config, [s.model for s in config.expanded.values() if s.sweep == sweep])
    with blame("shard_runs"):
        if config.runs > config.shard_runs * MAX_SHARDS:
            raise InputError(
                f"{config.runs:,} runs in shards of {config.shard_runs:,} would pass the limit "
                f"of {MAX_SHARDS:,} shards"
            )


def _check_sweep(config: Config, swept: list[Model | Mix]) -> None:
    """Figures of groups that are all the same would pass for a parameter without effect."""
    for size in reversed((*config.group_sizes, *config.large_group_sizes)):
        first, *others = (Request(model, size, 1, 0).present for model in swept)
        if any(agents != first for agents in others):
            return
    raise InputError(
        "the sweep reaches no agent: at each size, all its values give the same group. Either "
        "every kind sets that parameter itself, or the shares round to the same whole agents."
    )


def _check(design: Design, where: str) -> None:
    try:
        for size in design.group_sizes[-1:]:
            design.request(size)
    except InputError as error:
        raise InputError(f"{where}, {error}") from None
