"""`decision-waves compare`: an experiment's trials against the model."""

import signal
import textwrap
from argparse import Namespace
from functools import partial
from pathlib import Path

from decision_waves.cli.machine import bar_size, cores
from decision_waves.cli.simulate import read_flag
from decision_waves.engines.request import MAX_SEED
from decision_waves.errors import InputError
from decision_waves.pipeline.config import values
from decision_waves.storage.atomic import atomic, write_text
from decision_waves.storage.csv_files import write_csv

BAR = "{l_bar}{bar}| {elapsed}"


def compare(arguments: Namespace) -> None:
    """Print the answers, and save them with the table and the figure."""
    shift = read_flag(arguments, "non_decision_time", lambda text: float(values.decimal(text)))
    seed = read_flag(arguments, "seed", partial(values.count, low=0, high=MAX_SEED))
    folder = arguments.output or Path(f"{arguments.trials.stem}_comparison")
    table, picture, answers = files = [
        folder / f"comparison.{end}" for end in ("csv", "png", "txt")
    ]
    if any(each.is_file() for each in (folder, *folder.parents)):
        raise InputError(f"--output: {folder} must be a folder, not a file")
    if arguments.trials.resolve() in map(Path.resolve, files):
        raise InputError(f"--output: the results would replace {arguments.trials}")
    # Compiling can swallow a KeyboardInterrupt. Nothing is on disk yet, so Ctrl-C may just kill.
    previous = signal.signal(signal.SIGINT, signal.SIG_DFL)
    from tqdm import tqdm

    from decision_waves.cli.printing import say
    from decision_waves.experiment import comparison

    threads = cores(arguments.cores)
    # The shares of the work may add up to a hair over 1.
    with tqdm(
        desc="Simulating", total=1.001, bar_format=BAR, leave=False, disable=None, **bar_size()
    ) as bar:
        found = comparison.compare(
            arguments.trials, shift, seed, cores=threads, progress=bar.update
        )
    signal.signal(signal.SIGINT, previous)
    text = "\n\n".join(textwrap.fill(paragraph, 88) for paragraph in found.sentences)
    say(text)
    write_text(answers, text + "\n")
    write_csv(found.table.to_dict("records"), list(found.table), table)
    with atomic(picture) as unfinished:
        found.plot().savefig(unfinished, format="png", dpi=200)
    say(f"\nSaved {table}, {picture} and {answers}.")
