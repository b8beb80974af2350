"""Groups whose agents differ. Everyone knows who is of which kind.

These are the "omniscient" agents of Karamched et al. (Phys. Rev. Lett. 125, 218302).
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from decision_waves.errors import InputError
from decision_waves.model.parameters import BEYOND_THE_PAPER, Model, settings
from decision_waves.model.reset_rules import PAPERS_RULE
from decision_waves.validation import exceeds, one_of, positive_number, whole_number

MAX_KINDS, MAX_NAME, MAX_PACE = 16, 60, 1e6


class Part(NamedTuple):
    """One kind of agent, and its share of the group."""

    name: str
    share: float
    model: Model


@dataclass(frozen=True, init=False, repr=False)
class Mix:
    """Several kinds of agent in one group. Everyone knows who is of which kind.

    Its attribute `kinds` holds each kind's `name`, `share` and `model`, with shares that sum to 1.

    Args:
        kinds: each kind's share and model, by name. Shares are relative, so (2, 8) is (0.2, 0.8).

    Raises:
        ValueError: if there are no kinds or over 16, a share is not positive, a kind has another
            rule after a reset than "lump_sum" or has no waves, or two kinds' θ²/D differ by
            over a factor of 1e6.

    Example:
        >>> mix = dw.Mix({"hasty": (1, dw.Model()), "cautious": (4, dw.Model(threshold=2))})
        >>> mix.kinds[0].share
        0.2
    """

    kinds: tuple[Part, ...]
    after_reset = PAPERS_RULE
    look_every = delay = 0.0
    has_waves = True

    def __init__(self, kinds: Mapping[str, tuple[float, Model]]) -> None:
        if not isinstance(kinds, Mapping) or not 0 < len(kinds) <= MAX_KINDS:
            raise InputError(f"a mix needs 1 to {MAX_KINDS} kinds, each with its name")
        parts = [_part(name, entry) for name, entry in kinds.items()]
        scales = [part.model.time_scale for part in parts]
        if exceeds(pace := max(scales) / min(scales), MAX_PACE):
            raise InputError(
                f"the kinds' values of θ²/D differ by a factor of {pace:.12g}, "
                f"past the limit of {MAX_PACE:g}"
            )
        total = math.fsum(part.share for part in parts)
        # Fifteen digits, so that rounding cannot tell (2, 8) from (0.2, 0.8).
        shares = (part._replace(share=float(f"{part.share / total:.15g}")) for part in parts)
        object.__setattr__(self, "kinds", tuple(shares))

    def __repr__(self) -> str:
        return f"Mix({ {name: (share, model) for name, share, model in self.kinds} })"

    def counts(self, group_size: int) -> dict[str, int]:
        """The shares as whole agents, by largest remainder. A tie goes to the earlier kind.

        Args:
            group_size: the number of agents in all.

        Returns:
            Each kind's number of agents, by name. A rare kind may have none.

        Raises:
            ValueError: if `group_size` is negative or not a whole number.

        Example:
            >>> dw.Mix({"a": (1, dw.Model()), "b": (2, dw.Model(threshold=2))}).counts(10)
            {'a': 3, 'b': 7}
        """
        group_size = whole_number("group_size", group_size, 0, 10**18)
        weights = [Fraction(str(part.share)) for part in self.kinds]
        quotas = [round(group_size * weight / sum(weights), 7) for weight in weights]
        counts = [math.floor(quota) for quota in quotas]
        by_remainder = sorted(range(len(counts)), key=lambda kind: counts[kind] - quotas[kind])
        for kind in by_remainder[: group_size - sum(counts)]:
            counts[kind] += 1
        return {part.name: count for part, count in zip(self.kinds, counts, strict=True)}


def names(model: Model | Mix) -> list[str]:
    """The names of a mix's kinds. A uniform group has none."""
    return [part.name for part in model.kinds] if isinstance(model, Mix) else []


def models(model: Model | Mix) -> list[Model]:
    """The `Model` of each kind. A uniform group is a mix of one kind."""
    return [part.model for part in model.kinds] if isinstance(model, Mix) else [model]


def place_of(model: Model | Mix, kind: str) -> int:
    """The index of the kind with this name."""
    if not isinstance(model, Mix):
        raise InputError("only a Mix has kinds")
    return names(model).index(one_of("kind", kind, names(model)))


def to_dict(model: Model | Mix) -> dict[str, Any]:
    """A model as plain data, for a job's settings and a file's metadata."""
    if not isinstance(model, Mix):
        return settings(model)
    return {"mix": [{"name": n, "share": share} | settings(own) for n, share, own in model.kinds]}


def from_dict(fields: dict[str, Any]) -> Model | Mix:
    if "mix" not in fields:
        return Model(**fields)
    mix = object.__new__(Mix)  # scaling the shares again could change their last digit
    kinds = (Part(k.pop("name"), k.pop("share"), Model(**k)) for k in map(dict, fields["mix"]))
    object.__setattr__(mix, "kinds", tuple(kinds))
    return mix


def _part(name: object, entry: object) -> Part:
    if not (isinstance(name, str) and 0 < len(name) <= MAX_NAME and name.isprintable()):
        raise InputError(
            f"a kind's name must be 1 to {MAX_NAME} printable characters, not {name!r}"
        )
    if not (isinstance(entry, tuple | list) and len(entry) == 2 and isinstance(entry[1], Model)):
        raise InputError(f"the kind {name!r} must be a pair, such as (0.2, Model(threshold=2))")
    if entry[1].after_reset != PAPERS_RULE:
        raise InputError(
            f"the kind {name!r} has after_reset {entry[1].after_reset!r}, "
            f"but a mix supports only {PAPERS_RULE!r}"
        )
    for parameter in BEYOND_THE_PAPER:
        if value := getattr(entry[1], parameter):
            raise InputError(
                f"the kind {name!r} has {parameter} {value:g}, "
                "but a mix supports only 0: its agents are the paper's"
            )
    return Part(name, positive_number(f"the share of {name!r}", entry[0]), entry[1])
