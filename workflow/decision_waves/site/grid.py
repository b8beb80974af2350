"""Expected values over κ and N, dense enough that the page need only draw straight lines."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

from decision_waves.model.parameters import Model
from decision_waves.statistics.estimates import EXPECTED

FATES = ("agents_first", "agents_wave1", "agents_wave2", "agents_wave3plus", "agents_undecided")
ACCURACIES, TIMES = ("accuracy", "accuracy_first"), ("mean_decision_time", "mean_first_time")
KAPPAS = 101  # after a spline has filled in between those that were computed
PAPERS_KAPPA = Model().kappa


def grid(tables: list[pd.DataFrame], held_out: list[pd.DataFrame]) -> dict[str, Any]:
    """The explorer's grid, from a table for each κ. Those `held_out` measure its error.

    `values[series][κ][size]` holds times in units of θ²/D.
    """
    computed = dict(map(_read, tables))
    papers = computed[PAPERS_KAPPA]
    # That table takes no part in the spline, which would swing if a neighbour lay very close.
    knots = [kappa for kappa in computed if kappa != PAPERS_KAPPA]
    sizes = papers.index.to_numpy(int)
    kappas = np.union1d(np.geomspace(knots[0], knots[-1], KAPPAS), [PAPERS_KAPPA])
    dense = {}
    for name in (*ACCURACIES, *TIMES, *FATES):
        spline = CubicSpline(np.log(knots), [computed[kappa][name].to_numpy() for kappa in knots])
        values = spline(np.log(kappas))
        values[kappas == PAPERS_KAPPA] = papers[name].to_numpy()
        dense[name] = values.clip(0, 1).round(6)

    errors = {"accuracy": 0.0, "shares": 0.0, "time": 0.0}
    for kappa, truth in map(_read, held_out):
        for size, row in truth.iterrows():
            for name, table in dense.items():
                miss = abs(_between(kappas, sizes, table, kappa, size) - row[name])
                group = "time" if name in TIMES else "shares" if name in FATES else "accuracy"
                errors[group] = max(errors[group], miss / (row[name] if name in TIMES else 1))
    return {
        "kappas": kappas.tolist(),
        "computed": list(computed),
        "sizes": sizes.tolist(),
        "values": {name: table.tolist() for name, table in dense.items()},
        "errors": errors,
        "checked": sum(len(_read(table)[1]) for table in held_out),
    }


def _read(table: pd.DataFrame) -> tuple[float, pd.DataFrame]:
    wide = table.dropna(subset="group_size").pivot(
        index="group_size", columns="series", values="value"
    )
    kappa = table.value[table.series == "kappa"].item()
    return kappa, wide.rename(columns=lambda name: name.removeprefix(EXPECTED))


def _between(kappas: NDArray, sizes: NDArray, table: NDArray, kappa: float, size: int) -> float:
    """Interpolate as explore.js does: in ln κ and ln N, among sizes of one parity if any."""
    alike = sizes % 2 == (size % 2 if size <= sizes[sizes % 2 == 1].max() else 0)
    curve = [np.interp(np.log(kappa), np.log(kappas), column) for column in table.T[alike]]
    return float(np.interp(np.log(size), np.log(sizes[alike]), curve))
