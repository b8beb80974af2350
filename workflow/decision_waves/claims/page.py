"""The verdicts in words: the counts, and a Markdown page."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from decision_waves.claims.statements import COUNTED, FINDINGS
from decision_waves.claims.verdicts import RULE, VERDICTS, worst

INTRODUCTION = """\
# Does the paper hold?

The checkable statements of Bate, Pilgrim and Mann (arXiv:2606.28025), against this replication. We
compare with the paper's text and captions, not with its images, data or code. Statements are
paraphrased, and a difference may come from our reading as much as from the paper.

Written by `snakemake claims`, with {settings}.
"""
APART = {"slip": "Slips of the pen", "arithmetic": "True by arithmetic"}


def finding_verdicts(claims: pd.DataFrame) -> dict[str, tuple[str, str]]:
    """Each main finding's verdict, which is that of its weakest part, and a count of its parts."""
    found = {}
    for role in FINDINGS:
        parts = claims[claims.role == role].drop_duplicates("sentence").sentence_verdict
        tally = [f"{each}: {(parts == each).sum()}" for each in VERDICTS if (parts == each).any()]
        found[role] = worst(parts), "; ".join(tally)
    return found


def counts(claims: pd.DataFrame) -> dict[str, int]:
    """The other statements, by verdict."""
    verdicts = claims[claims.role == COUNTED].drop_duplicates("sentence").sentence_verdict
    return {verdict: int((verdicts == verdict).sum()) for verdict in VERDICTS}


def claims_page(claims: pd.DataFrame, settings: str) -> str:
    """The main findings, then the other statements with the differences first, then the rule."""
    findings = finding_verdicts(claims)
    lines = [INTRODUCTION.format(settings=settings), "## The three main findings", ""]
    lines += _table(
        ("Finding", "Verdict", "Parts"),
        [
            (title, f"**{findings[role][0]}**", findings[role][1])
            for role, title in FINDINGS.items()
        ],
    )
    for role, title in FINDINGS.items():
        lines += [f"### {role.capitalize()}: {title[0].lower()}{title[1:]}", ""]
        lines += _statements(claims[claims.role == role])
    lines += ["![Who among the undecided loses accuracy](../figures/who_loses.png)", ""]
    lines += ["## The other statements", "", "Each sentence of the paper counts once.", ""]
    lines += _table(("Verdict", "Statements"), list(counts(claims).items()))
    counted = claims[claims.role == COUNTED]
    for verdict in (*VERDICTS[-2::-1], VERDICTS[-1]):
        if len(rows := counted[counted.sentence_verdict == verdict]):
            lines += [f"### {verdict.capitalize()}", "", *_statements(rows)]
    lines += ["## Apart from the count", ""]
    for role, title in APART.items():
        lines += [f"### {title}", "", *_statements(claims[claims.role == role])]
    return "\n".join([*lines, "## The rule", "", RULE])


def _cells(row: dict[str, Any]) -> dict[str, str]:
    """What a reader sees of one claim."""
    study = (
        _range(row, row["study_low"], row["study_high"])
        if row["study_high"] > row["study_low"]
        else ""
    )
    return {
        "Reading": row["reading"],
        "Measure": row["statement"],
        "Paper": f"{row['hedge']} {row['printed']}".strip(),
        "The model": _estimate(row, "") or row["note"],
        "A study's 99% range": study,
        "With dt = 1e-4": _estimate(row, "stepwise_"),
        "Verdict": row["verdict"],
    }


def measures(claims: pd.DataFrame) -> tuple[list[str], list[list[str]]]:
    """A statement's claims as the header and the rows of a table, with no empty column."""
    shown = [_cells(row) for row in claims.to_dict("records")]
    columns = [name for name in shown[0] if any(row[name] for row in shown)]
    return columns, [[row[name] for name in columns] for row in shown]


def _statements(claims: pd.DataFrame) -> Iterator[str]:
    for _, rows in claims.groupby("sentence", sort=False):
        first = rows.iloc[0]
        place = f"[{first['where']}](../figures/{first.figure}.png)"
        yield f"**{first.sentence_text}** ({place}) Verdict: {first.sentence_verdict}.\n"
        yield from _table(*measures(rows))
        if first.conjecture:
            yield f"*Conjecture.* {first.conjecture}\n"


def _table(header: Any, rows: list[Any]) -> list[str]:
    lines = [header, ["---"] * len(header), *rows]
    return [*(f"| {' | '.join(map(str, line))} |" for line in lines), ""]


def _estimate(row: dict[str, Any], prefix: str) -> str:
    value, low, high, place = (row[prefix + name] for name in ("value", "low", "high", "at"))
    if math.isnan(value):
        return ""
    width = high - low if high - low > 1e-9 else 0
    text = _number(row, value, width) + (f" ± {_number(row, width / 2, width)}" if width else "")
    return f"{text}, {place}" if place else text


def _range(row: dict[str, Any], low: float, high: float) -> str:
    return f"{_number(row, low, high - low)} to {_number(row, high, high - low)}"


def _number(row: dict[str, Any], value: float, width: float) -> str:
    """With the digits that show an interval's `width` to two, and as a share if the paper's is."""
    scale, unit = (100, "%") if "%" in row["printed"] else (1, "")
    digits = max(0, 1 - math.floor(math.log10(scale * width))) if width else None
    text = (
        f"{scale * value:.4g}"
        if digits is None
        else f"{round(scale * value, digits) + 0.0:.{digits}f}"
    )
    return text.replace("-", "−") + unit
