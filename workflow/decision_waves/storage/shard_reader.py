"""A design's shards, checked before anything is aggregated from them."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from decision_waves.analysis.estimates import Columns
from decision_waves.errors import InputError
from decision_waves.storage import parquet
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

    def events(self, size: int) -> Columns:
        """All events at one size, in order of run."""
        parts = []
        for path in self._paths("events", size):
            shard, events = self._shards[path], _joined(list(_read(path, size)))
            if not _complete(events, shard, size):
                raise _rejected({path: InputError(f"{path}: runs are missing or repeated")})
            parts.append(events)
        events = _joined(parts)
        if not _complete(events, self.design, size):
            raise InputError(f"the shards do not hold every run of group size {size} just once")
        return events

    def undecided(self, size: int, events: Columns) -> Iterator[Columns]:
        """The undecided agents at one size, in one or more pieces, checked against the events."""
        yield {name: np.empty(0, int) for name in parquet.SCHEMAS["undecided"].names}
        expected = np.bincount(events["run"], events["decided"] * (events["round"] > 0))
        for path in self._paths("undecided", size):
            shard, seen = self._shards[path], np.zeros(len(expected))
            for piece in _read(path, size):
                seen += np.bincount(piece["run"].clip(0, len(seen) - 1), minlength=len(seen))
                yield piece
            own = slice(shard.first_run, shard.runs)
            if not np.array_equal(seen[own], expected[own]) or seen.sum() != seen[own].sum():
                raise _rejected({path: InputError(f"{path}: agents are missing or repeated")})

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


def _read(path: Path, size: int) -> Iterator[Columns]:
    try:
        yield from parquet.pieces(path, size)
    except InputError as error:
        raise _rejected({path: error}) from None


def _joined(parts: list[Columns]) -> Columns:
    return (
        {name: np.concatenate([part[name] for part in parts]) for name in parts[0]} if parts else {}
    )


def _complete(events: Columns, design: Design, size: int) -> bool:
    if not events:
        return False
    starts = np.flatnonzero((events["round"] == 0) & (events["wave"] == 0))
    in_order = np.array_equal(events["run"][starts], np.arange(design.first_run, design.runs))
    return in_order and bool((np.add.reduceat(events["decided"], starts) == size).all())


def _rejected(faults: dict[Path, InputError]) -> InputError:
    """Move bad shards out of the way, without deleting them, so that the next build redoes them."""
    for path in faults:
        with contextlib.suppress(FileNotFoundError):  # another job may have been quicker
            path.replace(path.with_name(f"{path.name}.rejected"))
    advice = "Renamed to *.rejected. Run the same command again to simulate afresh."
    return InputError("\n".join([*map(str, faults.values()), advice]))
