"""Two configs are the same if they mean the same, and otherwise just what differs is named."""

import pytest

from decision_waves.pipeline.checking.settings import differing_settings
from decision_waves.pipeline.config.sources import load_config
from decision_waves.pipeline.planning.plan import Plan
from workflows import PROJECT

CONFIG = """\
extension_gaps: [0.1, 0.01]
scenarios:
  default: {drift: 1}
  low_drift: {drift: 0.5}
  noise: {D: [2, 0.5]}
  careful: {theta: 2}
  mixed: {mix: {a: {share: 1}, b: {share: 4, theta: 2}}}
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def load(text):
        (tmp_path / "config.yaml").write_text(text)
        return load_config(PROJECT)

    return load


@pytest.mark.parametrize(
    ("old", "new", "lines"),
    [
        ("{drift: 1}", "{delay: 0, after_reset: lump_sum}", []),
        ("[0.1, 0.01]", "[0.01, 0.1]\nseed: 1", []),
        ("1}, b: {share: 4", "0.2, D: 1}, b: {share: 0.8", []),
        ("{theta: 2}", "{theta: 3}", ["scenarios.careful.threshold is 3, but 2 in the reference"]),
        ("[2, 0.5]", "[2, 4]", ["noise.diffusion is [2, 4], but [0.5, 2] in the reference"]),
        ("4, theta: 2", "4, theta: 3", ["mixed.mix.b.threshold is 3, but 2 in the reference"]),
        ("{a: {share: 1}, b: {", "{c: {share: 1}, b: {", ["mix is c then b, but a then b in"]),
        ("careful", "slow", ["slow is only in this config", "careful is only in the reference"]),
    ],
)
def test_only_what_differs_in_meaning_is_named(load, old, new, lines):
    assert old in CONFIG
    found = differing_settings(load(CONFIG.replace(old, new)), load(CONFIG), set())
    assert len(found) == len(lines)
    assert all(part in line for part, line in zip(lines, found, strict=True))


def test_the_order_of_scenarios_and_of_a_sweep_changes_no_job(load):
    def jobs(text):
        plan = Plan(load(text), PROJECT / "workflow/scripts")
        drawn = [task(name) for name in plan.drawings for task in (plan.figure_data, plan.plot)]
        return [*drawn, plan.optimal_sizes(), plan.judge_claims(), plan.article(), plan.page()]

    lines = CONFIG.replace("[2, 0.5]", "[0.5, 2]").splitlines()
    assert jobs("\n".join([*lines[:2], *lines[:1:-1]])) == jobs(CONFIG)
