"""The answer to the page's title, in one sentence, from the verdicts."""

from itertools import groupby

import pandas as pd

from decision_waves.claims.statements import FINDINGS
from decision_waves.claims.verdicts import DIFFERS, NOT_ASSESSED, REPRODUCED, UNDECIDED

SUBJECTS = {
    (0,): "Its first main finding",
    (0, 1): "Its first two main findings",
    (0, 1, 2): "Its three main findings",
    (1,): "the second",
    (1, 2): "the other two",
    (2,): "the third",
}
PLURALS = {"holds": "hold", "holds in part": "hold in part", "does not hold": "do not hold"}


def outcomes(claims: pd.DataFrame) -> list[str]:
    """What became of each main finding, such as "holds in part"."""
    return [_outcome(set(claims.sentence_verdict[claims.role == role])) for role in FINDINGS]


def answer(claims: pd.DataFrame) -> str:
    """The three outcomes as a sentence, in which neighbours that fared alike share a clause."""
    found, clauses = outcomes(claims), []
    for outcome, neighbours in groupby(range(len(found)), found.__getitem__):
        places = tuple(neighbours)
        verb = PLURALS.get(outcome, outcome) if len(places) > 1 else outcome
        clauses.append(f"{SUBJECTS[places]} {verb}")
    *others, last = clauses
    return f"{', '.join(others)}, and {last}." if others else f"{last}."


def _outcome(verdicts_of_parts: set[str]) -> str:
    if NOT_ASSESSED in verdicts_of_parts:
        return "could not be assessed"
    if verdicts_of_parts == {REPRODUCED}:
        return "holds"
    if verdicts_of_parts - {DIFFERS, UNDECIDED}:
        return "holds in part"
    return "does not hold" if DIFFERS in verdicts_of_parts else "cannot be decided"
