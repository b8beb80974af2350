import os

# Set before any library loads. With a worker on each core, OpenBLAS's own threads would only spin.
os.environ.update(OPENBLAS_NUM_THREADS="1", MPLBACKEND="Agg")

QUICK = (
    *("waves", "density", "identities", "estimates", "one_seed", "library", "help"),
    *("config", "files", "claims", "parallel", "every_statistic"),
)


def pytest_configure(config):
    # Commands that the tests start use this checkout's code too.
    os.environ["PYTHONPATH"] = str(config.rootpath / "workflow")


def pytest_itemcollected(item):
    if item.path.stem.removeprefix("test_") in QUICK:
        item.add_marker("quick")
