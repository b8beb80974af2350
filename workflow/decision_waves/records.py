"""NumPy records, the only mutable objects that kernels can share, declared as annotated classes.

Such a class is never instantiated. It gives the dtype, and tells mypy and readers the fields.
"""

import functools
from collections.abc import Iterator
from typing import Annotated, Any, Protocol, TypeAlias, TypeVar, get_args, overload

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Int32: TypeAlias = Annotated[int, "i4"]  # an array is Annotated[Floats, ("f8", shape)]
Record = TypeVar("Record", covariant=True)


class Records(Protocol[Record]):
    """An array of records, by row, by field, or by a selection of rows."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Record]: ...
    def __setitem__(self, field: str, values: object) -> None: ...
    @overload
    def __getitem__(self, row: int) -> Record: ...
    @overload
    def __getitem__(self, field: str) -> NDArray: ...
    @overload
    def __getitem__(self, rows: slice | NDArray) -> "Records[Record]": ...


@functools.cache
def dtype_of(record: type) -> np.dtype:
    fields = record.__annotations__.items()
    layout = [(name, (get_args(kind) or [kind])[-1]) for name, kind in fields]
    return np.dtype((np.record, np.dtype(layout, align=True)))


def records(record: type[Record], count: int) -> Records[Record]:
    """A zeroed array whose elements have their fields as attributes, in Python and in Numba."""
    return np.zeros(count, dtype_of(record))  # type: ignore[arg-type, return-value]


def copy(table: Records[Record]) -> Records[Record]:
    """A copy of some records, made as bytes, which NumPy copies far faster."""
    array: Any = table
    return array.view(np.uint8).copy().view(array.dtype)
