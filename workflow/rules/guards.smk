# Python trusts cached bytecode if a source's date and size are unchanged. After unpacking an archive
# with fixed dates, jobs could then run old code under the new code's fingerprint.

import contextlib
import importlib.util
import py_compile


def check_bytecode_by_content(package):
    """Replace such bytecode by the kind that Python checks against a hash of its source."""
    for source in map(str, package.rglob("*.py")):
        with (
            contextlib.suppress(OSError),
            open(importlib.util.cache_from_source(source), "rb") as file,
        ):
            if not any(file.read(8)[4:]):  # the flags of PEP 552, which are zero for a date
                mode = py_compile.PycInvalidationMode.CHECKED_HASH
                py_compile.compile(source, invalidation_mode=mode, quiet=2)
