import os

import matplotlib

matplotlib.use("Agg")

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
