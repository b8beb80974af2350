"""A design's shards, checked before anything is aggregated from them."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from decision_waves.engines.columns import Columns, stacked
from decision_waves.errors import InputError
from decision_waves.statistics.summary import Batch
from decision_waves.storage import parquet, seal
from decision_waves.storage.design import Design


class ShardSet:
    """Reads shards by group size, and vouches that every run is there exactly once."""

    def __init__(self, design: Design, code: str, paths: list[Path]) -> None:
        self.design = design
        self._shards = {path: design.shard(path.name) for path in paths}
        faults = {}
        for path, shard in self._shards.items():
            try:
                _check_identity(path, shard.to_dict() | {"code": code, "table": _table(path)})
            except parquet.NewerFormatError:
                raise
            except InputError as error:
                faults[path] = error
        if faults:
            raise _rejected(faults)

    def batches(self, size: int) -> Iterator[Batch]:
        """Each shard's events at one size and its undecided agents, in order of run."""
        paths = self._paths("events", size)
        spans = [(self._shards[path].first_run, self._shards[path].runs) for path in paths]
        if [0, *(stop for _, stop in spans)] != [*(start for start, _ in spans), self.design.runs]:
            raise InputError(f"the shards do not hold every run of group size {size} just once")
        for path, agents in zip(paths, self._paths("undecided", size), strict=True):
            pieces = list(_read(path, size))
            if not pieces or not _complete(events := stacked(pieces), self._shards[path], size):
                raise _rejected({path: InputError(f"{path}: runs are missing or repeated")})
            yield events, _undecided(agents, size, events)

    def _paths(self, table: str, size: int) -> list[Path]:
        shards = self._shards
        paths = [p for p in shards if _table(p) == table and size in shards[p].group_sizes]
        return sorted(paths, key=lambda path: shards[path].first_run)


def _table(path: Path) -> str:
    return path.suffixes[-2].lstrip(".")


def _check_identity(path: Path, expected: dict[str, object]) -> None:
    with parquet.opened(path) as (_, found):
        for key, value in expected.items():
            if found.get(key) != value:
                raise InputError(
                    f"{path}: from another build: its {key} is {found.get(key)}, not {value}"
                )
    if not seal.intact(path):
        raise InputError(f"{path}: was changed after it was simulated")


def _read(path: Path, size: int) -> Iterator[Columns]:
    try:
        yield from parquet.pieces(path, size)
    except InputError as error:
        raise _rejected({path: error}) from None


def _undecided(path: Path, size: int, events: Columns) -> Iterator[Columns]:
    """A shard's undecided agents at one size, in pieces, checked against its events."""
    first = events["run"][0]
    owed = np.bincount(events["run"] - first, events["decided"] * (events["round"] > 0))
    damaged = InputError(f"{path}: agents are missing or repeated")
    for piece in _read(path, size):
        seen = np.bincount((piece["run"] - first + 1).clip(0, len(owed) + 1), None, len(owed) + 2)
        owed -= seen[1:-1]
        if seen[0] or seen[-1] or (owed < 0).any():
            raise _rejected({path: damaged})
        yield piece
    if owed.any():
        raise _rejected({path: damaged})


def _complete(events: Columns, design: Design, size: int) -> bool:
    starts = np.flatnonzero(
        (events["round"] == 0) & (events["wave"] == 0) & (events["decided"] > 0)
    )
    in_order = np.array_equal(events["run"][starts], np.arange(design.first_run, design.runs))
    return in_order and bool((np.add.reduceat(events["decided"], starts) == size).all())


def _rejected(faults: dict[Path, InputError]) -> InputError:
    """Move bad shards out of the way, without deleting them, so that the next build redoes them."""
    for path in faults:
        with contextlib.suppress(FileNotFoundError):  # another job may have been quicker
            path.replace(path.with_name(f"{path.name}.rejected"))
    advice = "Renamed to *.rejected. Run the same command again to simulate afresh."
    return InputError("\n".join([*map(str, faults.values()), advice]))
