"""The page, from the article, verdicts, replays, grid and figures. All text is escaped."""

import re
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from decision_waves.claims import page
from decision_waves.claims.findings import main_findings, ordered_differences
from decision_waves.claims.statements import COUNTED, FINDINGS
from decision_waves.claims.verdicts import RULE, VERDICTS
from decision_waves.plots import style
from decision_waves.site.answer import answer, outcomes
from decision_waves.site.article_html import article_parts, to_html
from decision_waves.site.grid import FATES

TEMPLATES = Path(__file__).with_name("templates")
FATE_LABELS = (
    "Agents who decide first",
    *(f"Agents who follow in wave {wave}" for wave in ("1", "2", "3 or later")),
    "Agents left undecided",
)
SERIES = {
    "accuracy": ("All agents", style.EVERYONE),
    "accuracy_first": ("First decider", style.FIRST),
    "mean_decision_time": ("All agents", style.EVERYONE),
    "mean_first_time": ("First decider", style.FIRST),
    **dict(zip(FATES, zip(FATE_LABELS, style.FATES, strict=True), strict=True)),
}
KINDS = {"findings": list(FINDINGS), "counted": [COUNTED], "apart": list(page.APART)}
COLOURS = {"right": style.RIGHT, "wrong": style.WRONG, "undecided": style.GREY, "ink": style.INK}


def render(
    claims: pd.DataFrame,
    replays: list[Any],
    grid: dict[str, Any],
    figures: list[dict[str, Any]],
    article: str,
    downloads: list[str],
) -> str:
    """The text of index.html. `article` is Markdown, and `downloads` are paths under files/."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.get_template("index.html").render(
        answer=answer(claims),
        findings=zip(main_findings(claims), outcomes(claims), strict=True),
        kinds={name: _kind(claims[claims.role.isin(roles)]) for name, roles in KINDS.items()},
        roles={role: role.capitalize() for role in FINDINGS} | page.APART | {COUNTED: ""},
        explanation=page.EXPLANATION,
        afterwards=page.AFTERWARDS,
        terms=to_html(page.TERMS),
        rule=to_html(RULE),
        figures=figures,
        titles={figure["name"]: figure["title"] for figure in figures},
        grid=grid,
        replays=replays,
        series=SERIES,
        colours=COLOURS | {"band": style.SKY, "good": style.GREEN, "mixed": style.ORANGE},
        article=article_parts(article),
        downloads=downloads,
    )


def _kind(claims: pd.DataFrame) -> dict[str, Any]:
    """The statements of one kind: how many have each verdict, the differences, and the rest."""
    statements = {name: _statement(rows) for name, rows in claims.groupby("sentence", sort=False)}
    verdicts = [statement["sentence_verdict"] for statement in statements.values()]
    differences = [statements.pop(each.name) for each in ordered_differences(claims)]
    return {
        "total": len(verdicts),
        "counts": {verdict: verdicts.count(verdict) for verdict in VERDICTS if verdict in verdicts},
        "differences": differences,
        "rest": list(statements.values()),
    }


def _statement(rows: pd.DataFrame) -> dict[str, Any]:
    columns, cells = page.measures(rows)
    first = rows.iloc[0].to_dict()
    figures = dict.fromkeys([*_figures_cited(first["where"]), first["figure"]])
    return first | {"columns": columns, "rows": cells, "figures": list(figures)}


def _figures_cited(where: str) -> list[str]:
    """The figures at a place in the paper: fig9 and figS3 for "Figs 9 and S3e"."""
    numbers = re.findall(r"S?\d+", where) if where.startswith("Fig") else []
    return [f"fig{number}" for number in numbers]
