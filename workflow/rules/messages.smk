# What is said before and after a build, beside Snakemake's own log.

import atexit
import os
import signal
import sys
import threading
import time
from pathlib import Path

from decision_waves.pipeline.planning import leftovers
from decision_waves.pipeline.planning.outcome import INTERRUPTED, WANTED, outcome


def print_outcome_at_exit(since=time.time() - 1):
    if sys.stderr.isatty() and (text := outcome(requested_files(), since)):
        atexit.register(print, text, file=sys.stderr)


def list_requested_files():
    """Write the targets' files down for `decision-waves run`, which prints the outcome itself."""
    Path(os.environ[WANTED]).write_text("\n".join(requested_files()), encoding="utf-8")


def explain_ctrl_c():
    """Say at the very end if Ctrl-C was pressed, which Snakemake reports as a failed job."""
    previous = signal.getsignal(signal.SIGINT)

    def interrupted(*arguments):
        atexit.unregister(say_interrupted)
        atexit.register(say_interrupted)
        previous(*arguments)

    if callable(previous) and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, interrupted)


def say_interrupted():
    print(INTERRUPTED, file=sys.stderr)


if is_main_process() and (note := leftovers.mention(plan)):
    logger.warning(note)
if is_main_process() and WANTED in os.environ:
    atexit.register(list_requested_files)  # the targets are not known yet
