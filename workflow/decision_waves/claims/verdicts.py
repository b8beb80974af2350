"""The one rule that judges every claim. RULE states it, and `assess` applies it."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from decision_waves.claims import measures
from decision_waves.claims.evidence import Evidence, UnavailableError, Value, Z
from decision_waves.claims.statements import HEDGE, PAPER_RUNS, Claim, Printed, Statement

BEYOND_NOISE = 4.0  # standard errors that a time step's effect must reach
REPRODUCED, WITH_TIME_STEP = "reproduced", "reproduced with a time step"
DEPENDS, UNDECIDED = "depends on the reading", "cannot be decided"
DIFFERS, NOT_ASSESSED = "differs", "not assessed"
VERDICTS = (REPRODUCED, WITH_TIME_STEP, DEPENDS, UNDECIDED, DIFFERS, NOT_ASSESSED)  # best first

RULE = f"""\
We compute the model's own values, and ask whether a study of the paper's size ({PAPER_RUNS:,} runs)
could have printed the statement. Such a study's 99% range is {Z} standard errors to each side, ours
included, or the real quantiles for counts and extremes.

- **A number** stands for all that rounds to it. It agrees if the study's range reaches it.
- **A hedge** ("around", "about") allows {HEDGE:.0%} of the number that it stands before, or for a
  share above a half {HEDGE:.0%} of the remainder. A hedged round number, such as 60% or 200,
  also allows all that rounds to it. "Nearly" allows only the lower side.
- **A direction** ("above 0") agrees if the model shows it, and **a bound** ("at most 5%") if the
  model keeps it. Where we sample, an effect within the study's standard error or our own 99%
  margin counts as none. Either differs only if the study could not have seen it hold.
- **Words for how often** have cut-offs of our own: "typically" and "likely" are above 50%, "often"
  and "frequently" at least 20%, "common" at least 10%, and "rare" and "small" at most 5%.
- **A statement** is tested by one or more measures, and is as good as the worst of them. Where its
  words allow several readings, each is judged. A measure that must hold at each of several group
  sizes is shown at the least favourable.

| Verdict | Meaning |
| --- | --- |
| {REPRODUCED} | The model with no time step agrees. |
| {WITH_TIME_STEP} | It does not, but time steps of 0.0001 shift the value into agreement, by over \
{BEYOND_NOISE:g} standard errors. |
| {DEPENDS} | The statement is reproduced on one natural reading, and not on another. |
| {UNDECIDED} | The model does not show it clearly, but a study's noise could have. |
| {DIFFERS} | Neither the model nor the time step agrees. |
| {NOT_ASSESSED} | The config lacks the paper's scenario, sizes or number of runs. |

A language model chose the statements and their readings, and many of our values were known by then.
The article's "Limits" says more.
"""


class Finding(NamedTuple):
    """A claim's verdict at one place, and the room that it has to spare there."""

    verdict: str
    room: float
    place: str
    value: Value


def assess(printed: Printed, found: Value) -> tuple[str, float]:
    """The verdict on one value, and the room to spare, which is negative unless it agrees."""
    low, high = found.study_range
    reach = min(high - printed.low, printed.high - low)
    if printed.kind == "number":
        return (REPRODUCED if reach >= 0 else DIFFERS), reach
    inside = min(found.value - printed.low, printed.high - found.value)
    slight = max(Z * found.error, found.study_error) if found.error > 1e-9 else 0.0
    room = inside - slight if printed.kind == "direction" else inside + slight
    if room > 0 or (room == 0 and printed.kind == "bound"):
        return REPRODUCED, room
    return (UNDECIDED if reach > 0 else DIFFERS), room


def judge(claim: Claim, exact: Evidence, stepwise: Evidence) -> dict[str, Any]:
    """A claim's verdict and values, as its own columns in results/claims.csv."""
    printed = claim.printed
    row = {"claim": claim.name, "statement": claim.says, "reading": claim.reading, "note": ""}
    row |= {"printed": printed.text, "hedge": printed.hedge, "unit": claim.unit}
    row |= {"measure": claim.measure, "sizes": " ".join(map(str, claim.sizes))}
    try:
        found = _worst(claim, claim.sizes, exact)
    except UnavailableError as reason:
        return row | {"verdict": NOT_ASSESSED, "note": str(reason)}
    low, high = found.value.study_range
    columns = _columns("", found) | {"verdict": found.verdict, "study_low": low, "study_high": high}
    if not claim.stepwise:
        untried = found.verdict == DIFFERS and found.value.study_error > 0
        return row | columns | {"note": "time step not tried" if untried else ""}
    try:
        stepped = _worst(claim, claim.stepwise_sizes, stepwise)
    except UnavailableError:
        return row | columns | {"note": "time step not tried"}
    if found.verdict == DIFFERS and _step_explains(claim, exact, stepwise):
        columns["verdict"] = WITH_TIME_STEP
    return row | columns | _columns("stepwise_", stepped)


def statement_verdict(statement: Statement, verdicts: dict[str, str]) -> str:
    """The verdict on a statement, from the verdicts on its claims."""
    names = {claim.reading for claim in statement.claims} - {""} or {""}
    readings = [
        worst(verdicts[claim.name] for claim in statement.claims if claim.reading in ("", name))
        for name in names
    ]
    best = min(readings, key=VERDICTS.index)
    if NOT_ASSESSED in readings:
        return NOT_ASSESSED
    return DEPENDS if VERDICTS.index(best) <= 1 < VERDICTS.index(worst(readings)) else best


def worst(verdicts: Iterable[str]) -> str:
    """The least favourable of some verdicts."""
    return max(verdicts, key=VERDICTS.index)


def _step_explains(claim: Claim, exact: Evidence, stepwise: Evidence) -> bool:
    """Whether stepped values agree with the paper, and differ from the exact beyond noise."""
    before, after = (_findings(claim, claim.stepwise_sizes, each) for each in (exact, stepwise))
    old, new = min(zip(before, after, strict=True), key=lambda pair: pair[0].room)
    noise = math.hypot(new.value.error, old.value.error)
    shifted = abs(new.value.value - old.value.value) > BEYOND_NOISE * noise
    out_of_reach = new.value.least - old.value.value > BEYOND_NOISE * old.value.error
    return (
        old.verdict == DIFFERS
        and (shifted or out_of_reach)
        and all(assess(claim.printed, f.value._replace(error=0.0))[0] == REPRODUCED for f in after)
    )


def _columns(prefix: str, found: Finding) -> dict[str, Any]:
    value, margin = found.value.value, Z * found.value.error
    columns = {"value": value, "low": value - margin, "high": value + margin, "at": found.place}
    return {prefix + name: cell for name, cell in columns.items()}


def _worst(claim: Claim, sizes: tuple[int, ...], evidence: Evidence) -> Finding:
    findings = _findings(claim, sizes, evidence)
    return min(findings, key=lambda finding: (-VERDICTS.index(finding.verdict), finding.room))


def _findings(claim: Claim, sizes: tuple[int, ...], evidence: Evidence) -> list[Finding]:
    own = evidence.values(claim.scenario, claim.series, sizes)
    values, errors, study = np.transpose([value[:3] for value in own])
    if claim.minus:
        # Taken as independent, which overstates the error of a positively correlated pair.
        scenario = claim.minus.get("scenario", claim.scenario)
        other = np.transpose(
            [v[:3] for v in evidence.values(scenario, claim.minus["series"], sizes)]
        )
        values, errors, study = (
            values - other[0],
            np.hypot(errors, other[1]),
            np.hypot(study, other[2]),
        )
    measure = getattr(measures, claim.measure)
    ours, theirs = (measure(np.array(sizes or [0]), values, each) for each in (errors, study))
    found = [Value(value, error, theirs[at].standard_error) for at, (value, error) in ours.items()]
    if claim.measure == "each" and not claim.minus:
        found = own  # with any quantiles of a skewed distribution
    elif claim.measure == "bracket":  # whose width is the grid's, and does not grow with noise
        found = [value._replace(study_error=0.0) for value in found]
    return [
        Finding(*assess(claim.printed, value), place, value)
        for place, value in zip(ours, found, strict=True)
    ]
