"""The cache of machine code never changes a number, and never stops a run."""

import errno
import fcntl
import sys

import pytest

from decision_waves import compile_cache, compiler
from workflows import PROJECT, call

BITS = (
    "import hashlib, stored_numbers as s;"
    "tables = s.simulated('rational');"  # which uses all the code for densities
    "print(hashlib.sha256(b''.join(t.to_numpy().tobytes() for t in tables)).hexdigest())"
)


@pytest.mark.slow
def test_a_cold_cache_and_a_warm_one_give_the_same_bits(tmp_path):
    env = {"NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_DISABLE_JIT": "1", "NUMBA_BOUNDSCHECK": "1"}
    cold, warm = (call(sys.executable, "-c", BITS, cwd=PROJECT / "tests", env=env) for _ in "12")
    assert list(tmp_path.rglob("*.nbc"))
    assert cold == warm == call(sys.executable, "-c", BITS, cwd=PROJECT / "tests")


def double(number):
    return 2 * number


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    assert compiler.kernel(double)(2) == 4
    return tmp_path


@pytest.mark.parametrize("pattern", ["*.nbc", "*.nbi", compile_cache.SEAL])
@pytest.mark.parametrize("damage", [lambda b: b[:9], lambda b: b[:-20] + bytes(9) + b[-11:]])
def test_a_damaged_file_is_replaced(cache, pattern, damage):
    (file,) = cache.rglob(pattern)
    damaged = damage(file.read_bytes())
    file.write_bytes(damaged)
    assert compiler.kernel(double)(3) == 6
    assert file.read_bytes() != damaged


def test_other_libraries_get_a_cache_of_their_own(cache, monkeypatch):
    monkeypatch.setattr(compiler, "versions", lambda: "numpy 9")
    assert compiler.kernel(double)(3) == 6
    assert len(list(cache.rglob("*.nbc"))) == 2


def test_a_cache_that_cannot_be_written(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file/cache"))
    assert compiler.kernel(double)(3) == 6


@pytest.mark.parametrize("error", [errno.ENOSYS, errno.EWOULDBLOCK], ids=["no flock", "held"])
def test_a_lock_that_cannot_be_had(tmp_path, monkeypatch, error):
    def refuse(*_):
        raise OSError(error, "no")

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(fcntl, "flock", refuse)
    monkeypatch.setattr(compile_cache, "PATIENCE", 0.1)
    assert compiler.kernel(double)(3) == 6
    assert list(tmp_path.rglob("*.nbc"))
