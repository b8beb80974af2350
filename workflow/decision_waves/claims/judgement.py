"""From tables of estimates to the rows of results/claims.csv."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Iterable

import pandas as pd

from decision_waves.claims.cells import Row, estimate_cell, paper_cell
from decision_waves.claims.closed_forms import closed_forms
from decision_waves.claims.evidence import Evidence, UnavailableError, Value, Z, from_table
from decision_waves.claims.sampled import sampled
from decision_waves.claims.shapes import shapes
from decision_waves.claims.statements import PAPER_RUNS, Statement, read_claims
from decision_waves.claims.verdicts import (
    NOT_ASSESSED,
    REPRODUCED,
    VERDICTS,
    judge,
    statement_verdict,
)
from decision_waves.statistics.digits import formatted

SUBTRACTED = ("half", "private_mean")
ESTIMATE = ("value", "low", "high", "at")
COLUMNS = (
    *("claim", "where", "statement", "printed", "verdict", *ESTIMATE),
    *(f"stepwise_{name}" for name in ESTIMATE),
    *("note", "hedge", "reading", "study_low", "study_high", "figure"),
    *("role", "sentence", "sentence_text", "sentence_verdict", "conjecture"),
    *("measure", "sizes", "unit", "rank", "paper", "ours"),
)


def gather(
    tables: Iterable[tuple[str, pd.DataFrame]], kappa: float = 1.0
) -> tuple[Evidence, Evidence]:
    """The exact and the stepped evidence in some scenarios' tables, whose metadata is in `attrs`.

    Closed forms are added to the default scenario, for this κ. So are fresh samples, if its tables
    have as many runs as the paper.
    """
    parts = defaultdict(list)
    for scenario, table in tables:
        parts[table.attrs["engine"] == "stepwise", scenario].append(table)
    exact, stepwise = Evidence(), Evidence()
    for (stepped, scenario), own in parts.items():
        # The stepped runs are always as many as the paper's.
        runs = PAPER_RUNS if stepped else max(table.attrs.get("runs", 0) for table in own)
        (stepwise if stepped else exact).add(scenario, from_table(pd.concat(own), runs, stepped))
        if scenario == "default" and not stepped and runs >= PAPER_RUNS:
            exact.add(scenario, sampled(kappa, own[0].attrs["seed"]))
    sizes = {size for claim in read_claims() for size in claim.sizes}
    known = closed_forms(kappa, sorted(sizes))
    exact.add("default", known | shapes(kappa))
    for values in stepwise.scenarios.values():  # a stepped value may be compared with a closed form
        values.update({key: value for key, value in known.items() if key[0] in SUBTRACTED})
    return exact, stepwise


def judge_all(statements: Iterable[Statement], exact: Evidence, stepwise: Evidence) -> pd.DataFrame:
    """A row for each claim, with its statement's verdict and the words on any difference."""
    rows = []
    for statement in statements:
        own = [judge(claim, exact, stepwise) for claim in statement.claims]
        verdict = statement_verdict(statement, {row["claim"]: row["verdict"] for row in own})
        shared = {
            "where": statement.where,
            "figure": statement.figure,
            "role": statement.role,
            "sentence": statement.name,
            "sentence_text": statement.says,
            "sentence_verdict": verdict,
            "rank": statement.rank,
        }
        if verdict in (REPRODUCED, NOT_ASSESSED):
            shared |= {"paper": "", "ours": "", "conjecture": ""}
        else:
            shared |= _difference(statement, own, exact)
        rows += [row | shared for row in own]
    return pd.DataFrame(rows, columns=COLUMNS)


def _difference(statement: Statement, rows: list[Row], exact: Evidence) -> dict[str, str]:
    paper, ours = statement.paper, _filled(statement.ours, rows, exact)
    if not ours:
        weakest = max(rows, key=lambda row: VERDICTS.index(row["verdict"]))
        paper, ours = (
            paper_cell(weakest),
            f"{weakest['statement']} We find {estimate_cell(weakest)}.",
        )
    return {"paper": paper, "ours": ours, "conjecture": _filled(statement.conjecture, rows, exact)}


def _filled(text: str, rows: list[Row], evidence: Evidence) -> str:
    """The text with its values, or nothing if the evidence lacks one."""
    of_claims = {
        row["claim"]: Value(row["value"], (row["high"] - row["value"]) / Z) for row in rows
    }

    def value(match: re.Match[str]) -> str:
        name, size, places, style = match.groups()
        found = of_claims.get(name)
        if found is None:
            found = evidence.values("default", name, (int(size),) if size else ())[0]
        return formatted(found.value, found.error, int(places), percent=style == "%")

    with contextlib.suppress(UnavailableError):
        return re.sub(r"\{([\w-]+)(?:@(\d+))?:,?\.(\d)([f%])\}", value, text)
    return ""
