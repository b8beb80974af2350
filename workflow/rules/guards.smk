# Finds this project's package, and guards against odd machines, folders and hosts.

import contextlib
import importlib.util
import py_compile
import sys
from pathlib import Path

from snakemake.io import contains_wildcard


def check_bytecode_by_content(package):
    """Replace cached bytecode that Python checks by date with the kind that it checks by hash.

    After unpacking an archive with fixed dates, jobs could otherwise run old code under the new
    code's fingerprint.
    """
    for source in map(str, package.rglob("*.py")):
        with (
            contextlib.suppress(OSError),
            open(importlib.util.cache_from_source(source), "rb") as file,
        ):
            if not any(file.read(8)[4:]):  # the flags of PEP 552, which are zero for a date
                mode = py_compile.PycInvalidationMode.CHECKED_HASH
                py_compile.compile(source, invalidation_mode=mode, quiet=2)


def literal(text):
    """The text with its braces doubled, so that Snakemake takes none for a wildcard."""
    return text.replace("{", "{{").replace("}", "}}")


def refuse_split_folders(paths):
    """Refuse a host's `replace_prefix` unless it moves whole folders, which jobs can follow."""
    if any(PLACES(path) != Path(MODIFIED(path)) for path in paths):
        raise WorkflowError(f"error: replace_prefix can move only {', '.join(FOLDERS)}")


if uses_remote_storage():
    raise WorkflowError(
        "error: storage providers are not supported. Build on a shared file system."
    )

PROJECT, IS_MODULE, MODIFIED = rules_folder().parents[1], is_module(), path_modifier()
check_bytecode_by_content(PROJECT / "workflow/decision_waves")

# Snakemake puts the Snakefile's folder first, where a user's random.py would shadow Python's.
sys.path[:] = [path for path in sys.path if path != str(PROJECT)]
sys.path.insert(0, str(PROJECT / "workflow"))
from decision_waves.pipeline.running.places import FOLDERS, Places

del sys.path[0]  # or a host's `import scripts` would find ours

PLACES = Places({each: MODIFIED(each) for each in FOLDERS if MODIFIED(each) != each})
ENVIRONMENT = str(PROJECT / "envs/environment.yaml")
if contains_wildcard(ENVIRONMENT):
    ENVIRONMENT = literal(ENVIRONMENT)
