"""The `decision-waves` command."""

import contextlib
import os
import pty
import re
import signal
import subprocess
import termios
import time

import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.cli import printing
from decision_waves.engines.request import Request
from decision_waves.pipeline.planning.outcome import INTERRUPTED
from workflows import COMMAND, PROJECT, call, jobs, snakemake


def test_version(tmp_path):
    assert call(*COMMAND, "--version", cwd=tmp_path).split() == ["decision-waves", dw.__version__]


def test_init_writes_the_config_once_and_run_picks_it_up(tmp_path):
    call(*COMMAND, "init", cwd=tmp_path)
    config = tmp_path / "config.yaml"
    assert config.read_bytes() == (PROJECT / "config.yaml").read_bytes()
    config.write_text("runs: 7\ngroup_sizes: 3")
    assert "exists already" in call(*COMMAND, "init", cwd=tmp_path, fails=True)
    assert "simulate/default/groups/sizes_3-3_runs_0-6" in jobs(
        call(*COMMAND, "run", "-n", cwd=tmp_path)
    )


def test_run_takes_every_target_that_snakemake_lists(tmp_path):
    listed = snakemake(tmp_path, "--list-target-rules")
    targets = re.findall(r"^(\w+) \(", listed, re.MULTILINE)
    assert "trade_offs" in jobs(call(*COMMAND, "run", *targets, "-n", cwd=tmp_path))


def test_run_reads_a_file_that_snakemake_could_not(tmp_path):
    text = "# é\r\nRuns: 1e1\r\nscenarios: {default: drop, θ: {D: 2}}\r\n"
    (tmp_path / "my config.yml").write_text(text, encoding="utf-16")
    (tmp_path / "more.yml").write_text("group_sizes: 9")
    files = ("--config-file", "my config.yml", "--config-file", "more.yml")
    options = (*files, "--config", "group_sizes=[2-4]", "-n")
    planned = jobs(call(*COMMAND, "run", *options, cwd=tmp_path))
    assert "simulate/low_drift/groups/sizes_2-4_runs_0-9" in planned
    assert "plot/fig3" not in planned
    assert any(job.startswith("plot/scenarios/") for job in planned)


def test_a_config_may_come_through_a_pipe(tmp_path):
    words = ("run", "fig3", "-n", "--config-file", "/dev/stdin")
    planned = call(*COMMAND, *words, cwd=tmp_path, input="runs: 7\ngroup_sizes: 3")
    assert "simulate/default/groups/sizes_3-3_runs_0-6" in jobs(planned)


def test_settings_before_and_after_the_double_dash_all_count(tmp_path):
    (tmp_path / "config.yaml").write_text("scenarios: {late: {look_every: 0.05, delay: 0.1}}")
    (tmp_path / "drop.yaml").write_text("scenarios: {late: drop}")
    (tmp_path / "more.yaml").write_text("group_sizes: 9\nscenarios: {late: {look_every: 0.05}}")
    ours = ("scenarios", "-n", "--config-file", "drop.yaml", "--config", "group_sizes=4", "--")
    theirs = ("-p", "--configfile", "more.yaml", "--config", "runs=7")
    planned = call(*COMMAND, "run", *ours, *theirs, cwd=tmp_path)
    assert "simulate/late/groups/sizes_4-4_runs_0-6" in jobs(planned)
    assert '"look_every": 0.05' in planned
    assert '"delay"' not in planned


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("run fig33", "Did you mean 'fig3'?"),
        ("run --cores 0", "--cores must be a positive"),
        ("run --config-file absent.yaml", "absent.yaml: cannot be read"),
        ("run --config runs=010", "--config: runs: '010' is ambiguous"),
        ("run --config runs", "KEY=VALUE"),
        ("simulate -N 2.5", "--group-sizes: must be a whole number"),
        ("simulate -N 2 --theta 0,5", "--threshold: '0,5' is ambiguous"),
        ("simulate -N 2 --drift 99", "limits of 0.001 to 30"),
        ("simulate -N 2 1e7 --engine stepwise --dt 1e-4", "past the limit"),
        ("simulate -N 2 --effort 4", "--effort needs --expected"),
        ("simulate -N 2 --expected --runs 5", "--expected has no --runs"),
        ("simulate -N 2 --expected --effort 1e3", "--effort: effort is 1000, outside"),
        ("simulate -N 2 --cores two", "--cores must be a positive"),
        ("simulate -N 2 -o out.xlsx", "must end in .csv or .parquet"),
        ("simulate -N 2 -o absent/out.csv", "a folder that exists"),
    ],
)
def test_a_mistake_gets_one_line_and_touches_nothing(tmp_path, words, message):
    output = call(*COMMAND, *words.split(), cwd=tmp_path, fails=True)
    assert message in output
    assert output.count("\n") == 1
    assert not list(tmp_path.iterdir())


def test_simulate_prints_and_saves_the_librarys_numbers(tmp_path):
    command = (*COMMAND, "simulate", "-N", "1", "4-5", "--theta", "0.5", "--runs", "300", "-o")
    expected = dw.simulate(dw.Model(threshold=0.5), 5, 300).summary().value
    printed = call(*command, "out.csv", cwd=tmp_path)
    assert f"{expected['accuracy']:#.4g}" in printed.split("N = 5")[1]
    assert "95% interval" in printed
    saved = pd.read_csv(tmp_path / "out.csv").query("group_size == 5")
    assert saved.value.tolist() == pytest.approx(expected.tolist(), rel=1e-8)
    assert "exists already" in call(*command, "out.csv", cwd=tmp_path, fails=True)
    call(*command, "out.parquet", cwd=tmp_path)
    saved = dw.read_results(tmp_path / "out.parquet").query("group_size == 5")
    assert saved.value.tolist() == expected.tolist()


def test_no_interval_leaves_the_values_that_its_statistic_can_have():
    model = dw.Model(threshold=5)
    summary = dw.simulate(model, 20, 300).summary()
    lines = printing.one_size(Request(model, 20, 300, 1), summary, False).splitlines()
    rows = (line.split() for line in lines if " to " in line)
    shown = {name: (float(low), float(high)) for name, _, low, _, high in rows}
    assert (summary.value + 2 * summary.standard_error)["reset_first_accuracy"] > 1
    assert all(high <= 1 for name, (_, high) in shown.items() if re.search("accur|^runs", name))
    negative = {name for name, (low, _) in shown.items() if low < 0}
    assert "reset_private_drop" in negative
    assert negative <= {"mean_reset_belief", "reset_private_drop", "reset_private_peak"}
    assert shown["mean_reset_number"][1] > 1


def test_simulate_prints_and_saves_expected_values(tmp_path):
    flags = ("-N", "4", "--expected", "--effort", "0.1", "--seed", "3", "-o", "out.parquet")
    printed = call(*COMMAND, "simulate", *flags, cwd=tmp_path)
    expected = dw.expected(dw.Model(), 4, 3, effort=0.1).value
    assert f"{expected['accuracy']:#.4g}" in printed
    saved = dw.read_results(tmp_path / "out.parquet")
    assert (saved.value.tolist(), saved.attrs["effort"]) == (expected.tolist(), 0.1)


def test_long_work_shows_progress_on_a_terminal_and_ctrl_c_stops_it(tmp_path):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    words = (
        "simulate",
        "-N",
        "100",
        "--engine",
        "stepwise",
        "--dt",
        "1e-5",
        "--runs",
        "1e6",
        "-o",
        "x.csv",
    )
    process = subprocess.Popen([*COMMAND, *words], cwd=tmp_path, stdout=theirs, stderr=theirs)
    os.close(theirs)
    seen = b""
    while seen.count(b"runs/s") < 3:
        seen += os.read(ours, 1000)
    process.send_signal(signal.SIGINT)
    assert process.wait() == -signal.SIGINT
    os.close(ours)
    assert not list(tmp_path.iterdir())


def at_a_terminal(*words, cwd, size=(24, 100), ctrl_c_at=None):
    """What is left on the screen, and all that was sent to it."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, size)
    pipes = {"stdout": theirs, "stderr": theirs}
    process = subprocess.Popen(
        [*COMMAND, *words],
        cwd=cwd,
        start_new_session=True,
        # Tests that a script starts in the background ignore Ctrl-C, and would pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **pipes,
    )
    os.close(theirs)
    seen = b""
    with contextlib.suppress(OSError):  # the end of a terminal's output
        while piece := os.read(ours, 10_000):
            seen += piece
            if ctrl_c_at and ctrl_c_at in seen:
                time.sleep(0.5)  # until the job that was announced is running
                os.killpg(process.pid, signal.SIGINT)
                ctrl_c_at = None
    os.close(ours)
    process.wait()
    return [line.rpartition("\r")[2] for line in seen.decode().split("\r\n")[:-1]], seen.decode()


@pytest.mark.slow
def test_run_at_a_terminal_shows_a_bar_and_says_where_things_are(tmp_path):
    files = ["  figures/table2.png", "  figures/table2.pdf", "  results/figure_data/table2.csv"]
    screen, raw = at_a_terminal("run", "table2", cwd=tmp_path, size=(0, 0))
    assert screen == ["Built 3 of 3 files:", *files]
    assert "2/3 jobs" in raw
    screen, _ = at_a_terminal("run", "table2", "--verbose", "--config", "dpi=50", cwd=tmp_path)
    assert "rule plot:" in "".join(screen)
    assert screen[-3:] == files
    screen, _ = at_a_terminal("run", "fig3", "--config", "scenarios={default: drop}", cwd=tmp_path)
    assert screen[0].startswith("error: fig3 needs a scenario")
    assert len(screen) == 2


@pytest.mark.slow
@pytest.mark.parametrize(("flags", "moment"), [((), b"1/3 jobs"), (("-v",), b"rule plot:")])
def test_ctrl_c_says_that_the_build_was_interrupted_and_how_to_go_on(tmp_path, flags, moment):
    screen, _ = at_a_terminal(
        "run", "table2", "--config", "dpi=600", *flags, cwd=tmp_path, ctrl_c_at=moment
    )
    assert screen[-2:] == INTERRUPTED.splitlines()
    assert flags or len(screen) == 2


def test_simulate_at_a_terminal_compares_sizes_in_one_table(tmp_path):
    screen, _ = at_a_terminal("simulate", "-N", "1", "5", "--runs", "300", cwd=tmp_path)
    rows = {line.split()[0]: line.split()[1:] for line in screen if line.strip()}
    assert rows["5"][0] == f"{dw.simulate(dw.Model(), 5, 300).summary().value['accuracy']:#.4g}"
    assert len(rows["1"]) == len(rows["5"]) == 8
