import os

import matplotlib

matplotlib.use("Agg")


def pytest_configure(config):
    # Commands that the tests start use this checkout's code too.
    os.environ["PYTHONPATH"] = str(config.rootpath / "workflow")
