"""The command line that every rule's script shares: SETTINGS [INPUT ...] -- [OUTPUT ...]."""

import gc
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from decision_waves.errors import InputError


class Job(NamedTuple):
    """All that a job may read and write."""

    settings: dict[str, Any]
    inputs: list[Path]
    outputs: list[Path]


def run_job(work: Callable[[Job], None]) -> None:
    """Do the work. What the user can mend, such as a full disk, ends in a message alone."""
    gc.freeze()  # otherwise the collector walks all imported modules, again and again
    settings, *paths = sys.argv[1:]
    split = paths.index("--")
    inputs, outputs = (list(map(Path, part)) for part in (paths[:split], paths[split + 1 :]))
    try:
        work(Job(json.loads(settings), inputs, outputs))
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
