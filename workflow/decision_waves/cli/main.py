"""The command's arguments. Nothing heavy is imported until a subcommand runs."""

import argparse
import importlib
import sys
from pathlib import Path

from decision_waves import __version__
from decision_waves.errors import InputError
from decision_waves.model.parameters import PARAMETERS, Model


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="decision-waves",
        description="Replicate Bate, Pilgrim and Mann's model of decisions in waves.",
    )
    top.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = top.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str, epilog: str | None = None) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, epilog=epilog)

    run = command(
        "run",
        "Build figures in the current folder, using its config.yaml if it has one.",
        "Anything after -- goes to Snakemake, as in: decision-waves run -- --list-target-rules",
    )
    add = run.add_argument
    add("targets", nargs="*", metavar="TARGET", help="all (the default), fig3, scenarios, ...")
    add(
        "--config-file",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="settings to lay over the config; may be repeated",
    )
    add(
        "--config",
        nargs="+",
        action="extend",
        default=[],
        metavar="KEY=VALUE",
        help="and over those",
    )
    add("--cores", default="all", metavar="N", help="jobs at a time (default: all cores)")
    add("-n", "--dry-run", action="store_true", help="list the jobs without running them")
    add("-v", "--verbose", action="store_true", help="show Snakemake's log, not a progress bar")
    add("--resume", action="store_true", help="clear up after a killed build, then finish it")

    command("init", "Write a commented config.yaml in the current folder.")

    add = command("simulate", "Simulate groups and print their statistics.").add_argument
    add(
        "-N",
        "--group-size",
        "--group-sizes",
        dest="group_sizes",
        nargs="+",
        action="extend",
        required=True,
        metavar="N",
        help="one or more sizes, or ranges such as 1-20",
    )
    for name, each in PARAMETERS.items():
        flags = [
            f"-{n}" if len(n) == 1 else f"--{n.replace('_', '-')}" for n in (name, *each.aliases)
        ]
        default = str(getattr(Model, name)).removesuffix(".0")
        meaning = f"{each.meaning}: {', '.join(each.words)}" if each.words else each.meaning
        add(*flags, default=default, metavar=each.symbol, help=f"{meaning} (default: {default})")
    add("--runs", help="at each size (default: 10000)")
    add("--seed", default="1", help="default: 1")
    add("--engine", default="exact", help="exact (default) or stepwise")
    add("--dt", help="the time step of stepwise")
    add("--expected", action="store_true", help="the model's values, without plain runs' noise")
    add("--effort", help="behind --expected (default: 1); four times as much halves the errors")
    add("--cores", default="all", metavar="N", help="to use (default: all)")
    add("--all", action="store_true", help="print every statistic, not only the main ones")
    add(
        "-o", "--output", type=Path, metavar="FILE", help="save every statistic as .csv or .parquet"
    )
    add("--force", action="store_true", help="let --output replace an existing file")

    add = command(
        "compare",
        "Hold the model against timed choices of individuals, alone and in groups.",
        "The file needs a row for each individual in each trial, and columns for the trial, the "
        "time, and either the choice or whether it was correct. Columns for the individual, group, "
        "session, item and group_size are used too, if they have their usual headings.",
    ).add_argument
    add("trials", type=Path, help="a CSV file")
    add(
        "--column",
        action="append",
        default=[],
        metavar="ROLE=NAME",
        help="the file's name for one of those columns, as in time=Latency; several may name a "
        "trial or an item together, as in item=image,side; item= turns a role off; may be repeated",
    )
    add(
        "--match",
        action="append",
        default=[],
        metavar="NAME",
        help="another column that makes trials alike, such as a condition; may be repeated",
    )
    add("--deadline", metavar="T", help="a time at or past this means that no choice was made")
    add(
        "-o",
        "--output",
        type=Path,
        metavar="FOLDER",
        help="for the table, figure and answers (default: the file's name, with _comparison)",
    )
    add("--non-decision-time", metavar="T", help="what sensing and moving take (default: fitted)")
    add("--seed", default="1", help="default: 1")
    add("--cores", default="all", metavar="N", help="to use (default: all)")
    return top


def main() -> None:
    """Run the subcommand. Each lives in the module of its name."""
    words = sys.argv[1:]
    split = words.index("--") if words[:1] == ["run"] and "--" in words else len(words)
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    arguments = parser().parse_args(words[:split])
    arguments.for_snakemake = words[split + 1 :]
    try:
        module = importlib.import_module(f"decision_waves.cli.{arguments.command}")
        getattr(module, arguments.command)(arguments)
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
