"""Under conda, jobs are keyed on the pins that they will run with."""

import json
import sys

import pytest

from decision_waves import libraries
from decision_waves.errors import InputError
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.planning.fingerprint import PACKAGE
from decision_waves.pipeline.planning.plan import Plan
from workflows import PROJECT, call

PINS = (PROJECT / "envs/environment.yaml").read_text(encoding="utf-8")


def plan(folder, old, new):
    assert old in PINS
    folder.mkdir(exist_ok=True)
    (folder / "environment.yaml").write_text(PINS.replace(old, new))
    return Plan(Config(), PROJECT / "workflow/scripts", conda=folder / "environment.yaml")


@pytest.mark.parametrize(
    ("library", "reruns"),
    [("numba", [True, True]), ("matplotlib", [False, True]), ("snakemake", [False, False])],
)
def test_a_changed_pin_reruns_the_jobs_that_depend_on_it(tmp_path, library, reruns):
    plans = plan(tmp_path / "a", "", ""), plan(tmp_path / "b", f" {library}==", f" {library}==1")
    old, new = ([each.expect("default/expected"), each.plot("fig3")] for each in plans)
    assert [a.settings != b.settings for a, b in zip(old, new, strict=True)] == reruns


def test_a_loose_pin_is_refused(tmp_path):
    with pytest.raises(InputError, match="must pin numpy to one version"):
        plan(tmp_path, "numpy==", "numpy>=")


def test_a_job_refuses_other_libraries_than_it_was_planned_for(tmp_path):
    settings = json.dumps({"libraries": "numpy 0.1"})
    launch, script = PACKAGE / "pipeline/running/launch.py", PROJECT / "workflow/scripts/plot.py"
    output = call(sys.executable, launch, "{}", script, settings, "--", cwd=tmp_path, fails=True)
    assert f"numpy 0.1, but its environment has {libraries.versions(('numpy',))}" in output
