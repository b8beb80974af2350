"""Independent pieces of work on several cores. Kernels and NumPy release the GIL, so threads do."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


def in_parallel(
    work: Callable[[Item], Outcome], items: Iterable[Item], cores: int
) -> Iterator[Outcome]:
    """Like `map`, in the same order. The calling thread is one of the cores."""
    if cores == 1:
        yield from map(work, items)
        return
    pool, listed = ThreadPoolExecutor(cores - 1), list(items)
    try:
        futures = {index: pool.submit(work, item) for index, item in enumerate(listed)}
        own, untried = {}, 0
        for index in range(len(listed)):
            # Rather than wait, take over the earliest item that no other thread has begun.
            untried = max(untried, index)
            while untried < len(listed) and not futures[index].done():
                if futures[untried].cancel():
                    own[untried] = work(listed[untried])
                untried += 1
            future = futures.pop(index)
            yield own.pop(index) if future.cancelled() else future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
