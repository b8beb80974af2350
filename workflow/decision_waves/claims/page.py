"""results/claims.md: the differences, the main findings, the rule, and every statement."""

from collections.abc import Iterable, Iterator

import pandas as pd

from decision_waves.claims.cells import claim_cells
from decision_waves.claims.findings import main_findings, ordered_differences
from decision_waves.claims.statements import COUNTED, FINDINGS
from decision_waves.claims.verdicts import NOT_ASSESSED, REPRODUCED, RULE, VERDICTS

INTRODUCTION = """\
# Does the paper hold?

Bate, Pilgrim and Mann (arXiv:2606.28025) extend a model of Karamched et al. (2020), in which each
*agent* in a group chooses one of two options.
Its *private belief* sums its own noisy evidence, and its *total belief* adds the
*social information* in the others' choices. The first choice sets off *waves* of others, which may
leave some agents *undecided* for a while. A *run* is one simulated group.

We tested {total} statements, paraphrased from the paper's text. We did not see its images, data or
code, and a difference may come from our reading as much as from the paper.
"""
TERMS = """\
An agent's private belief drifts toward the right option at a rate α, with noise of strength D. The
agent chooses when its total belief reaches a threshold: +θ for the right option, or −θ for the
wrong one. α, D and θ are 1 unless stated, and times are in the unit that they set. *Accuracy* is
the share of agents who choose the right option. At a *reset*, the waves have stopped and the
undecided go back to gathering evidence; we measure a run's first reset. *Points* are percentage
points, and ± gives our own 99% margin.
"""
EXPLANATION = "Explanation, found afterwards"
AFTERWARDS = "We looked for each explanation after seeing the result, so none changes a verdict."
APART = {"slip": "Slips of the pen", "arithmetic": "True by arithmetic"}


def claims_page(claims: pd.DataFrame, settings: str) -> str:
    """The page of verdicts as Markdown. `settings` describes the build."""
    parts = [INTRODUCTION.format(total=claims.sentence.nunique())]
    parts += [*_differences(claims), *_findings(claims), "## The rule\n", RULE, *_details(claims)]
    return "\n".join([*parts, f"Written by `snakemake claims`, with {settings}.\n"])


def counts(claims: pd.DataFrame) -> dict[str, int]:
    """The statements beside the main findings, by verdict. Slips and arithmetic are left out."""
    verdicts = claims[claims.role == COUNTED].drop_duplicates("sentence").sentence_verdict
    return {verdict: int((verdicts == verdict).sum()) for verdict in VERDICTS}


def measures(claims: pd.DataFrame) -> tuple[list[str], list[list[str]]]:
    """A statement's claims as the header and the rows of a table, with no empty column."""
    shown = [claim_cells(row) for row in claims.to_dict("records")]
    columns = [name for name in shown[0] if any(row[name] for row in shown)]
    return columns, [[row[name] for name in columns] for row in shown]


def _differences(claims: pd.DataFrame) -> Iterator[str]:
    if unassessed := claims.sentence[claims.sentence_verdict == NOT_ASSESSED].nunique():
        yield f"**This build could not assess {unassessed} of them.** The details say why.\n"
    differences = ordered_differences(claims)
    if not differences:
        yield "Every statement that was assessed is reproduced.\n"
        return
    yield (
        f"The table has the {len(differences)} that are not simply reproduced, in the order of how "
        "much they matter. Where a statement has several parts, it compares the part at issue. "
        f"{AFTERWARDS}\n"
    )
    yield _table(
        ("Statement", "The paper", "This replication", "Verdict", EXPLANATION),
        [
            (
                f"{each.statement} ([{each.where}](#{each.name}))",
                each.paper,
                each.ours,
                each.verdict + (" (a slip of the pen)" if each.role == "slip" else ""),
                each.explanation,
            )
            for each in differences
        ],
    )


def _findings(claims: pd.DataFrame) -> Iterator[str]:
    yield "## The three main findings\n"
    for number, finding in enumerate(main_findings(claims), 1):
        yield f"{number}. **{finding.summary}**\\"
        yield f"   The paper: {finding.title}. Verdict: {finding.verdict}.\n"
    yield "![Who among the undecided loses accuracy](../figures/who_loses.png)\n"
    tally = {verdict: count for verdict, count in counts(claims).items() if count}
    in_findings, apart = (
        claims.sentence[claims.role.isin(list(roles))].nunique() for roles in (FINDINGS, APART)
    )
    yield (
        f"These findings make up {in_findings} of the statements. Another {apart} are slips of the "
        f"pen or true by arithmetic, and are not counted. The other {sum(tally.values())} have "
        "these verdicts:\n"
    )
    yield "".join(f"- {verdict}: {count}\n" for verdict, count in tally.items())


def _details(claims: pd.DataFrame) -> Iterator[str]:
    yield from ("## The details\n", TERMS)
    if differences := ordered_differences(claims):
        yield "### Not simply reproduced\n"
        for difference in differences:
            yield from _statement(claims[claims.sentence == difference.name])
    yield "### The rest\n"
    agreed = claims[claims.sentence_verdict == REPRODUCED]
    folds = {
        "Reproduced parts of the main findings": agreed[agreed.role.isin(list(FINDINGS))],
        "Other reproduced statements": agreed[agreed.role == COUNTED],
        **{title: agreed[agreed.role == role] for role, title in APART.items()},
        "Not assessed": claims[claims.sentence_verdict == NOT_ASSESSED],
    }
    for title, rows in folds.items():
        if len(rows):
            yield f"<details>\n<summary>{title} ({rows.sentence.nunique()})</summary>\n"
            for _, own in rows.groupby("sentence", sort=False):
                yield from _statement(own)
            yield "</details>\n"


def _statement(rows: pd.DataFrame) -> Iterator[str]:
    first = rows.iloc[0]
    role = f", part of {first.role}" if first.role in FINDINGS else ""
    yield (
        f'<a id="{first.sentence}"></a>**{first.sentence_text}** ({first["where"]}{role}; '
        f"[our figure](../figures/{first.figure}.png)) Verdict: {first.sentence_verdict}.\n"
    )
    yield _table(*measures(rows))
    if first.conjecture:
        yield f"*{EXPLANATION}:* {first.conjecture}\n"


def _table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    lines = [header, ["---" for _ in header], *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)
