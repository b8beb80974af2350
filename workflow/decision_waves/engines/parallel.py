"""Blocks of runs on several cores. Kernels release the GIL, so threads are enough."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Outcome = TypeVar("Outcome")


def in_parallel(
    play: Callable[[int], Outcome], blocks: Iterable[int], cores: int
) -> Iterator[Outcome]:
    """Play the blocks on several cores, and yield their outcomes in order."""
    if cores == 1:
        yield from map(play, blocks)
        return
    pool = ThreadPoolExecutor(cores)
    try:
        yield from pool.map(play, blocks)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)  # Ctrl-C must not wait for a long block
