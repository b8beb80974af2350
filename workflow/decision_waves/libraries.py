"""The libraries whose version can change the last digits of a number. None changes a count."""

import functools
from importlib import metadata

NUMERICAL = ("numba", "llvmlite", "numpy", "scipy")


@functools.cache
def versions(names: tuple[str, ...] = NUMERICAL) -> str:
    """As in "numba 0.68.1, numpy 2.4.6". Nothing is imported to find them."""
    return ", ".join(f"{name} {_version(name)}" for name in names)


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:  # under conda, Snakemake's own environment may lack it
        return "absent"
