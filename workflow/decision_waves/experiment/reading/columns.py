"""Which of a table's columns serves for what, by its heading or as the user says."""

import re
import shlex
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from decision_waves.errors import InputError, suggestion

Names: TypeAlias = str | Sequence[str]
HOW_HARD = "difficulty|coherence|coh|contrast"
# The headings that each role has unless the user names others, without case, spaces or a unit.
USUAL = {
    "trial": "trial|run",
    "group_size": "groupsize",
    "time": "time|rt",
    "correct": "(is|was|response|resp)?correct|accuracy|accurate|acc|corr",
    "choice": "choice|chosen|response|resp|answer|decision|(chosen|choice|response)(side|key)",
    "individual": "individual|subject|subj|sub|participant|player|member|person|seat|animal|fish"
    "|bird|monkey",
    "group": "group|pair|dyad|couple|triad|team|shoal|flock",
    "session": "session|sess|sitting",
    "item": f"item|stimulus|stim|image|question|{HOW_HARD}"
    "|(correct|corr|target)(side|answer|ans|response|choice|option|key)",
}
SUFFIX = "(id|no|nr|num|number|name|code)?"
BASIC = ("trial", "group_size", "time", "correct")  # two candidates for one of these are refused
ARGUMENTS = {"--column": "columns=", "--match": "match="}  # of `compare`, for each flag


def named(columns: Mapping[str, Names | None] | None, match: Names | None) -> dict[str, list[str]]:
    """The headings that the user gave for each role, or none to turn it off. `match` is a role."""
    if not isinstance(columns, Mapping | None):
        raise InputError("columns must map roles to names, as in {'time': 'Latency'}")
    for role in (role for role in columns or {} if role not in USUAL):
        raise InputError(f"a column cannot have the role {role!r}. {suggestion(str(role), USUAL)}")
    given = {**(columns or {}), "match": match}
    lists = {r: [n] if isinstance(n, str | int | None) else list(n) for r, n in given.items()}
    return {role: [str(n) for n in names if n not in (None, "")] for role, names in lists.items()}


def roles_in(headings: list[str], given: dict[str, list[str]]) -> int:
    """How many roles a row of headings can fill, or 0 if it lacks one that is needed."""
    filled = [role for role in USUAL if any(_candidates(headings, role, given))]
    return 0 if _lacking(filled) else len(filled)


def choose(headings: list[str], given: dict[str, list[str]]) -> dict[str, list[int]]:
    """The places of each role's columns. Those found for a role that is not BASIC may be rivals."""
    candidates = {role: _candidates(headings, role, given) for role in {**USUAL, **given}}
    lacking = _lacking([role for role, found in candidates.items() if any(found)])
    absent = (
        r for r, found in candidates.items() if r in lacking or (r in given and not all(found))
    )
    if missing := list(absent):
        wanted = " or ".join(", ".join(map(repr, given.get(role) or [role])) for role in missing)
        how = " ".join(map(_how, missing))
        how += f" (or {_how('choice')}, if no option is right)" * ("correct" in lacking)
        raise refusal(f"there is no column {wanted}", headings, how)
    for role, found in candidates.items():
        if len(found) > 1 and role not in ("trial", "item", "match"):
            raise refusal(f"only one column can be the {role}", headings, _how(role))
        for both in (each for each in found if len(each) > 1 and role in (*BASIC, *given)):
            names = " and ".join(repr(headings[place]) for place in both)
            raise refusal(f"the columns {names} could each be the {role}", headings, _how(role))
    return {role: [p for each in found for p in each] for role, found in candidates.items()}


def flag(role: str, *headings: str) -> str:
    """The flag that gives these columns a role, ready for a shell."""
    return f"--column {shlex.quote(role + '=' + ','.join(headings))}"


def refusal(cause: str, headings: list[str], how: str) -> InputError:
    """An error that lists the columns found, and the flag that would mend it."""
    in_python = [word for option, word in ARGUMENTS.items() if option in how]
    return InputError(
        f"{cause}. The columns are {', '.join(repr(each[:80]) for each in headings if each)}. "
        f"Say which to use with {how}, or in Python with {' and '.join(in_python)}."
    )


def _lacking(filled: list[str]) -> list[str]:
    needed = ("trial", "time", "choice" if "choice" in filled else "correct")
    return [role for role in needed if role not in filled]


def _how(role: str) -> str:
    return "--match NAME" if role == "match" else flag(role, "NAME")


def _candidates(headings: list[str], role: str, given: dict[str, list[str]]) -> list[list[int]]:
    """For each column that a role takes, the places that could hold it."""
    if role in given:
        # In a flag, commas separate names, unless a heading has that very name.
        parts = ([name] if _places(headings, name) else name.split(",") for name in given[role])
        return [_places(headings, name) for names in parts for name in names]
    # A column that helps to name a trial may also be its group, its session or its item.
    free = ("match",) if role in BASIC else ("match", "trial")
    taken = {name.lower() for other in given if other not in free for name in given[other]}
    plain = ["" if heading.lower() in taken else _plain(heading) for heading in headings]
    # A role's own name comes first: beside `trial`, `run` numbers the blocks of an experiment.
    tried = [role] * (role in ("trial", "correct")) + [USUAL[role]] * (role in BASIC)
    for usual in [*tried, f"({USUAL[role]}){SUFFIX}"]:
        if found := [place for place, heading in enumerate(plain) if re.fullmatch(usual, heading)]:
            break
    return [found]


def _places(headings: list[str], name: str) -> list[int]:
    """The columns of this name. Case counts only if that tells two apart."""
    alike = [p for p, each in enumerate(headings) if each.strip().lower() == name.strip().lower()]
    return [place for place in alike if headings[place] == name] or alike


def _plain(heading: str) -> str:
    return re.sub(r"[(\[].*|[_ ](m?s|secs?|seconds)$|[\W_]", "", heading.lower().strip())
