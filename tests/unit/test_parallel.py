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
def test_the_caller_is_one_of_exactly_that_many_threads(cores):
    together = threading.Barrier(cores, timeout=PATIENCE)

    def work(_):
        together.wait()
        return threading.get_ident()

    threads = set(in_parallel(work, range(4 * cores), cores))
    assert len(threads) == cores
    assert threading.get_ident() in threads


def test_a_slow_item_holds_up_no_other():
    last_done = threading.Event()

    def work(item):
        if item == 9:
            last_done.set()
        return item > 0 or last_done.wait(PATIENCE)

    assert all(in_parallel(work, range(10), 2))


@pytest.mark.parametrize("in_the_caller", [True, False])
def test_an_error_in_either_thread_reaches_the_caller(in_the_caller):
    caller, together = threading.get_ident(), threading.Barrier(2, timeout=PATIENCE)

    def work(_):
        together.wait()
        if (threading.get_ident() == caller) == in_the_caller:
            raise ValueError("no good")

    with pytest.raises(ValueError, match="no good"):
        list(in_parallel(work, range(2), 2))


def test_an_outcome_is_not_kept_once_it_has_been_read():
    together = threading.Barrier(2, timeout=PATIENCE)

    def work(_):
        together.wait()
        return np.zeros(1)

    outcomes = in_parallel(work, range(6), 2)
    read = [weakref.ref(next(outcomes)) for _ in range(5)]
    assert [outcome() for outcome in read[:2]] == [None, None]
