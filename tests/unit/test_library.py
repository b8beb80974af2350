"""The public interface."""

import inspect
import math
import re
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves import result
from decision_waves.engines import simulation
from decision_waves.engines.columns import stacked
from decision_waves.engines.request import Request

STEPWISE = {"engine": "stepwise", "dt": 1e-2}


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"drift": 0}, "drift must be a positive"),
        ({"diffusion": -1}, "diffusion must be a positive"),
        ({"threshold": math.nan}, "threshold must be a positive, finite"),
        ({"threshold": math.inf}, "threshold must be a positive, finite"),
        ({"drift": "1"}, "drift must be a positive"),
        ({"drift": True}, "drift must be a positive"),
        ({"drift": 31}, "limits of 0.001 to 30"),
        ({"drift": 1e-4}, "limits of 0.001 to 30"),
        ({"drift": 1e300, "diffusion": 1e300}, "limits of 1e-12"),
        ({"after_reset": "rationl"}, "Did you mean 'rational'"),
    ],
)
def test_a_bad_model_is_refused(fields, message):
    with pytest.raises(ValueError, match=message):
        dw.Model(**fields)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"group_size": 0}, "limits of 1 to 10,000,000"),
        ({"group_size": 10**7 + 1}, "limits of 1 to 10,000,000"),
        ({"group_size": 2.5}, "whole number"),
        ({"runs": 0}, "runs is 0"),
        ({"seed": -1}, "seed is -1"),
        ({"seed": None}, "seed must be a whole number"),
        ({"engine": "stepwize"}, "Did you mean 'stepwise'"),
        ({"engine": "stepwise"}, "needs a time step"),
        ({"dt": 1e-3}, "need the engine 'stepwise'"),
        ({"engine": "stepwise", "dt": 5}, "past the limit of 1"),
        ({"engine": "stepwise", "dt": 1e-12}, r"past the limit of 1e\+12"),
        ({"engine": "stepwise", "dt": 1e-4, "group_size": 10**7, "runs": 1}, "steps a run"),
        ({"engine": "stepwise", "dt": 1e-5, "paths": True}, "with paths"),
        ({"model": dw.Model(after_reset="alone"), "group_size": 10**5}, "limit of 10,000"),
    ],
)
def test_a_bad_request_is_refused_at_once(arguments, message):
    with pytest.raises(ValueError, match=message):
        dw.simulate(**{"model": dw.Model(), "group_size": 10} | arguments)


def test_numpy_numbers_and_whole_floats_are_fine():
    ours = dw.simulate(dw.Model(drift=np.float32(1), threshold=1), np.int64(4), 1e2, np.uint8(3))
    assert ours.events.equals(dw.simulate(dw.Model(), 4, 100, 3).events)


@pytest.mark.parametrize("engine", [{}, STEPWISE])
def test_more_runs_add_to_the_same_first_ones(engine):
    few, many = (dw.simulate(dw.Model(), 7, runs, **engine) for runs in (2100, 4500))
    assert few.events.equals(many.events.query("run < 2100"))
    assert few.undecided.equals(many.undecided.query("run < 2100"))


@pytest.mark.parametrize("engine", [{}, STEPWISE])
def test_cores_change_no_number(engine):
    seen = []
    one = dw.simulate(dw.Model(), 7, 6500, **engine)
    three = dw.simulate(dw.Model(), 7, 6500, cores=3, progress=seen.append, **engine)
    assert one.events.equals(three.events)
    assert one.undecided.equals(three.undecided)
    assert sum(seen) == 6500


def test_the_size_of_batches_changes_nothing(monkeypatch):
    exact, stepped = (dw.simulate(dw.Model(), 30, 300, **engine) for engine in ({}, STEPWISE))
    expected = exact.undecided
    monkeypatch.setattr(simulation, "BELIEFS_AT_ONCE", 7)
    monkeypatch.setattr(simulation, "STEPS_AT_ONCE", 5000)
    assert dw.simulate(dw.Model(), 30, 300).undecided.equals(expected)
    assert dw.simulate(dw.Model(), 30, 300, **STEPWISE).undecided.equals(stepped.undecided)
    pieces = simulation.Simulation(Request(dw.Model(), 30, 300, 1)).undecided()
    assert max(len(piece["run"]) for piece in pieces) == 7


@pytest.mark.parametrize("engine", [{}, STEPWISE])
def test_a_blocks_undecided_agents_are_the_same_when_drawn_alone(engine):
    request = Request(dw.Model(), 4, 4000, 1, **engine)
    both = (simulation.Simulation(request, start).undecided() for start in (0, 2000))
    whole, second = (pd.DataFrame(stacked(pieces)) for pieces in both)
    assert len(second) > 0
    assert second.equals(whole.query("run >= 2000").reset_index(drop=True))


def test_summary_works_where_the_undecided_are_too_many_to_hold(monkeypatch):
    monkeypatch.setattr(result, "MAX_UNDECIDED_ROWS", 10)
    runs = dw.simulate(dw.Model(), 30, 100)
    with pytest.raises(ValueError, match="past the limit of 10"):
        _ = runs.undecided
    assert math.isfinite(runs.summary().value["mean_reset_belief"])


def test_what_was_never_observed_is_missing_not_zero():
    lone = dw.simulate(dw.Model(), 1, 1)
    assert lone.undecided.empty
    assert list(lone.undecided) == ["run", "private_belief", "social_information", "total_belief"]
    assert lone.summary().loc[["accuracy_others", "reset_first_accuracy"]].isna().all(axis=None)
    assert lone.summary().standard_error["accuracy"] == 1


def test_progress_counts_every_run():
    seen = []
    dw.simulate(dw.Model(), 2, 4100, progress=seen.append)
    assert len(seen) > 1
    assert sum(seen) == 4100


@pytest.mark.parametrize("name", dw.panels.__all__)
def test_a_panel_draws_on_the_callers_axes_alone(name):
    table = dw.tabulate(dw.simulate(dw.Model(), size, 200) for size in (5, 2, 1))
    figure, (left, right) = plt.subplots(1, 2)
    settings = dict(plt.rcParams)
    options = ["total_belief"] if name in ("heatmap", "histograms") else []
    getattr(dw.panels, name)(right, table, *options)
    figure.canvas.draw()
    assert right.has_data()
    assert right.get_xlabel()
    assert right.get_ylabel()
    assert not left.has_data()
    assert dict(plt.rcParams) == settings
    plt.close(figure)


def test_tabulate_refuses_mixed_models():
    results = [dw.simulate(dw.Model(drift=size), size, 5) for size in (1, 2)]
    with pytest.raises(ValueError, match="one model"):
        dw.tabulate(results)


@pytest.mark.parametrize("page", ["docs/tutorial.md", "README.md"])
def test_the_code_in_the_docs_runs(request, tmp_path, monkeypatch, page):
    text = (request.config.rootpath / page).read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results").symlink_to(request.config.rootpath / "results")
    names = {}
    for block in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(block, names)
    assert isinstance(names["result"].summary(), pd.DataFrame)
    assert (tmp_path / "my_figure.png").exists() == ("tutorial" in page)
    if "tutorial" in page:
        assert "<svg" in (tmp_path / "talk.svg").read_text(encoding="utf-8")


def test_help_and_the_snakefile_import_nothing_heavy():
    code = (
        "import sys, decision_waves.cli.main, decision_waves.cli.run;"
        "import decision_waves.pipeline.planning.plan;"
        "print(*{'numba', 'matplotlib', 'numpy', 'pandas', 'snakemake'} & set(sys.modules))"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert loaded.stdout.split() == []


def test_the_reference_page_lists_the_whole_interface():
    page = (Path(__file__).parents[2] / "docs/reference.md").read_text(encoding="utf-8")
    for name in (*dw.panels.__all__, "Result", "panels"):
        assert f"`{name}`" in page
    for name in set(dw.__all__) - {"Result", "panels"}:
        signature = inspect.signature(getattr(dw, name))
        bare = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
        assert f"`{name}{inspect.Signature(bare)}`" in page


@pytest.mark.parametrize(("accuracy", "time"), [(0.8, 2.8), (0.51, 640), (0.999, 0.01)])
def test_a_model_from_lone_values_has_them(accuracy, time):
    found = dw.expected(dw.Model.from_lone(accuracy, time), 1, effort=0.1).value
    assert found[["accuracy", "mean_decision_time"]].tolist() == pytest.approx(
        [accuracy, time], 1e-3
    )


@pytest.mark.parametrize(("accuracy", "time"), [(0.5, 1), (1, 1), (80, 1), ("0.8", 1), (0.8, 0)])
def test_lone_values_that_no_model_has_are_refused(accuracy, time):
    with pytest.raises(ValueError, match="accuracy must be" if time else "mean_time must be"):
        dw.Model.from_lone(accuracy, time)
