"""Content hashes of the code that a job uses. Snakemake itself sees no edit to a module."""

import functools
import hashlib
import re
from pathlib import Path

PACKAGE = Path(__file__).parents[2]
# Modules import each other as `from decision_waves... import`, and a test keeps it so.
IMPORT = re.compile(r"^\s*from decision_waves([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def sources(script: Path, *modules: str) -> set[Path]:
    """The files that a script and modules such as "plots.timing" import, however indirectly."""
    found: set[Path] = set()
    pending = [*_imports(script), *(file for module in modules for file in _files(module))]
    while pending:
        file = pending.pop()
        if file not in found:
            found.add(file)
            pending += _imports(file)
    return found


@functools.cache
def fingerprint(script: Path, *modules: str) -> str:
    """A hash of a script, of what it imports, and of `modules`. Paths and dates play no part."""
    return of_files(script, *sorted(sources(script, *modules)))


def of_files(*files: Path) -> str:
    digests = (hashlib.sha256(file.read_bytes()).digest() for file in files)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:16]


@functools.cache
def _imports(file: Path) -> list[Path]:
    return [
        imported
        for module, names in IMPORT.findall(file.read_text(encoding="utf-8"))
        for name in ("", *re.findall(r"\w+", names))
        for imported in _files(f"{module}.{name}".strip("."))
    ]


@functools.cache
def _files(module: str) -> list[Path]:
    """The module's file, or none if this is the name of a package or of something in a module."""
    file = PACKAGE / f"{module.replace('.', '/')}.py"
    # Compared by name, because on some file systems `Model` would find model.py.
    return [file] if file.parent.is_dir() and file in file.parent.glob("*.py") else []
