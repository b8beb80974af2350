"""Work shared among cores. Events order the threads, so nothing here depends on their speed."""

import threading
import weakref

import numpy as np
import pytest

from decision_waves.engines.parallel import in_parallel

PATIENCE = 60  # seconds, after which a wait counts as a deadlock


@pytest.mark.parametrize("cores", [1, 2, 5])
@pytest.mark.parametrize("count", [0, 1, 200])
def test_each_item_is_done_once_and_comes_back_in_order(cores, count):
    done = []

    def work(item):
        done.append(item)
        return -item

    assert list(in_parallel(work, iter(range(count)), cores)) == [-i for i in range(count)]
    assert sorted(done) == list(range(count))


@pytest.mark.parametrize("cores", [1, 2, 3])
def test_exactly_that_many_threads_work_at_once(cores):
    together = threading.Barrier(cores, timeout=PATIENCE)

    def work(_):
        together.wait()
        return threading.get_ident()

    assert len(set(in_parallel(work, range(4 * cores), cores))) == cores


def test_a_slow_item_holds_up_no_other():
    last_done = threading.Event()

    def work(item):
        if item == 9:
            last_done.set()
        return item > 0 or last_done.wait(PATIENCE)

    assert all(in_parallel(work, range(10), 2))


def test_an_error_in_a_thread_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(in_parallel(lambda item: 1 / item, [1, 0], 2))


def test_an_outcome_is_not_kept_once_it_has_been_read():
    together = threading.Barrier(2, timeout=PATIENCE)

    def work(_):
        together.wait()
        return np.zeros(1)

    outcomes = in_parallel(work, range(6), 2)
    read = [weakref.ref(next(outcomes)) for _ in range(5)]
    assert [outcome() for outcome in read[:2]] == [None, None]
