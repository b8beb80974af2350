"""`decision-waves compare`: an experiment's trials against the model."""

import signal
import textwrap
from argparse import Namespace
from functools import partial
from pathlib import Path

from decision_waves.cli import own_files
from decision_waves.cli.machine import bar_size, cores
from decision_waves.cli.simulate import read_flag
from decision_waves.engines.request import MAX_SEED
from decision_waves.errors import InputError
from decision_waves.pipeline.config import values
from decision_waves.storage.atomic import atomic, write_text
from decision_waves.storage.csv_files import write_csv

ENDS = (".txt", ".png", ".csv", "_tests.csv", "_curve.csv", "_agreement.csv", "_groups.csv")
BAR = "{l_bar}{bar}| {elapsed}"


def compare(arguments: Namespace) -> None:
    """Print the answers, and save them with the figure and the tables."""
    shift = read_flag(arguments, "non_decision_time", lambda text: float(values.decimal(text)))
    deadline = read_flag(arguments, "deadline", values.positive)
    columns = _columns(arguments.column)
    seed = read_flag(arguments, "seed", partial(values.count, low=0, high=MAX_SEED))
    folder = arguments.output or Path(f"{arguments.trials.stem}_comparison")
    files = [folder / f"comparison{end}" for end in ENDS]
    if any(each.is_file() for each in (folder, *folder.parents)):
        raise InputError(f"--output: {folder} must be a folder, not a file")
    own_files.refuse_others(arguments.trials, files)
    # Compiling can swallow a KeyboardInterrupt. Nothing is on disk yet, so Ctrl-C may just kill.
    previous = signal.signal(signal.SIGINT, signal.SIG_DFL)
    from tqdm import tqdm

    threads = cores(arguments.cores)
    # The shares of the work may add up to a hair over 1.
    with tqdm(
        desc="Comparing",
        total=1.001,
        bar_format=BAR,
        leave=False,
        miniters=0,
        disable=None,
        **bar_size(),
    ) as bar:
        from decision_waves.cli.printing import say
        from decision_waves.experiment import comparison
        from decision_waves.experiment.reading import report, rows

        trials = rows.read(arguments.trials, columns, arguments.match, deadline, bar.update)
        say("\n".join(map(_wrapped, told := report.report(trials))))  # before the long wait
        found = comparison.analyse(trials, shift, seed, threads, bar.update)
    signal.signal(signal.SIGINT, previous)
    say("\n".join(_wrapped(line) for line in found.reading if line not in told) + "\n")
    what_was_read = "\n".join([f"Input: {str(arguments.trials)!r}", *map(_wrapped, found.reading)])
    say(text := "\n\n".join(map(_wrapped, found.sentences)))
    answers, picture, *csv_files = files
    write_text(answers, f"{what_was_read}\n\n{text}\n\n{_wrapped(found.methods)}\n")
    tables = (found.table, found.tests.reset_index(), found.curve, found.agreement, found.groups)
    for table, file in zip(tables, csv_files, strict=True):
        write_csv(table.to_dict("records"), list(table), file)
    with atomic(picture) as unfinished:
        found.plot().savefig(unfinished, format="png", dpi=200)
    own_files.record(arguments.trials, files)
    say(f"\nSaved in {folder}: {', '.join(file.name for file in files)}.")


def _columns(flags: list[str]) -> dict[str, list[str]]:
    """The names that --column gives each role."""
    columns: dict[str, list[str]] = {}
    for role, equals, names in (flag.partition("=") for flag in flags):
        if not equals:
            raise InputError(f"--column takes ROLE=NAME, as in time=Latency, not {role!r}")
        columns.setdefault(role.strip(), []).append(names)
    return columns


def _wrapped(paragraph: str) -> str:
    return textwrap.fill(paragraph, 100, break_long_words=False, break_on_hyphens=False)
