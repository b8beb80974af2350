"""How functions are compiled with Numba, and where the machine code is kept.

Numba is imported when a kernel is first called, so jobs that call none start far sooner.
"""

import contextlib
import functools
import hashlib
import os
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

# The kernels allocate nothing, so reference counting (_nrt) would only slow them down.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
# Multiplications and additions may be fused, but never reordered: the compiler would reorder
# the copy that it caches differently from the one that it runs first.
_FUSED = {"fastmath": {"contract", "nsz", "nnan"}}
_SOURCES = ("compiler.py", "records.py", "model/*.py", "density/*.py", "engines/*.py")

_unregistered: list[tuple[Callable[..., Any], dict[str, Any]]] = []
_compiling = threading.Lock()


def compiled(function: Function) -> Function:
    """Compile `function` when a kernel calls it. Called from Python, it stays Python."""
    _unregistered.append((function, {"fastmath": False}))
    return function


def vectorised(function: Function) -> Function:
    """Like `compiled`, for a function whose loops are to use SIMD. They must hold no sum."""
    _unregistered.append((function, _FUSED))
    return function


def inlined(function: Function) -> Function:
    """Like `vectorised`, for a function called inside such a loop, where a call would stop SIMD."""
    _unregistered.append((function, _FUSED | {"forceinline": True}))
    return function


def kernel(function: Function) -> Function:
    """An entry point from Python, compiled on its first call and cached on disk.

    It releases the GIL. Its arguments must have the same types at every call: they are inspected
    only once.
    """
    machine_code = None

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal machine_code
        with _compiling:
            machine_code = machine_code or _compile(function, arguments)
        return machine_code(*arguments)

    return call  # type: ignore[return-value]


# Read on import: files edited while a notebook is open must not label the code that it loaded.
# Numba's own key misses edits to any file but the kernel's, so all that one can call is hashed.
_CODE = b"".join(
    file.read_bytes()
    for pattern in _SOURCES
    for file in sorted(Path(__file__).parent.glob(pattern))
)


def cache_folder() -> Path:
    """A folder for this version of the code on this kind of processor."""
    from llvmlite import binding
    from platformdirs import user_cache_path

    processor = f"{binding.get_host_cpu_name()} {binding.get_host_cpu_features().flatten()}"
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("decision-waves")
    return Path(root, hashlib.sha256(_CODE + processor.encode()).hexdigest()[:16])


def _compile(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    import numba
    from filelock import FileLock
    from numba.extending import register_jitable

    while _unregistered:
        callee, options = _unregistered.pop()
        register_jitable(**options, **_OPTIONS)(callee)
    signature, folder = tuple(map(numba.typeof, arguments)), cache_folder()
    dispatcher = numba.njit(nogil=True, no_cfunc_wrapper=True, fastmath=False, **_OPTIONS)(function)
    # A cache that cannot be written costs time, never results.
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        # Jobs that start together wait for one of them to compile.
        with FileLock(folder / f"{function.__name__}.lock"):
            users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
            try:
                dispatcher.enable_caching()
            finally:
                numba.config.CACHE_DIR = users_folder
            return dispatcher.compile(signature)
    return dispatcher.compile(signature)
