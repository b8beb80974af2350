"""A design is a set of simulations, and a shard is the part of one that a single job runs."""

import dataclasses
import re
from dataclasses import dataclass
from typing import Any

from decision_waves.engines.request import Request
from decision_waves.model import mix
from decision_waves.model.parameters import Model

SHARD_PATTERN = r"sizes_(\d+)-(\d+)_runs_(\d+)-(\d+)"
SHARD_TABLES = ("events", "undecided")


@dataclass(frozen=True)
class Design:
    """One model at some group sizes, with the runs from `first_run` up to `runs`."""

    model: Model | mix.Mix
    group_sizes: tuple[int, ...]
    runs: int
    seed: int
    engine: str = "exact"
    dt: float | None = None
    first_run: int = 0

    def request(self, group_size: int) -> Request:
        """What to simulate at one of the sizes."""
        return Request(self.model, group_size, self.runs, self.seed, self.engine, self.dt)

    @property
    def name(self) -> str:
        """A shard's name, with the first and last of its sizes and of its runs."""
        sizes = self.group_sizes
        return f"sizes_{sizes[0]}-{sizes[-1]}_runs_{self.first_run}-{self.runs - 1}"

    def shard(self, name: str) -> "Design":
        """The part of this design that a shard's name, or its file's, stands for."""
        smallest, largest, first, last = map(int, re.findall(SHARD_PATTERN, name)[0])
        sizes = tuple(size for size in self.group_sizes if smallest <= size <= largest)
        return dataclasses.replace(self, group_sizes=sizes, first_run=first, runs=last + 1)

    def to_dict(self) -> dict[str, Any]:
        """The design as it stands in a job's settings and in a file's metadata."""
        fields = vars(self) | {"model": mix.to_dict(self.model)}
        fields["group_sizes"] = list(self.group_sizes)
        if self.engine == "leaping":  # whose runs have the distribution of "stepwise"
            fields |= {"engine": "stepwise", "leaps": True}
        return fields

    def to_expected(self, effort: float) -> dict[str, Any]:
        """The metadata of its expected values, which have an effort in place of runs."""
        fields = self.to_dict() | {"effort": effort}
        return {k: v for k, v in fields.items() if k not in ("first_run", "runs")}

    @classmethod
    def from_dict(cls, fields: dict[str, Any]) -> "Design":
        fields = fields | {"model": mix.from_dict(fields["model"])}
        if fields.pop("leaps", False):
            fields["engine"] = "leaping"
        return dataclasses.replace(cls(**fields), group_sizes=tuple(fields["group_sizes"]))
