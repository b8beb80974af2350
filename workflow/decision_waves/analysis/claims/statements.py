"""claims.yaml, read and checked. Light enough for the Snakefile to import."""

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


@dataclass(frozen=True)
class Printed:
    """The values that the paper's words allow. A `direction` must be shown, not just possible."""

    text: str
    low: float
    high: float
    direction: bool

    @classmethod
    def parse(cls, text: str, to_nearest: float | None = None) -> "Printed":
        match = re.fullmatch(
            r"(above|below|at least|at most|) ?([\d.]+)%?(?: to ([\d.]+)%?)?", text
        )
        if not match:
            raise ValueError(f"cannot read the printed value {text!r}")
        kind, first, last = match[1], match[2], match[3] or match[2]
        scale, direction = 0.01 if "%" in text else 1.0, kind in ("above", "below")

        def edge(number: str, side: int) -> float:
            unit = to_nearest or 10.0 ** int(Decimal(number).as_tuple().exponent)
            return (float(number) + (0 if kind else side * unit / 2)) * scale

        low = -math.inf if kind in ("below", "at most") else edge(first, -1)
        high = math.inf if kind in ("above", "at least") else edge(last, +1)
        return cls(text, low, high, direction)


@dataclass(frozen=True)
class Claim:
    """One statement. The head of claims.yaml explains the fields."""

    name: str
    where: str
    says: str
    printed: Printed
    series: str
    scenario: str = "default"
    sizes: tuple[int, ...] = ()
    minus: dict[str, str] | None = None
    measure: str = "each"
    stepwise: str | None = None  # "groups" or "lone"
    stepwise_sizes: tuple[int, ...] = ()

    @property
    def scenarios(self) -> set[str]:
        return {self.scenario, (self.minus or {}).get("scenario", self.scenario)}


def read_claims() -> list[Claim]:
    """Every claim, in the file's order."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    entries = yaml.load(CLAIMS_FILE.read_text(encoding="utf-8"), loader)
    return [_claim(name, **fields) for name, fields in entries.items()]


def _claim(
    name: str,
    printed: str,
    to_nearest: float | None = None,
    sizes: Any = (),
    stepwise: Any = None,
    **fields: Any,
) -> Claim:
    subset = stepwise not in (None, "groups", "lone")
    return Claim(
        name,
        printed=Printed.parse(printed, to_nearest),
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
