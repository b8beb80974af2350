"""The one rule that judges every claim. RULE states it, and `margin` applies it."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from decision_waves.analysis.claims.measures import MEASURES
from decision_waves.analysis.claims.statements import PAPER_RUNS, Claim, Printed
from decision_waves.analysis.estimates import Estimate

Z = 2.576  # 99%, because among so many claims a 95% interval would miss a few by chance
REPRODUCED, WITH_TIME_STEP = "reproduced", "reproduced with a time step"
DIFFERS, NOT_ASSESSED = "differs", "not assessed"
VERDICTS = (REPRODUCED, WITH_TIME_STEP, DIFFERS, NOT_ASSESSED)

RULE = f"""\
A printed number stands for every value that rounds to it. We *agree* with it if our estimate is
within {Z} standard errors (99%) of that range, counting both our sampling error and the paper's,
which we take to be ours at its {PAPER_RUNS:,} runs. We agree with a direction ("above", "below")
only if our own 99% interval lies wholly on that side. A statement about several sizes must hold at
each, and the least favourable is shown.

- **{REPRODUCED}**: the `exact` engine agrees.
- **{WITH_TIME_STEP}**: it does not, but `stepwise` at dt = 1e-4 does.
- **{DIFFERS}**: neither agrees.
- **{NOT_ASSESSED}**: the config lacks the paper's scenario, sizes or number of runs.
"""

# By scenario: estimates, with the `runs` behind each row (NaN if as many as in the paper).
Tables = Mapping[str, pd.DataFrame]


class Finding(NamedTuple):
    """Our least favourable estimate for a claim, and where it was found."""

    margin: float
    place: str
    estimate: Estimate


class UnavailableError(Exception):
    """The tables cannot answer a claim. The message says why."""


def margin(printed: Printed, estimate: Estimate, runs: float) -> float:
    """How much room there is to spare: positive if the estimate agrees with the paper."""
    value, error = estimate
    inside = min(value - printed.low, printed.high - value)
    if printed.direction:
        return inside - Z * error
    return inside + Z * error * math.sqrt(1 + runs / PAPER_RUNS)


def judge(claim: Claim, exact: Tables, stepwise: Tables) -> dict[str, Any]:
    """A row of results/claims.csv."""
    row = {"claim": claim.name, "where": claim.where, "statement": claim.says}
    row |= {"printed": claim.printed.text}
    try:
        found = _find(claim, claim.sizes, exact)
    except UnavailableError as reason:
        return row | {"verdict": NOT_ASSESSED, "note": str(reason)}
    verdict, columns = REPRODUCED if found.margin > 0 else DIFFERS, _columns("", found)
    if claim.stepwise:
        stepped = _find(claim, claim.stepwise_sizes, stepwise)
        columns |= _columns("stepwise_", stepped)
        if verdict == DIFFERS and stepped.margin > 0:
            verdict = WITH_TIME_STEP
    untried = verdict == DIFFERS and not claim.stepwise and found.estimate.standard_error > 0
    return row | columns | {"verdict": verdict, "note": "time step not tried" * bool(untried)}


def _columns(prefix: str, found: Finding) -> dict[str, Any]:
    value, error = found.estimate
    columns = {
        "value": value,
        "low": value - Z * error,
        "high": value + Z * error,
        "at": found.place,
    }
    return {prefix + name: cell for name, cell in columns.items()}


def _find(claim: Claim, sizes: tuple[int, ...], tables: Tables) -> Finding:
    rows = _rows(tables, claim.scenario, claim.series, sizes)
    values, errors = rows.value.to_numpy(), rows.standard_error.to_numpy()
    if claim.minus:
        # Taken as independent, which overstates the error of a positively correlated pair.
        other = _rows(
            tables, claim.minus.get("scenario", claim.scenario), claim.minus["series"], sizes
        )
        values, errors = (
            values - other.value.to_numpy(),
            np.hypot(errors, other.standard_error.to_numpy()),
        )
    runs = rows.runs.fillna(PAPER_RUNS).min()
    estimates = MEASURES[claim.measure](np.array(sizes or [0]), values, errors)
    findings = [Finding(margin(claim.printed, e, runs), place, e) for place, e in estimates.items()]
    return min(findings, key=lambda finding: finding.margin)


def _rows(tables: Tables, scenario: str, series: str, sizes: tuple[int, ...]) -> pd.DataFrame:
    rows = tables[scenario].query("series == @series") if scenario in tables else pd.DataFrame()
    if rows.empty:
        raise UnavailableError(f"needs the paper's design for the scenario '{scenario}'")
    if rows.group_size.isna().all():  # a constant, such as the lone accuracy
        return rows.head(1)
    rows = rows.set_index("group_size").reindex(sizes)
    if (rows.runs < PAPER_RUNS).any():
        raise UnavailableError(f"needs {PAPER_RUNS:,} runs")
    if missing := rows.index[rows.standard_error.isna()].tolist():
        raise UnavailableError(
            f"needs group size {missing[0]}" + " and others" * (len(missing) > 1)
        )
    return rows
