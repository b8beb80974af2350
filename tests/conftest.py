import os

import pytest

# Set before any library loads. With a worker on each core, OpenBLAS's own threads would only spin.
os.environ.update(OPENBLAS_NUM_THREADS="1", MPLBACKEND="Agg")

SLOW_FIXTURES = {"pristine", "built", "browser"}  # a whole build, its web page, and Chromium
BYTES_FOR_A_WORKER = 2e9  # with the commands that it starts


def pytest_configure(config):
    # Commands that the tests start use this checkout's code too.
    os.environ["PYTHONPATH"] = str(config.rootpath / "workflow")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    import psutil

    from decision_waves.cli.machine import cores

    return max(min(cores("all"), int(psutil.virtual_memory().available / BYTES_FOR_A_WORKER)), 1)


def pytest_itemcollected(item):
    if SLOW_FIXTURES & set(item.fixturenames):
        item.add_marker("slow")


def pytest_terminal_summary(terminalreporter, config):
    if config.option.markexpr == "not slow":
        terminalreporter.line("Tests marked slow were left out. To run those, add: -m slow")
