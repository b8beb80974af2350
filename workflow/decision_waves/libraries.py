"""The libraries whose version can change a result: the last digits of a number, or a pixel."""

import functools
import re
from importlib import metadata
from pathlib import Path

from decision_waves.errors import InputError

NUMERICAL = ("numba", "llvmlite", "numpy", "scipy")


@functools.cache
def versions(names: tuple[str, ...] = NUMERICAL) -> str:
    """The installed versions, as in "numba 0.68.1, numpy 2.4.6", found without importing."""
    return ", ".join(f"{name} {_version(name)}" for name in names)


@functools.cache
def pinned(environment: Path, names: tuple[str, ...] = NUMERICAL) -> str:
    """The versions that conda will install from this file, in the form of `versions`."""
    text = environment.read_text(encoding="utf-8")
    pins = dict(re.findall(r"(?m)^\s*- +([\w-]+?)(?:-base)? *==? *([\w.]+)", text.lower()))
    if loose := [name for name in names if name not in pins]:
        raise InputError(
            f"{environment} must pin {' and '.join(loose)} to one version, as in numpy==2.4.6. "
            "Results are rebuilt when such a version changes."
        )
    return ", ".join(f"{name} {pins[name]}" for name in names)


def require(planned: str) -> None:
    """Refuse to run a job under other libraries than those which its results will name."""
    found = versions(tuple(each.split()[0] for each in planned.split(", ")))
    if found != planned:
        raise InputError(f"this job was planned for {planned}, but its environment has {found}")


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return "absent"
