"""Keeps the user's own settings for Python, Matplotlib and Numba away from a build."""

import os
from collections.abc import Mapping
from pathlib import Path

from decision_waves import compile_cache, compiler

FOREIGN = ("PYTHON", "MPL", "MATPLOTLIB", "NUMBA_", "BASH_ENV", "SOURCE_DATE_EPOCH")
# These only say where things are. A user's own packages may lie under the second.
KEPT = ("NUMBA_CACHE_DIR", "PYTHONUSERBASE")
LOCAL_CACHE = Path(".snakemake/cache")  # for when the home folder cannot be written


def cleaned(environment: Mapping[str, str]) -> dict[str, str]:
    """The environment without the user's settings for Python, Matplotlib and Numba."""
    kept = {k: v for k, v in environment.items() if k in KEPT or not k.startswith(FOREIGN)}
    if not compile_cache.writable(compile_cache.cache_root()):
        kept["NUMBA_CACHE_DIR"] = kept["XDG_CACHE_HOME"] = str(LOCAL_CACHE.absolute())
    return kept


def isolate_job() -> None:
    """Clean this process's environment. Call it before importing Matplotlib or compiling."""
    kept = cleaned(os.environ)
    os.environ.clear()
    os.environ.update(kept)
    cache = compile_cache.cache_root().absolute()
    os.environ.update(NUMBA_CACHE_DIR=str(cache), MPLCONFIGDIR=str(cache / "matplotlib"))
    compiler.ignore_working_folder()
