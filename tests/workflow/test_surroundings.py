"""The user's own variables, files and other programs change nothing."""

import os
import re
import subprocess
import sys
import tomllib

import pytest
import yaml

import decision_waves as dw
from workflows import COMMAND, PROJECT, call, snakemake

TINY = ("--config", "runs=20", "group_sizes=2-3", "effort=0.01", "dpi=40")
TRAP = "open({!r}, 'w'); raise SystemExit('executed')"


def test_a_build_in_a_folder_full_of_traps(tmp_path):
    plain, folder, modules = (tmp_path / name for name in ("plain", "a:b {c} $d", "modules"))
    for each in (plain, folder, modules, folder / "default"):
        each.mkdir()
    for name in ("tabulate", "random", "yaml", "numpy"):
        (folder / f"{name}.py").write_text(TRAP.format(str(tmp_path / "executed")))
    for name in ("numpy", "tabulate"):
        (modules / f"{name}.py").write_text(TRAP.format(str(tmp_path / "executed")))
    (folder / "matplotlibrc").write_bytes(b"backend: module://random\nfont.size: 40 \xff")
    (folder / ".numba_config.yaml").write_text("- : [")
    env = {
        "PYTHONPATH": f"{os.environ['PYTHONPATH']}:{modules}",
        "PYTHONWARNINGS": "error",
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        "MATPLOTLIBRC": str(folder),
        "NUMBA_DISABLE_JIT": "1",
        "NUMBA_OPT": "0",
    }
    call(sys.executable, "-P", *COMMAND[1:], "run", "fig3", *TINY, cwd=folder, env=env)
    snakemake(plain, "fig3", *TINY)
    assert not (tmp_path / "executed").exists()
    for name in ("figures/fig3.png", "results/figure_data/fig3.csv"):
        assert (folder / name).read_bytes() == (plain / name).read_bytes()


@pytest.mark.slow
def test_a_home_that_cannot_be_written(tmp_path):
    (tmp_path / "home").touch()
    env = {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": "", "NUMBA_CACHE_DIR": ""}
    assert "arning" not in call(*COMMAND, "run", "table2", cwd=tmp_path, env=env)
    assert (tmp_path / "figures/table2.png").exists()


@pytest.mark.parametrize("name", ["kappa:1/a", "~/c", "d" * 245], ids=["URI", "tilde", "long"])
def test_a_path_is_only_a_path(tmp_path, monkeypatch, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    call(*COMMAND, "simulate", "-N", "2", "--runs", "9", "-o", f"{name}.parquet", cwd=tmp_path)
    monkeypatch.chdir(tmp_path)
    assert dw.read_results(f"{name}.parquet").attrs["runs"] == 9


def test_a_reader_that_leaves_early_costs_no_file(tmp_path):
    words = (*COMMAND, "simulate", "-N", "1-30", "--runs", "50", "--all", "-o", "s.csv")
    with subprocess.Popen(
        words, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as run:
        run.stdout.readline()
        run.stdout.close()
        assert run.stderr.read() == b""
    assert run.returncode == 0
    assert ",30,accuracy," in (tmp_path / "s.csv").read_text()


@pytest.mark.parametrize("setting", ["runs=10.000", "seed=010", "scenarios={a: {D: 1, D: 2}}"])
def test_snakemakes_own_config_flag_gets_the_same_care(tmp_path, setting):
    output = snakemake(tmp_path, "fig3", "--config", setting, fails=True)
    assert re.search("error: --config.*(ambiguous|duplicate)", output)


def test_a_caller_of_snakemakes_api_survives_a_bad_config(tmp_path):
    code = f"""
from pathlib import Path
from snakemake.api import SnakemakeApi, ConfigSettings, ResourceSettings
snakefile = Path({str(PROJECT)!r}, "Snakefile")
for runs in (0, 5):
    try:
        with SnakemakeApi() as api:
            settings = ConfigSettings(config={{"runs": runs, "scenarios": {{"it's": {{"D": 2}}}}}})
            api.workflow(ResourceSettings(cores=1), settings, snakefile=snakefile).dag()
        print("accepted", runs)
    except Exception as error:
        print("caught", error)
"""
    output = call(sys.executable, "-c", code, cwd=tmp_path)
    assert "caught error: --config: runs: the value is 0" in output
    assert "accepted 5" in output


def test_the_conda_environment_stands_alone_and_has_the_pins():
    own = yaml.safe_load((PROJECT / "envs/environment.yaml").read_text())["dependencies"][-1]["pip"]
    assert set(own) <= set((PROJECT / "envs/requirements.txt").read_text().lower().split())
    needed = tomllib.loads((PROJECT / "pyproject.toml").read_text())["project"]["dependencies"]
    assert {re.match(r"[\w-]+", name)[0] for name in needed} <= {pin.split("==")[0] for pin in own}


def test_the_citation_has_this_version():
    assert f"version: {dw.__version__}\n" in (PROJECT / "CITATION.cff").read_text()


def test_jobs_ask_for_more_memory_as_the_work_grows(tmp_path):
    def asked(*settings):
        planned = snakemake(tmp_path, "fig3", "-n", "--config", "group_sizes=10", *settings)
        found = re.findall(r"^rule (\w+):(?:\n .*)*mem_mb=(\d+)", planned, re.MULTILINE)
        return {rule: int(size) for rule, size in found}

    small, large = asked(), asked("runs=1e7", "shard_runs=1e5", "effort=100")
    assert large["simulate"] > small["simulate"]
    assert large["expect"] > small["expect"]
    assert large["aggregate"] > 3000 > max(small.values())
