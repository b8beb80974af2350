"""What this machine has: the Snakefile and the default config, some cores, and a terminal."""

import os
import shutil
from pathlib import Path

from decision_waves.errors import InputError

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries a copy of the workflow. In a checkout, the package lies inside it.
PROJECT = (
    _PACKAGE / "_project" if (_PACKAGE / "_project/Snakefile").exists() else _PACKAGE.parent.parent
)


def cores(flag: str) -> int:
    """The number that --cores asks for. "all" means those that this process may use."""
    if flag == "all":
        allowed = getattr(os, "sched_getaffinity", None)
        return len(allowed(0)) if allowed else os.cpu_count() or 1
    if not (flag.isascii() and flag.isdigit() and int(flag) > 0):
        raise InputError(f"--cores must be a positive whole number or 'all', not {flag!r}")
    return int(flag)


def bar_size() -> dict[str, int]:
    """The terminal's size for tqdm, which would draw nothing if that were reported as 0 × 0."""
    columns, lines = shutil.get_terminal_size()
    return {"ncols": columns - 1, "nrows": lines}
