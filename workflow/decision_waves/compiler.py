"""How functions are compiled with Numba.

Numba is imported when a kernel is first called, so jobs that call none start far sooner.
"""

import contextlib
import functools
import sys
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from decision_waves import compile_cache
from decision_waves.errors import InputError
from decision_waves.libraries import versions

Function = TypeVar("Function", bound=Callable[..., Any])
Class = TypeVar("Class", bound=type)

# The kernels allocate nothing, so Numba's private _nrt can turn reference counting off, which saves
# the exact engine a fifth of its time. What is not set here, a function inherits from its caller.
_OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "fastmath": False,
    "forceinline": False,
    "no_cfunc_wrapper": True,
}
# Those of Numba's settings that change the machine code.
_CODE_SETTINGS = (
    "OPT",
    "CPU_NAME",
    "CPU_FEATURES",
    "ENABLE_AVX",
    "LOOP_VECTORIZE",
    "SLP_VECTORIZE",
)

_unregistered: dict[Callable[..., Any], dict[str, Any]] = {}  # each function's own options
_pieces: list[type] = []
_callees: list[Any] = []  # Numba holds them only weakly
_compiling = threading.Lock()
_place: Path | None = None


def compiled(function: Function, **options: Any) -> Function:
    """Compile `function` when a kernel calls it. Called from Python, it stays Python."""
    _unregistered.setdefault(function, {}).update(options)
    return function


def inlined(function: Function) -> Function:
    """Compile a function into its callers, where a call would be slow or stop SIMD."""
    return compiled(function, forceinline=True)


def vectorised(function: Function) -> Function:
    """Compile a function with loops that are to use SIMD. They must hold no sum."""
    # Multiplications and additions may be fused, but never reordered: the compiler would reorder
    # the copy that it caches differently from the one that it runs first.
    return compiled(function, fastmath={"contract", "nsz", "nnan"})


def piece(named_tuple: Class) -> Class:
    """Let kernels call this class's public methods.

    A kernel is compiled anew for each class that it is given, with those methods and no others.
    """
    if not getattr(named_tuple, "_fields", ()):
        raise InputError(
            f"the class {named_tuple.__name__} must be a NamedTuple with at least one field, "
            "since Numba cannot call a method of an empty tuple. Give it one, even if unused."
        )
    _pieces.append(named_tuple)
    return named_tuple


def ignore_working_folder() -> None:
    """Compile from another folder, where Numba cannot read a .numba_config.yaml.

    That briefly moves the whole process, so only a job of the workflow asks for it.
    """
    global _place
    _place = Path(__file__).parent


def kernel(function: Function) -> Function:
    """Make an entry point from Python, compiled on its first call and cached on disk.

    It releases the GIL. Only the classes of its arguments are inspected at later calls, so an
    array must keep its dtype.
    """
    machine_code = {}

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        classes = tuple(map(type, arguments))
        with _compiling:
            if classes not in machine_code:
                with contextlib.chdir(_place) if _place else contextlib.nullcontext():
                    machine_code[classes] = _compile(function, arguments)
        return machine_code[classes](*arguments)

    return call  # type: ignore[return-value]


def _compile(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    import numba
    from llvmlite import binding
    from numba.core.typing.templates import infer_global

    from decision_waves import numba_pieces

    config = numba.config
    config.reload_config()
    with _configured(config, DISABLE_JIT=0, BOUNDSCHECK=None):
        while _unregistered:
            callee, options = _unregistered.popitem()
            # With register_jitable, each would be compiled anew for callers of other options.
            _callees.append(numba.njit(no_cpython_wrapper=True, **_OPTIONS | options)(callee))
            infer_global(callee, numba.typeof(_callees[-1]))
        for each in _pieces:
            numba_pieces.register(each, **_OPTIONS | {"forceinline": True})
        signature = tuple(map(numba.typeof, arguments))
        host = (binding.get_host_cpu_name(), binding.get_host_cpu_features().flatten())
        toolchain = (
            versions(),
            sys.version,
            host,
            [getattr(config, n, None) for n in _CODE_SETTINGS],
        )
        name = "-".join([function.__name__, *(type(each).__name__ for each in arguments)])
        folder = compile_cache.folder_for(name, repr(toolchain))
        # Whatever goes wrong with the cache, a real fault in the code will show again without it.
        with (
            contextlib.suppress(Exception),
            compile_cache.sound(folder),
            _configured(config, CACHE_DIR=str(folder), CACHE_LOCATOR_CLASSES=""),
        ):
            return numba.njit(nogil=True, cache=True, **_OPTIONS)(function).compile(signature)
        return numba.njit(nogil=True, **_OPTIONS)(function).compile(signature)


@contextlib.contextmanager
def _configured(config: Any, **settings: Any) -> Iterator[None]:
    """Change Numba's settings for a while, so that the user's own code keeps theirs."""
    users = {name: getattr(config, name, None) for name in settings}
    vars(config).update(settings)
    try:
        yield
    finally:
        vars(config).update(users)
