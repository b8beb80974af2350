"""The verdicts as a Markdown page."""

import math
from typing import Any

import pandas as pd

from decision_waves.analysis.claims.verdicts import RULE, VERDICTS

INTRODUCTION = """\
# Does the paper hold?

Each checkable statement in Bate, Pilgrim and Mann (arXiv:2606.28025), against this replication.
The comparison is with the paper's text and captions, not with its images or data. Statements are
paraphrased, and any cut-off in brackets is our reading of the paper's words.

Written by `snakemake claims`, with {settings}.
"""


def claims_page(claims: pd.DataFrame, settings: str) -> str:
    """The count of verdicts, the rule, and a table for each verdict, differences first."""
    counts = claims.verdict.value_counts()
    lines = [INTRODUCTION.format(settings=settings), "| Verdict | Claims |", "| --- | --- |"]
    lines += [f"| {verdict} | {counts.get(verdict, 0)} |" for verdict in VERDICTS]
    lines += ["", "## The rule", "", RULE]
    for verdict in (*VERDICTS[2::-1], VERDICTS[3]):
        if verdict in counts:
            lines += [f"## {verdict.capitalize()}", ""]
            lines += ["| Where | Statement | Paper | Ours (99% interval) | With dt = 1e-4 |"]
            lines += ["| --- | --- | --- | --- | --- |"]
            lines += [*map(_line, claims[claims.verdict == verdict].to_dict("records")), ""]
    return "\n".join(lines)


def _line(row: dict[str, Any]) -> str:
    ours, stepped = _estimate(row, ""), _estimate(row, "stepwise_")
    ours, stepped = (ours, stepped or row["note"]) if ours else (row["note"], "")
    return f"| {row['where']} | {row['statement']} | {row['printed']} | {ours} | {stepped} |"


def _estimate(row: dict[str, Any], prefix: str) -> str:
    percent = "%" in row["printed"]
    value, low, high = (
        row[prefix + name] * (100 if percent else 1) for name in ("value", "low", "high")
    )
    if math.isnan(value):
        return ""
    unit, place = "%" * percent, row[prefix + "at"]
    text = f"{value:.4g}{unit}"
    if high > low:  # show the interval's width to two digits
        digits = max(0, 1 - math.floor(math.log10(high - low)))
        text = f"{value:.{digits}f}{unit} ({low:.{digits}f} to {high:.{digits}f})"
    return (f"{text}, {place}" if place else text).replace("-", "−")
