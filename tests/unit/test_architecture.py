"""Imports point one way, and fingerprints see all of them."""

import ast
import subprocess
import sys

import pytest

from decision_waves.pipeline.fingerprint import PACKAGE, sources

MAY_IMPORT = {
    "model": {"model", "errors"},
    "analysis": {"analysis", "model", "errors"},
    "plots": {"plots"},
    "pipeline": {"pipeline", "plots", "analysis", "model", "errors"},
}


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way_and_have_the_form_that_fingerprints_follow(layer):
    for file in (PACKAGE / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                assert not any(
                    n.name.startswith(("decision_waves", "snakemake")) for n in node.names
                )
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, file
                top, *rest = node.module.split(".")
                assert top != "snakemake"
                assert top != "decision_waves" or rest[0] in MAY_IMPORT[layer], file


@pytest.mark.parametrize("job", ["simulate", "aggregate", "claims", "plot"])
def test_a_fingerprint_covers_every_module_that_python_loads(job):
    code = (
        f"import sys, decision_waves.pipeline.jobs.{job}\n"
        "for name, module in list(sys.modules.items()):\n"
        "    if name.startswith('decision_waves'): print(module.__file__)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    files = {line for line in loaded.stdout.splitlines() if not line.endswith("__init__.py")}
    assert len(files) > 3
    assert files <= set(map(str, sources(f"pipeline.jobs.{job}")))
