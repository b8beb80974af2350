"""A replication of Bate, Pilgrim and Mann's model of decisions in waves (arXiv:2606.28025).

Agents each gather noisy evidence on two options: H+, which is true, and H−. The first to decide
sets off waves of further decisions. Any who are left undecided start again, which is a "reset".

Describe the agents with `Model` or `Mix`. Then `simulate` plays groups of them, and `expected`
gives the same statistics without a sample's noise. `tabulate` and `panels` draw results, and
`read_results` opens stored ones. `compare` holds the model against an experiment's trials.
`help(Result.summary)` defines every statistic.

The first call on a machine compiles the engine, which takes 10 to 30 seconds. Later calls, also
in other processes, find it in a cache.

Example:
    >>> import decision_waves as dw
    >>> result = dw.simulate(dw.Model(threshold=1.0), group_size=10, runs=10_000, seed=1)
    >>> print(f"{result.summary().value['accuracy']:.0%}")
    78%

The names in `__all__` are the public interface. Every other module is internal.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from decision_waves import panels
    from decision_waves.experiment.comparison import compare
    from decision_waves.model.mix import Mix
    from decision_waves.model.parameters import Model
    from decision_waves.result import Result, expected, simulate, tabulate
    from decision_waves.storage.parquet import read_results

__version__ = "1.6.0"
__all__ = [
    "Mix",
    "Model",
    "Result",
    "compare",
    "expected",
    "panels",
    "read_results",
    "simulate",
    "tabulate",
]

# Loaded on first use: `--help` and the Snakefile must not wait for Numba or Matplotlib.
_HOMES = {
    "Mix": "model.mix",
    "Model": "model.parameters",
    "Result": "result",
    "compare": "experiment.comparison",
    "expected": "result",
    "read_results": "storage.parquet",
    "simulate": "result",
    "tabulate": "result",
}


def __getattr__(name: str) -> Any:
    if name == "panels":
        return importlib.import_module("decision_waves.panels")
    if name in _HOMES:
        return getattr(importlib.import_module(f"decision_waves.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'decision_waves' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
