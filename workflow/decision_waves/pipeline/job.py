"""The command line that every rule's script shares: SETTINGS [INPUT ...] -- [OUTPUT ...]."""

import gc
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from decision_waves.errors import InputError


class Job(NamedTuple):
    """All that a job may read and write."""

    settings: dict[str, Any]
    inputs: list[Path]
    outputs: list[Path]


@contextmanager
def this_job() -> Iterator[Job]:
    """The job to do. What the user can mend, such as a full disk, ends in a message alone.

    Scripts import their work inside this block: garbage collection during imports and at exit
    would otherwise take a fifth of a short job's time.
    """
    gc.set_threshold(200_000)
    settings, *paths = sys.argv[1:]
    split = paths.index("--")
    inputs, outputs = (list(map(Path, part)) for part in (paths[:split], paths[split + 1 :]))
    try:
        yield Job(json.loads(settings), inputs, outputs)
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
    gc.freeze()
