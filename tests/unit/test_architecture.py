"""Imports point one way, and fingerprints see all of them."""

import ast
import re
import sys
from typing import NamedTuple

import pytest

from decision_waves.compiler import piece
from decision_waves.pipeline.planning.fingerprint import PACKAGE, sources
from workflows import PROJECT, call

# Each part may import from those before it.
ORDER = [
    *(
        "errors",
        "validation",
        "libraries",
        "compile_cache",
        "numba_pieces",
        "compiler",
        "records",
        "model",
        "density",
        "engines",
        "statistics",
        "expected_values",
        "illustrations",
        "claims",
        "extensions",
        "plots",
    ),
    *("storage", "article", "site", "experiment", "result", "panels", "pipeline", "cli"),
]
MODULES = [file for file in PACKAGE.rglob("*.py") if not file.name.startswith("__")]
SCRIPTS = sorted(PROJECT.glob("workflow/scripts/*.py"))


def test_imports_point_one_way_and_have_the_form_that_fingerprints_follow():
    for file in MODULES:
        part = file.relative_to(PACKAGE).with_suffix("").parts[0]
        allowed = ORDER[: ORDER.index(part) + 1]
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                assert not any(n.name.startswith("decision_waves") for n in node.names), file
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, file
                top, _, rest = node.module.partition(".")
                for name in node.names * (top == "decision_waves"):
                    assert (rest or name.name).split(".")[0] in [*allowed, "__version__"], file


@pytest.mark.slow
@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_a_fingerprint_covers_every_module_that_python_loads(script):
    code = (
        "import runpy, sys; runpy.run_path(sys.argv[1])\n"
        "for name, module in list(sys.modules.items()):\n"
        "    if name.startswith('decision_waves'): print(module.__file__)"
    )
    loaded = call(sys.executable, "-c", code, script, cwd=PROJECT).splitlines()
    files = {line for line in loaded if not line.endswith("__init__.py")}
    assert len(files) > 3
    assert files <= set(map(str, sources(script)))


def test_aggregating_needs_no_scipy():
    code = "import runpy, sys; runpy.run_path(sys.argv[1]); print('scipy' in sys.modules)"
    script = PROJECT / "workflow/scripts/aggregate.py"
    assert call(sys.executable, "-c", code, script, cwd=PROJECT).strip() == "False"


def test_a_rule_takes_its_settings_and_its_receipt_from_the_plan_of_its_own_name():
    text = "".join(file.read_text("utf-8") for file in PROJECT.glob("workflow/rules/*.smk"))
    rules = re.findall(r'^rule (\w+):(.*?)command\("(\w+)"', text, re.MULTILINE | re.DOTALL)
    for rule, body, _ in rules:
        if "output:" in body:
            assert f"rerun_if_stale(plan.{rule})" in body
            assert f"settings(plan.{rule})" in body
    assert {script for _, _, script in rules} == {file.stem for file in SCRIPTS}


def test_a_piece_without_fields_is_refused_before_numba_sees_it():
    class WatchNothing(NamedTuple):
        pass

    with pytest.raises(ValueError, match="WatchNothing must be a NamedTuple with at least one"):
        piece(WatchNothing)
