"""`look_every` and `delay` in scenarios, sweeps and the command."""

import json
import shutil

import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.pipeline.config.sources import load_config
from decision_waves.pipeline.planning.plan import Plan
from workflows import COMMAND, PROJECT, call, edit, jobs, snakemake


def plan_for(folder, scenarios):
    (folder / "config.yaml").write_text(json.dumps({"scenarios": scenarios}))
    return Plan(load_config(PROJECT, [folder / "config.yaml"]), PROJECT / "workflow/scripts")


@pytest.mark.slow
def test_a_scenario_is_built_as_the_library_plays_it_and_again_for_another_gap(tmp_path):
    shutil.copy(PROJECT / "tests/data/format_4/config.yaml", tmp_path)
    target = "results/tables/mine/statistics.parquet"
    first = jobs(snakemake(tmp_path, target))
    table = dw.read_results(tmp_path / "results/tables/mine/statistics.parquet")
    played = dw.simulate(dw.Model(threshold=0.5, look_every=0.05), 4, 20, 7).summary()
    found = table.query("group_size == 4").set_index("series")[list(played)]
    pd.testing.assert_frame_equal(found, played, check_names=False)
    edit(tmp_path / "config.yaml", "look_every: 0.05", "look_every: 0.06")
    assert jobs(snakemake(tmp_path, target, "-n")) == first
    edit(tmp_path / "config.yaml", "look_every: 0.06", "look_every: 0.05, delay: 0.1")
    assert jobs(snakemake(tmp_path, target)) == first
    table = dw.read_results(tmp_path / "results/tables/mine/statistics.parquet")
    assert dw.Model(**table.attrs["model"]) == dw.Model(threshold=0.5, look_every=0.05, delay=0.1)


def test_a_delay_can_be_swept(tmp_path):
    plan = plan_for(tmp_path, {"late": {"look_every": 0.01, "delay": [0, 0.07]}})
    assert [s.model.gaps_of_delay for s in plan.drawings["scenarios/late/sweep"].scenarios] == [
        0,
        7,
    ]


def test_a_sweep_may_start_at_the_papers_model_and_leaves_out_what_has_no_meaning(tmp_path):
    plan = plan_for(tmp_path, {"delay": {"look_every": [0, 0.01]}})
    drawn = {"delay look_every=0": set(), "delay look_every=0.01": set()}
    for name in plan.names("scenarios"):
        for scenario in plan.drawings[name].scenarios:
            drawn[scenario.name].add(name.rpartition("/")[2])
    assert drawn["delay look_every=0.01"] == {"fig3", "fig4", "fig9", "sweep"}
    assert drawn["delay look_every=0"] > {"fig5", "fig8", "sweep"}


def test_a_scenario_of_the_paper_with_looks_gets_none_of_the_papers_results(tmp_path):
    plan = plan_for(tmp_path, {"default": {"look_every": 0.01}})
    assert "fig4" in plan.drawings
    assert "fig7" not in plan.drawings
    assert "default" not in json.loads(plan.judge_claims().settings)["scenarios"]
    assert "default" not in dict(json.loads(plan.optimal_sizes().settings)["scenarios"])


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({"look_every": -1}, "must be 0 or a positive"),
        ({"look_every": "1e-999"}, "too small"),
        ({"look_every": [0.1, 1e-5]}, "must be 0 or from 0.0001"),
        ({"delay": 1e-5}, "delay is 1e-05, but must be 0 or from 0.0002"),
        ({"look_every": [0.01, 0.03], "delay": 0.07}, "Try look_every=0.035 with delay=0.07"),
        ({"look_every": 0.1, "after_reset": "alone"}, "cannot be combined"),
        ({"look_every": 0.1, "mix": {"a": {"share": 1}}}, "a mix supports only 0"),
        ({"mix": {"a": {"share": 1, "look_every": 0.1}}}, "a mix supports only 0"),
    ],
)
def test_a_config_is_refused_with_its_cause(tmp_path, entry, cause):
    with pytest.raises(ValueError, match=cause):
        plan_for(tmp_path, {"mine": entry})


def test_the_command_prints_and_saves_only_what_has_a_meaning(tmp_path):
    flags = ("-N", "5", "--runs", "50", "--look-every", "0.1", "-o", "out.csv")
    printed = call(*COMMAND, "simulate", *flags, cwd=tmp_path)
    assert "look_every 0.1" in printed
    assert "with_reset" not in printed
    saved = pd.read_csv(tmp_path / "out.csv", index_col="statistic")
    played = dw.simulate(dw.Model(look_every=0.1), 5, 50).summary().dropna()
    assert saved.value.to_dict() == pytest.approx(played.value.to_dict())
    assert set(saved.look_every) == {0.1}
    call(*COMMAND, "simulate", *flags[:4], "-o", "papers.csv", cwd=tmp_path)
    call(*COMMAND, "simulate", *flags[:6], "--delay", "0.3", "-o", "late.csv", cwd=tmp_path)
    files = [pd.read_csv(tmp_path / name) for name in ("papers.csv", "out.csv", "late.csv")]
    assert list(files[0]) == list(files[1]) == list(files[2])
    groups = pd.concat(files).groupby(["look_every", "delay"]).groups
    assert list(groups) == [(0, 0), (0.1, 0), (0.1, 0.3)]
