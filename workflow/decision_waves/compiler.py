"""How the model is compiled with Numba, and where the machine code is kept."""

import contextlib
import functools
import hashlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba
from filelock import FileLock
from llvmlite import binding
from numba.extending import register_jitable
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

# The kernels allocate nothing, so reference counting (_nrt) would only slow them down.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_REORDER = {"reassoc", "contract", "nsz", "nnan"}
_SOURCES = ("compiler.py", "records.py", "model/*.py", "density/*.py", "engines/*.py")


def compiled(function: Function) -> Function:
    """Compile `function` when a kernel calls it. Called from Python, it stays Python."""
    return register_jitable(fastmath=False, **_OPTIONS)(function)


def vectorised(function: Function) -> Function:
    """Like `compiled`, but sums may be reordered so that loops can use SIMD."""
    return register_jitable(fastmath=_REORDER, **_OPTIONS)(function)


def inlined(function: Function) -> Function:
    """Like `vectorised`, for a function called inside such a loop, where a call would stop SIMD."""
    return register_jitable(fastmath=_REORDER, forceinline=True, **_OPTIONS)(function)


def kernel(function: Function) -> Function:
    """An entry point from Python, compiled on its first call and cached on disk.

    Its arguments must have the same types at every call: they are inspected only once.
    """
    machine_code = None

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal machine_code
        if machine_code is None:
            machine_code = _compile(function, tuple(map(numba.typeof, arguments)))
        return machine_code(*arguments)

    return call  # type: ignore[return-value]


def cache_folder() -> Path:
    """A folder for this version of the model on this kind of processor.

    Numba's own key misses edits to any file but the kernel's, so all it can call is hashed.
    """
    key = hashlib.sha256()
    for pattern in _SOURCES:
        for source in sorted(Path(__file__).parent.glob(pattern)):
            key.update(source.read_bytes())
    key.update(
        f"{binding.get_host_cpu_name()} {binding.get_host_cpu_features().flatten()}".encode()
    )
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("decision-waves")
    return Path(root, key.hexdigest()[:16])


# Hashed on import: files edited while a notebook is open must not label the code that it loaded.
_CACHE = cache_folder()


def _compile(function: Callable[..., Any], signature: tuple[Any, ...]) -> Any:
    dispatcher = numba.njit(error_model="numpy", no_cfunc_wrapper=True)(function)
    # A cache that cannot be written costs time, never results.
    with contextlib.suppress(OSError):
        _CACHE.mkdir(parents=True, exist_ok=True)
        # Jobs that start together wait for one of them to compile.
        with FileLock(_CACHE / f"{function.__name__}.lock"):
            users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(_CACHE)
            try:
                dispatcher.enable_caching()
            finally:
                numba.config.CACHE_DIR = users_folder
            return dispatcher.compile(signature)
    return dispatcher.compile(signature)
