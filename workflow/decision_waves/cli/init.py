"""`decision-waves init`."""

from argparse import Namespace
from pathlib import Path

from decision_waves.cli.machine import PROJECT
from decision_waves.errors import InputError


def init(_: Namespace) -> None:
    """Copy the default config into the current folder, unless it has one."""
    path, text = Path("config.yaml"), (PROJECT / "config.yaml").read_bytes()
    try:
        file = path.open("xb")
    except FileExistsError:
        raise InputError(f"{path} exists already, and was left as it is") from None
    try:
        with file:
            file.write(text)
    except OSError:
        path.unlink()  # half a config would be read as a whole one
        raise
    print(f"Wrote {path}. Edit it, then build with: decision-waves run")
