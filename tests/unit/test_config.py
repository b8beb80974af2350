"""Configs as people save and type them."""

import re
from pathlib import Path

import pytest

from decision_waves.errors import InputError
from decision_waves.model.parameters import Model
from decision_waves.pipeline.config.document import read_document
from decision_waves.pipeline.config.scenarios import PAPER
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.config.sources import load_config
from decision_waves.pipeline.figures import drawings

PROJECT = Path(__file__).parents[2]
CLEAN = """\
# Café résumé – a comment
runs: 10000
dt: 0.0001
engine: exact
group_sizes: [1, 2, 3, 4, 10]
scenarios:
  default: {drift: 1.0, diffusion: 2.0, threshold: 0.5}
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def load(content, **settings):
        path = Path("mine.yaml")
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_config(PROJECT, [path], settings)

    return load


def test_the_shipped_file_the_schema_and_the_docs_are_in_step():
    assert set(read_document(PROJECT / "config.yaml")) == set(Config.model_fields)
    config = load_config(PROJECT)
    assert config.model_dump() == Config().model_dump()
    assert {name: scenario.model for name, scenario in config.expanded.items()} == PAPER
    assert (len(config.group_sizes), config.runs, max(config.large_group_sizes)) == (
        30,
        10_000,
        500,
    )
    docs = (PROJECT / "docs/configuration.md").read_text(encoding="utf-8")
    assert [key for key in Config.model_fields if f"`{key}`" not in docs] == []


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(load, encoding, newline):
    assert load(CLEAN.replace("\n", newline).encode(encoding)) == load(CLEAN)


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        *(("10000", form) for form in ("1e4", "10_000", '"10000"', "10000.0", "1.0E+4", "+10000")),
        ("0.0001", "1e-4"),
        ("drift: 1.0", "drift: 1"),
        ("0.5", ".5"),
        ("runs", "RUNS"),
        ("group_sizes", "Group-Sizes"),
        ("exact", "Exact"),
        ("default", "Default"),
        ("drift", "alpha"),
        ("diffusion", "D"),
        ("threshold", "theta"),
        ("threshold", "θ"),
        ("[1, 2, 3, 4, 10]", "[10, 4, 2, 2, 3, 1.0]"),
        ("[1, 2, 3, 4, 10]", "[1-4, 1e1]"),
        ("[1, 2, 3, 4, 10]", "1–3, 3 - 4, 10"),
        ("\n  default", "\n\u00a0\u00a0default"),
        ("{drift: 1.0,", "{<<: {drift: 1.0, diffusion: 9},"),
        ("# Café", "---\n# Café"),
    ],
)
def test_other_spellings(load, clean, typed):
    assert clean in CLEAN
    assert load(CLEAN.replace(clean, typed)) == load(CLEAN)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("seed: 1\nrnus: 5", "line 2: rnus: unknown key. Did you mean 'runs'?"),
        (
            "scenarios:\n  a:\n    treshold: 1",
            "line 3: scenarios.a.treshold: unknown key. Did you mean 'threshold'?",
        ),
        ("theta: 2", "theta: belongs inside a scenario"),
        ("runs: 5\nruns: 6", "line 2: runs: duplicate key"),
        ("runs: 5\nRuns: 6", "line 2: Runs: duplicate key"),
        ("scenarios: {a: {alpha: 1, drift: 2}}", "duplicate key: 'drift'"),
        ("scenarios:\n\ta: {drift: 1}", "line 2: a tab"),
        ("seed: 1\nruns: [1, 2\ndt: 1", "line 3: broken YAML"),
        ("runs:5", "form 'key: value'"),
        ("runs: 5\n---\nruns: 6", "line 3: a second YAML document"),
        ("", "holds no settings"),
        ("scenarios:", "scenarios: is an empty section"),
        ("scenarios:\n  a:", "scenarios.a: is an empty section"),
        ("scenarios: [a]", "scenarios: is not a section"),
        ("runs:", "runs: is empty"),
        ("group_sizes: []", "group_sizes: is an empty list"),
        ("dt: 0,5", "dt: '0,5' is ambiguous"),
        ("scenarios: {a: {drift: 0,5}}", "ambiguous decimal comma"),
        ("runs: 010", "runs: '010' is ambiguous"),
        ("runs: 10.000", "runs: '10.000' is ambiguous"),
        ("runs: 10,000", "runs: '10,000' is ambiguous"),
        ("runs: 1:30", "runs: must be a number"),
        ("runs: yes", "runs: must be a number"),
        ("runs: 1e999", "outside the limits"),
        *(
            (f"scenarios: {{a: {{drift: {v}}}}}", "scenarios.a.drift: the value must be a positive")
            for v in (0, -1)
        ),
        *(
            (f"scenarios: {{a: {{drift: {v}}}}}", "scenarios.a.drift: must be a finite")
            for v in (".nan", ".inf")
        ),
        ("scenarios: {a: {drift: 31}}", "scenarios.a: drift × threshold / diffusion is 31"),
        ("scenarios: {a: {drift: [1, 2], theta: [1, 2]}}", "only one parameter"),
        ("scenarios: {default: {drift: [1, 2]}}", "cannot be a sweep"),
        ("scenarios: {low_drfit: drop}", "Did you mean 'low_drift'?"),
        ("scenarios: {" + ", ".join(f"{name}: drop" for name in PAPER) + "}", "1 to 100 scenarios"),
        ("scenarios: {</script>: {drift: 1}}", "cannot hold <, >"),
        ('scenarios: {"a\\nb": {drift: 1}}', "control characters"),
        ("scenarios: {a: {drift: [1, 2]}, a drift=1: {drift: 3}}", "two scenarios are named"),
        ("group_sizes: [2.5]", "group_sizes: must be a whole number"),
        ("group_sizes: 20-1", "runs backwards"),
        ("group_sizes: 1-1e7", "limit of 1,000 group sizes"),
        ("group_sizes: [1e8]", "limits of 1 to 10,000,000"),
        ("engine: exakt", "Did you mean 'exact'?"),
        ("engine: stepwise\ndt: 1e-12", "past the limit"),
        ("shard_runs: 1", "limit of 1,000 shards"),
        ("#" * 300_000, "too large"),
        ("runs: " + "[" * 50_000, "nested more than"),
        ("runs: &a [*a]", "too deeply nested"),
        ("scenarios: {café: {drift: 1}}".encode("cp1252"), "line 1: the file is not UTF-8"),
        (b"PK\x03\x04\x00\x00", "not text"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_mistake_gets_one_line_with_the_file_and_the_cause(load, content, message):
    with pytest.raises(InputError, match=re.escape(message)) as error:
        load(content)
    assert str(error.value).startswith("mine.yaml")
    assert "\n" not in str(error.value)


def test_aliases_cannot_blow_up(load):
    lines = [f"k{n}: &k{n} [{', '.join([f'*k{n - 1}' if n else 'x'] * 30)}]" for n in range(6)]
    with pytest.raises(InputError, match="too large"):
        load("\n".join(lines))


def test_an_overlay_adds_changes_drops_and_sweeps(load):
    config = load(
        "scenarios: {low_drift: drop, low_threshold: {alpha: 2}, noise: {D: [0.5, 2]}}",
        runs=7,
        scenarios={"default": {"after_reset": "Rational"}},
    )
    assert config.runs == 7
    assert {name: scenario.model for name, scenario in config.expanded.items()} == {
        "default": Model(after_reset="rational"),
        "low_threshold": Model(drift=2, threshold=0.2),
        "low_diffusion": Model(diffusion=0.5),
        "noise diffusion=0.5": Model(diffusion=0.5),
        "noise diffusion=2": Model(diffusion=2),
    }


def test_the_folders_own_config_lists_its_scenarios_in_full(load):
    Path("config.yaml").write_text("scenarios: {mine: {theta: 2}}")
    config = load("seed: 4")
    assert (list(config.expanded), config.runs, config.seed) == (["mine"], 10_000, 4)


@pytest.mark.parametrize(
    ("base", "given", "expected"),
    [
        ("{mine: {theta: 2}}", ["config.yaml"], ["mine"]),
        ("{low_drift: drop}", ["config.yaml"], ["default", "low_threshold", "low_diffusion"]),
        ("{mine: {theta: 2}, late: {delay: 1}}", ["drop.yaml", "drop.yaml"], ["mine"]),
    ],
)
def test_a_file_may_be_named_again(tmp_path, monkeypatch, base, given, expected):
    monkeypatch.chdir(tmp_path)
    Path("config.yaml").write_text(f"scenarios: {base}")
    Path("drop.yaml").write_text("scenarios: {late: drop}")
    assert list(load_config(PROJECT, list(map(Path, given))).expanded) == expected


def test_a_model_gets_an_accuracy_curve_only_if_nothing_but_its_units_is_different():
    own = {"scaled": {"drift": 4, "diffusion": 2}, "other": {"after_reset": "alone"}}
    curves = drawings.groups(load_config(PROJECT, [], {"scenarios": own}))["curves"]
    folders = {scenario.name: scenario.folder for scenario in curves}
    assert folders["scaled"] == folders["low_diffusion"] == "extensions/kappa_2.0"
    assert "other" not in folders
