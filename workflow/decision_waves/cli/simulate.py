"""`decision-waves simulate`: a quick question, with no workflow."""

import signal
import sys
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from decision_waves.cli.machine import bar_size, cores
from decision_waves.engines.request import ENGINES, MAX_RUNS, MAX_SEED
from decision_waves.errors import InputError
from decision_waves.libraries import versions
from decision_waves.model.parameters import BEYOND_THE_PAPER, PARAMETERS, Model
from decision_waves.pipeline.config import values
from decision_waves.storage.csv_files import write_csv
from decision_waves.storage.design import Design

HEADLINES = (
    "accuracy",
    "accuracy_others",
    "runs_majority_correct",
    "mean_first_time",
    "mean_decision_time",
    "runs_with_reset",
    "agents_undecided",
    "reset_first_accuracy",
)


def simulate(arguments: Namespace) -> None:
    """Print the statistics at each size, and save them if asked."""
    design, effort, threads = _design(arguments), _effort(arguments), cores(arguments.cores)
    _check_output(arguments.output, arguments.force)
    # Compiling can swallow a KeyboardInterrupt. Nothing is on disk yet, so Ctrl-C may just kill.
    previous = signal.signal(signal.SIGINT, signal.SIG_DFL)
    from tqdm import tqdm

    from decision_waves.cli import printing
    from decision_waves.engines.simulation import Simulation
    from decision_waves.result import Result, expected
    from decision_waves.statistics.definitions import WITHOUT_WAVES

    metadata = design.to_expected(effort) if effort else design.to_dict()
    names = ("effort" if effort else "runs", "seed", "engine", "dt")
    settings = metadata["model"] | {name: metadata[name] for name in names}
    heard = printing.say(
        ", ".join(f"{key} {value}" for key, value in settings.items() if value is not None)
    )
    rows, shown = [], {}
    compared = sys.stdout.isatty() and len(design.group_sizes) > 1
    each, unit = (1, " sizes") if effort else (design.runs, " runs")
    total = each * len(design.group_sizes)
    with tqdm(
        total=total, unit=unit, unit_scale=not effort, leave=False, disable=None, **bar_size()
    ) as bar:
        for size in design.group_sizes:
            if effort:
                summary = expected(design.model, size, design.seed, effort=effort, cores=threads)
                bar.update()
            else:
                summary = Result(Simulation(design.request(size), 0, bar.update, threads)).summary()
            if not design.model.has_waves:
                summary = summary[summary.index.isin(WITHOUT_WAVES)]
            rows += summary.reset_index().assign(group_size=size).to_dict("records")
            shown[size] = summary if arguments.all else summary.filter(HEADLINES, axis="index")
            if heard and not compared:
                text = printing.one_size(design.request(size), shown[size], arguments.expected)
                heard = printing.say(text)
            if not heard and not arguments.output:
                return
    if compared:
        printing.say(printing.side_by_side(shown))
    signal.signal(signal.SIGINT, previous)
    if arguments.output:
        _save(rows, metadata, settings, arguments.output)


def read_flag(arguments: Namespace, name: str, parse: Callable[[Any], Any]) -> Any:
    """A flag, read as a config's value is."""
    try:
        value = getattr(arguments, name)
        return None if value is None else parse(value)
    except InputError as error:
        raise InputError(f"--{name.replace('_', '-')}: {error}") from None


def _design(arguments: Namespace) -> Design:
    """What the flags ask for, checked at every size before any work."""
    read = partial(read_flag, arguments)
    design = Design(
        Model(**{name: read(name, values.reader(each)) for name, each in PARAMETERS.items()}),
        read("group_sizes", values.sizes),
        read("runs", partial(values.count, low=1, high=MAX_RUNS)) or 10_000,
        read("seed", partial(values.count, low=0, high=MAX_SEED)),
        read("engine", partial(values.word, known=ENGINES)),
        read("dt", values.positive),
    )
    design.request(design.group_sizes[-1])
    return design


def _effort(arguments: Namespace) -> float | None:
    """The effort behind expected values, or None for plain runs."""
    if not arguments.expected:
        if arguments.effort is not None:
            raise InputError("--effort needs --expected. For plain runs, give --runs.")
        return None
    if arguments.runs is not None or arguments.dt is not None:
        raise InputError("--expected has no --runs and no time step. Give --effort for precision.")
    return read_flag(arguments, "effort", values.effort) or 1.0


def _check_output(path: Path | None, force: bool) -> None:
    if path is None:
        return
    if path.suffix.lower() not in (".csv", ".parquet"):
        raise InputError(f"--output: {path} must end in .csv or .parquet")
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"--output: {path} must name a file in a folder that exists")
    if path.exists() and not force:
        raise InputError(f"--output: {path} exists already. Add --force to replace it.")


def _save(
    rows: list[dict[str, Any]], metadata: dict[str, Any], settings: dict[str, Any], path: Path
) -> None:
    from decision_waves.storage import parquet

    if path.suffix.lower() == ".csv":
        # Every file has every parameter, in one order, so that several files can be stacked.
        first = [name for name in settings if name not in BEYOND_THE_PAPER]
        columns = [*first, "group_size", "statistic", "value", "standard_error", *BEYOND_THE_PAPER]
        write_csv([BEYOND_THE_PAPER | settings | row for row in rows], columns, path)
    else:
        named = (row | {"series": row["statistic"]} for row in rows)
        parquet.write_estimates(path, named, metadata | {"libraries": versions()})
