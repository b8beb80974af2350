"""Where machine code is kept. A cache that is damaged, locked or unwritable costs only time."""

import contextlib
import hashlib
import os
import shutil
import time
from collections.abc import Iterator
from pathlib import Path

SOURCES = (
    *("numba_pieces.py", "compiler.py", "records.py"),
    *("model/*.py", "density/*.py", "engines/*.py"),
)
PATIENCE = 60.0  # seconds to wait for another process to compile
SEAL = "seal"

# Read on import: files edited while a notebook is open must not label the code that it loaded.
# Numba's own key misses edits to any file but the kernel's, so all that one can call is hashed.
_PACKAGE = Path(__file__).parent
_CODE = b"".join(file.read_bytes() for name in SOURCES for file in sorted(_PACKAGE.glob(name)))


def cache_root() -> Path:
    """The user's choice, or else a folder in their cache."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("decision-waves"))


def folder_for(kernel: str, toolchain: str) -> Path:
    """A folder for this kernel, of this version and place of the code, as `toolchain` builds it."""
    key = hashlib.sha256(_CODE + os.fsencode(_PACKAGE) + toolchain.encode())
    return cache_root().absolute() / key.hexdigest()[:16] / kernel


def writable(folder: Path) -> bool:
    """Whether the folder can be made and written to."""
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder.is_dir() and os.access(folder, os.W_OK)


@contextlib.contextmanager
def sound(folder: Path) -> Iterator[None]:
    """Let Numba use the folder, emptied first unless it is as its last user left it.

    Numba would fail on a truncated file, and run a corrupted one.
    """
    folder.mkdir(parents=True, exist_ok=True)
    with contextlib.nullcontext() if _intact(folder) else _turn(folder.with_suffix(".lock")):
        if not _intact(folder):
            shutil.rmtree(folder, ignore_errors=True)
        yield
        if not _intact(folder):
            (folder / SEAL).write_bytes(_digest(folder))


def _digest(folder: Path) -> bytes:
    return hashlib.sha256(b"".join(map(Path.read_bytes, sorted(folder.glob("*/*"))))).digest()


def _intact(folder: Path) -> bool:
    with contextlib.suppress(OSError):
        return (folder / SEAL).read_bytes() == _digest(folder)
    return False


@contextlib.contextmanager
def _turn(path: Path) -> Iterator[None]:
    """Make jobs that start together wait for one to compile, if the file system has locks."""
    with path.open("ab") as file:
        deadline = time.monotonic() + PATIENCE
        with contextlib.suppress(ImportError, OSError):
            import fcntl

            while time.monotonic() < deadline:
                with contextlib.suppress(BlockingIOError):
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                time.sleep(0.05)
        yield
