"""envs/run and envs/install.py, with stand-ins for what would need a network."""

import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from workflows import PROJECT, call

SECRET = "http://me:secret@localhost/simple"


@pytest.fixture
def install(tmp_path, monkeypatch):
    """The functions of install.py, under a pip config that has a password."""
    config = tmp_path / "pip.conf"
    config.write_text(f"[global]\nindex-url = {SECRET}\nuser = true\n")
    for name in [name for name in os.environ if name.startswith("PIP_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", str(config))
    monkeypatch.setenv("PIP_FIND_LINKS", f"{tmp_path} {tmp_path / 'absent'}")
    return runpy.run_path(PROJECT / "envs/install.py")["main"].__globals__


def test_pips_sources_reach_uv_and_pip_but_no_command_line(install, tmp_path, monkeypatch):
    settings, commands = install["pip_settings"](), []

    def fail(words, env, **_):
        commands.append(words)
        assert env["UV_INDEX_URL"] == env["PIP_INDEX_URL"] == SECRET
        assert env["UV_FIND_LINKS"] == tmp_path.as_uri()
        assert "PIP_USER" not in env
        return subprocess.CompletedProcess(words, 1)

    monkeypatch.setitem(install, "pip_settings", lambda: settings)
    monkeypatch.setattr(subprocess, "run", fail)
    assert install["main"]("install", "something") == 1
    assert len(commands) > 1
    assert "secret" not in str(commands)


@pytest.mark.parametrize("ensurepip", [True, False])
def test_a_pip_too_old_for_its_python_flag(install, monkeypatch, ensurepip):
    commands = []

    def run(words, **_):
        commands.append(" ".join(words))
        refused = "--python" in words or ("ensurepip" in words and not ensurepip)
        return subprocess.CompletedProcess(words, int(refused))

    monkeypatch.setattr(install["importlib"].util, "find_spec", lambda _: None)
    monkeypatch.setattr(subprocess, "run", run)
    assert install["pip"]()[0] == sys.executable
    assert ("ensurepip" if ensurepip else "--target") in commands[-1]


def checkout(folder, installer):
    (folder / "envs").mkdir()
    shutil.copy(PROJECT / "envs/run", folder / "envs")
    for name in ("pyproject.toml", "envs/requirements.txt"):
        (folder / name).touch()
    (folder / "envs/install.py").write_text(installer)
    return folder / "envs/run"


def test_two_first_commands_at_once_set_up_once(tmp_path):
    slowly = "import sys, time; open(sys.prefix + '/installed', 'a').write('x'); time.sleep(1)"
    run, pipes = checkout(tmp_path, slowly), {"stderr": subprocess.PIPE, "text": True}
    both = [subprocess.Popen([run, "test", "-s", tmp_path / ".venv/stamp"], **pipes) for _ in "12"]
    said = "".join(each.communicate()[1] for each in both)
    assert [each.returncode for each in both] == [0, 0]
    assert said.count("setting up") == 1


def test_a_failed_set_up_gives_its_own_cause_and_is_tried_again(tmp_path):
    run = checkout(tmp_path, "raise SystemExit('No route to the index')")
    for _ in "12":
        output = call(run, "true", cwd=tmp_path, fails=True)
        assert "No route to the index" in output
        assert "compiler" not in output


def test_a_folder_named_default_is_not_taken_for_a_profile(tmp_path):
    run = checkout(tmp_path, "")
    (tmp_path / "default").mkdir()
    words = ("snakemake", "--snakefile", PROJECT / "Snakefile", "--dry-run", "table2")
    env = {"SNAKEMAKE_PROFILE": "none", "PATH": f"{Path(sys.executable).parent}:{os.defpath}"}
    assert "rule plot" in call(run, *words, cwd=tmp_path, env=env)


def test_the_newest_libraries_include_a_numba_past_the_projects_limit(tmp_path):
    run = checkout(tmp_path, "import sys; print(*sys.argv[1:])")
    last = call(run, "true", cwd=tmp_path, env={"WAVES_NEWEST": "1"}).splitlines()[-1].split()
    assert {"--upgrade", "numba", "snakemake"} <= set(last)
    assert "--editable" not in last
