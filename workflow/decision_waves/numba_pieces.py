"""A Numba type of our own for the classes that `compiler.piece` marks.

Methods that are registered on Numba's own named tuple would hide the fields of a user's.
"""

import functools
import inspect
from typing import Any

import numba
from numba import extending, types


class Piece(types.NamedTuple):
    """A named tuple whose public methods a kernel may call."""


extending.register_model(Piece)(extending.models.TupleModel)


@functools.cache
def register(piece: type, **options: Any) -> None:
    """Let kernels take this class, and compile its methods with these options."""

    @extending.typeof_impl.register(piece)
    def type_of(instance: Any, _: Any) -> Piece:
        return Piece(tuple(map(numba.typeof, instance)), type(instance))

    for name, member in vars(piece).items():
        if inspect.isfunction(member) and not name.startswith("_"):
            _register_method(name, member, options)


_registered: set[str] = set()


def _register_method(name: str, example: Any, options: dict[str, Any]) -> None:
    """Register a method's name once, so pieces' methods of one name need one signature."""
    if name in _registered:
        return
    _registered.add(name)

    def find_method(self: Any, *_: Any) -> Any:
        return getattr(self.instance_class, name, None)

    find_method.__signature__ = inspect.signature(example)  # type: ignore[attr-defined]
    extending.overload_method(Piece, name, jit_options=options, strict=False)(find_method)
