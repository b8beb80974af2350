"""What holds and what does not, in plain words, from the rows of results/claims.csv alone."""

from typing import NamedTuple

import pandas as pd

from decision_waves.claims.statements import FINDINGS
from decision_waves.claims.verdicts import DIFFERS, NOT_ASSESSED, REPRODUCED, worst

UNASSESSED = "This finding could not be assessed with this build's parameters, sizes and runs."
UNEXPECTED = "This build's verdicts do not bear out our usual summary. See the finding's parts."


class Summary(NamedTuple):
    """A finding in our words, and the claims whose verdicts those words rest on."""

    text: str
    reproduced: tuple[str, ...]
    differing: tuple[str, ...] = ()


SUMMARIES = {
    "finding 1": Summary(
        "Agents in a group choose sooner and more accurately than an agent alone. At a fixed "
        "threshold, they are most accurate in a group of finite size.",
        ("groups-faster", "groups-more-accurate", "finite-optimum"),
    ),
    "finding 2": Summary(
        "The waves of choices that follow the first one often leave some agents undecided, "
        "especially in small groups and when the first choice is wrong.",
        ("resets-frequent", "resets-fall", "resets-after-wrong"),
    ),
    "finding 3": Summary(
        "A group's undecided agents share a bias, and the first of them to choose gets less "
        "accurate in larger groups. The undecided as a whole do so only if agents are very "
        "reliable, not at the paper's default parameters.",
        ("undecided-shared-offset", "undecided-first-declines"),
        ("undecided-decline",),
    ),
}


class MainFinding(NamedTuple):
    """One of the paper's three findings. Its verdict is that of its weakest part."""

    role: str
    title: str  # what the paper says
    verdict: str
    summary: str  # what is so, or why we cannot say


class Difference(NamedTuple):
    """A statement that was assessed, and is not simply reproduced."""

    name: str
    role: str
    where: str
    statement: str
    paper: str
    ours: str
    verdict: str
    explanation: str


def main_findings(claims: pd.DataFrame) -> list[MainFinding]:
    """The three findings, in the paper's order."""
    verdicts = dict(zip(claims.claim, claims.verdict, strict=True))
    return [
        MainFinding(
            role,
            title,
            worst(claims.sentence_verdict[claims.role == role]),
            _borne_out(SUMMARIES[role], verdicts),
        )
        for role, title in FINDINGS.items()
    ]


def ordered_differences(claims: pd.DataFrame) -> list[Difference]:
    """The statements that are not simply reproduced, by their rank in claims.yaml."""
    rows = claims.drop_duplicates("sentence")
    rows = rows[~rows.sentence_verdict.isin([REPRODUCED, NOT_ASSESSED])]
    rows = rows.sort_values("rank", key=pd.to_numeric, kind="stable")
    names = ["sentence", "role", "where", "sentence_text", "paper", "ours", "sentence_verdict"]
    return [Difference(*row) for row in rows[[*names, "conjecture"]].itertuples(index=False)]


def _borne_out(summary: Summary, verdicts: dict[str, str]) -> str:
    needed = dict.fromkeys(summary.reproduced, REPRODUCED)
    needed |= dict.fromkeys(summary.differing, DIFFERS)
    found = {name: verdicts[name] for name in needed}
    if NOT_ASSESSED in found.values():
        return UNASSESSED
    return summary.text if found == needed else UNEXPECTED
