"""Runs a rule's script: PLACES SCRIPT SETTINGS [--input=NAME PATH ...] -- OUTPUTS.

It is run by its path and finds the package from there, so no search path need be set or trusted.
"""

import contextlib
import importlib.util
import json
import os
import runpy
import sys
import time
from pathlib import Path

PACKAGE = Path(__file__).parents[2]


def launch(moved: str, script: str, settings: str, *paths: str) -> None:
    """Do one job. What the user can mend, such as a full disk, ends in a message alone."""
    from decision_waves import libraries
    from decision_waves.errors import InputError
    from decision_waves.pipeline.running import receipts, surroundings
    from decision_waves.pipeline.running.job import Job
    from decision_waves.pipeline.running.places import Places

    places, split = Places(json.loads(moved)), paths.index("--")
    job = Job(json.loads(settings), {}, list(map(Path, paths[split + 1 :])), places)
    for word in paths[:split]:
        if word.startswith("--input="):
            files = job.inputs[word.removeprefix("--input=")] = []
        else:
            files.append(Path(word))
    inputs = [path for files in job.inputs.values() for path in files]
    try:
        surroundings.isolate_job()
        if "libraries" in job.settings:
            libraries.require(job.settings["libraries"])
        # Snakemake would reject an output that looks older than its input.
        for path in (path for path in inputs if path.stat().st_mtime > time.time()):
            os.utime(path)
        with contextlib.chdir(PACKAGE):  # Matplotlib reads a matplotlibrc wherever it is imported
            names = runpy.run_path(script)
        names["main"](job)
        receipts.write(places, settings, inputs, job.outputs)
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    spec = importlib.util.spec_from_file_location("decision_waves", PACKAGE / "__init__.py")
    assert spec is not None
    assert spec.loader is not None
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])
    launch(*sys.argv[1:])
