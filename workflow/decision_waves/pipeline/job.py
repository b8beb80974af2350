"""Runs the `main` of a rule's script. The arguments: SCRIPT SETTINGS [INPUT ...] -- [OUTPUT ...]"""

import gc
import json
import runpy
import sys
from pathlib import Path
from typing import Any, NamedTuple

from decision_waves.errors import InputError


class Job(NamedTuple):
    """All that a job may read and write."""

    settings: dict[str, Any]
    inputs: list[Path]
    outputs: list[Path]


def launch(script: str, settings: str, *paths: str) -> None:
    """Do one job. What the user can mend, such as a full disk, ends in a message alone."""
    # Garbage collection during imports and at exit would take a fifth of a short job's time.
    gc.set_threshold(200_000)
    split = paths.index("--")
    inputs, outputs = (list(map(Path, part)) for part in (paths[:split], paths[split + 1 :]))
    try:
        runpy.run_path(script)["main"](Job(json.loads(settings), inputs, outputs))
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
    gc.freeze()


if __name__ == "__main__":
    launch(*sys.argv[1:])
