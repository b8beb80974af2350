"""The page, from the verdicts, the replays, the grid and the figures. All text is escaped."""

from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from markdown_it import MarkdownIt
from markupsafe import Markup

from decision_waves.claims import page
from decision_waves.claims.statements import COUNTED, FINDINGS
from decision_waves.claims.verdicts import RULE, VERDICTS
from decision_waves.plots import fates, style
from decision_waves.site.grid import FATES

TEMPLATES = Path(__file__).with_name("templates")
SERIES = {
    "accuracy": ("All agents", style.EVERYONE),
    "accuracy_first": ("First decider", style.FIRST),
    "mean_decision_time": ("All agents", style.EVERYONE),
    "mean_first_time": ("First decision", style.FIRST),
    **dict(zip(FATES, zip(fates.LABELS, style.FATES, strict=True), strict=True)),
}
COLOURS = {"right": style.RIGHT, "wrong": style.WRONG, "undecided": style.GREY, "ink": style.INK}


def render(
    claims: pd.DataFrame,
    replays: list[Any],
    grid: dict[str, Any],
    figures: list[dict[str, Any]],
    **more: Any,
) -> str:
    """index.html. `more` goes to the template as it is."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    statements = [_statement(rows) for _, rows in claims.groupby("sentence", sort=False)]
    findings = [
        {
            "title": FINDINGS[role],
            "verdict": verdict,
            "parts": [s for s in statements if s["role"] == role],
        }
        for role, (verdict, _) in page.finding_verdicts(claims).items()
    ]
    return environment.get_template("index.html").render(
        findings=findings,
        statements=statements,
        counts=page.counts(claims),
        roles={role: role.capitalize() for role in FINDINGS} | page.APART | {COUNTED: ""},
        verdicts=[v for v in VERDICTS if v in set(claims.sentence_verdict)],
        rule=Markup(MarkdownIt("js-default").render(RULE)),
        figures=figures,
        titles={figure["name"]: figure["title"] for figure in figures},
        grid=grid,
        replays=replays,
        series=SERIES,
        colours=COLOURS | {"band": style.SKY, "good": style.GREEN, "mixed": style.ORANGE},
        **more,
    )


def _statement(rows: pd.DataFrame) -> dict[str, Any]:
    columns, cells = page.measures(rows)
    return rows.iloc[0].to_dict() | {"columns": columns, "rows": cells}
