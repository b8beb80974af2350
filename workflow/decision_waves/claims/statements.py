"""claims.yaml, read and checked. Light enough for the Snakefile to import."""

import functools
import math
import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml

CLAIMS_FILE = Path(__file__).with_name("claims.yaml")

# The paper's own design. It does not state its time step; its lone agents' times suggest this one.
PAPER_RUNS, PAPER_LONE_AGENTS, PAPER_GROUPS, PAPER_DT = 10_000, 100_000, 1000, 1e-4
HEDGE = 0.05
COUNTED = "statement"
FINDINGS = {
    "finding 1": "Groups decide faster and more accurately, and a finite size is best",
    "finding 2": "The waves often leave agents undecided",
    "finding 3": "The undecided are biased, and less accurate the larger the group",
}


@dataclass(frozen=True)
class Printed:
    """The values that the paper's words allow."""

    text: str
    hedge: str
    low: float
    high: float
    kind: str  # "number", "bound" or "direction"

    @classmethod
    def parse(cls, text: str, hedge: str = "") -> "Printed":
        match = re.fullmatch(
            r"(above|below|at least|at most|) ?([\d.]+)%?(?: to ([\d.]+)%?)?", text
        )
        if not match:
            raise ValueError(f"cannot read the printed value {text!r}")
        word, first, last, percent = match[1], match[2], match[3] or match[2], "%" in text

        def edge(digits: str, side: int) -> float:
            number = float(digits)
            room = 0 if word else _half_unit(Decimal(digits))
            if hedge:
                room = max(room, HEDGE * (min(number, 100 - number) if percent else number))
            if hedge and first == last and "." not in digits:  # a round number, such as 60 or 200
                room = max(room, _half_unit(Decimal(digits).normalize()))
            if hedge == "nearly" and side > 0:
                room = 0
            return (number + side * room) / (100 if percent else 1)

        low = -math.inf if word in ("below", "at most") else edge(first, -1)
        high = math.inf if word in ("above", "at least") else edge(last, +1)
        kind = "number" if not word else "bound" if word.startswith("at") else "direction"
        return cls(text, hedge, low, high, kind)


@dataclass(frozen=True)
class Claim:
    """One measure of a statement. The head of claims.yaml explains the fields."""

    name: str
    says: str
    printed: Printed
    series: str
    reading: str = ""
    scenario: str = "default"
    sizes: tuple[int, ...] = ()
    minus: dict[str, str] | None = None
    measure: str = "each"
    stepwise: str | None = None  # "groups" or "lone"
    stepwise_sizes: tuple[int, ...] = ()
    unit: str = ""

    @property
    def scenarios(self) -> set[str]:
        return {self.scenario, (self.minus or {}).get("scenario", self.scenario)}


@dataclass(frozen=True)
class Statement:
    """One sentence of the paper, or one part of a main finding."""

    name: str
    where: str
    figure: str
    says: str
    claims: tuple[Claim, ...]
    role: str = COUNTED
    conjecture: str = ""
    rank: int | None = None
    paper: str = ""
    ours: str = ""


@functools.cache
def read_statements() -> tuple[Statement, ...]:
    """Every statement, in the file's order."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    entries = yaml.load(CLAIMS_FILE.read_text(encoding="utf-8"), loader)
    for fields in entries.values():
        fields["claims"] = tuple(_claim(name, **rest) for name, rest in fields["claims"].items())
    return tuple(Statement(name, **fields) for name, fields in entries.items())


def read_claims() -> list[Claim]:
    return [claim for statement in read_statements() for claim in statement.claims]


def _half_unit(number: Decimal) -> float:
    return 10.0 ** int(number.as_tuple().exponent) / 2


def _claim(
    name: str, printed: str, hedge: str = "", sizes: Any = (), stepwise: Any = None, **fields: Any
) -> Claim:
    subset = stepwise not in (None, "groups", "lone")
    if "%" in printed:
        is_share = "minus" not in fields and fields.get("measure", "each") in ("each", "mean")
        fields.setdefault("unit", "%" if is_share else "points")
    return Claim(
        name,
        printed=Printed.parse(printed, hedge),
        sizes=_sizes(sizes),
        stepwise="groups" if subset else stepwise,
        stepwise_sizes=_sizes(stepwise if subset else sizes),
        **fields,
    )


def _sizes(listed: Any) -> tuple[int, ...]:
    ends = [
        str(item).split("-") for item in (listed if isinstance(listed, list | tuple) else [listed])
    ]
    return tuple(size for end in ends for size in range(int(end[0]), int(end[-1]) + 1))
