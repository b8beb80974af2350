"""Each rule names the settings that its jobs depend on, and no others."""

import re

from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.planning.plan import Plan
from workflows import PROJECT

OTHER_VALUES = {
    **dict.fromkeys(("seed", "effort", "histogram_bins", "extension_effort"), 3),
    **dict.fromkeys(("runs", "lone_agents", "resampled_groups", "shard_runs", "dpi"), 500),
    **{key: [2, 7] for key in Config.model_fields if key.endswith(("_sizes", "_kappas"))},
    **{f"extension_{key}": [0.1, 0.2] for key in ("gaps", "peak_gaps", "delays")},
    "site_kappas": 3,
    "large_group_sizes": [130],
    "engine": "exact",
    "dt": 0.001,
    "scenarios": {"default": {"drift": 2}},
}
WILDCARDS = {
    "simulate": lambda plan: [(name, "sizes_1-500_runs_0-99") for name in plan.designs],
    "aggregate": lambda plan: zip(plan.tables),
    "expect": lambda plan: zip(plan.expectations),
    **dict.fromkeys(("figure_data", "plot"), lambda plan: zip(plan.drawings)),
    **dict.fromkeys(
        ("curve", "optimum", "search_mixes", "search_selfish", "play_delay", "stack_selfish"),
        lambda _: [("1",)],
    ),
}


def test_a_rule_names_the_settings_that_change_its_jobs():
    text = "".join(file.read_text("utf-8") for file in PROJECT.glob("workflow/rules/*.smk"))
    found = re.findall(r"((?: +#.*\n)*) +job=settings\(plan\.(\w+)\),(.*)", text)
    named = {rule: set(re.findall(r"\w+", above + beside)) for above, rule, beside in found}
    changed = {rule: set() for rule in named if rule not in ("check", "check_extensions", "prune")}

    def jobs(**settings):
        plan = Plan(Config(**settings), PROJECT / "workflow/scripts")
        return {
            (rule, given): getattr(plan, rule)(*given).settings
            for rule in changed
            for given in WILDCARDS.get(rule, lambda _: [()])(plan)
        }

    usual, stepped = jobs(), jobs(engine="stepwise")
    for key in Config.model_fields:
        base = {"engine": "stepwise"} if key in ("engine", "dt") else {}
        before, after = stepped if base else usual, jobs(**base | {key: OTHER_VALUES[key]})
        for job in before.keys() & after.keys():
            changed[job[0]] |= {key} if before[job] != after[job] else set()
    assert {rule: named[rule] & set(Config.model_fields) for rule in changed} == changed
