"""The parameters that every agent shares."""

import math
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

from decision_waves.errors import InputError
from decision_waves.model.reset_rules import PAPERS_RULE, RESET_RULES
from decision_waves.validation import one_of, positive_number, zero_or_positive

KAPPA_RANGE = (0.001, 30.0)
GAP_RANGE = (1e-4, 1e6)  # of the time between looks, in units of θ²/D
BEYOND_THE_PAPER = {"look_every": 0.0}  # with the values that give the paper's model


@dataclass(frozen=True)
class Model:
    """Agents whose private beliefs follow dy = α dt + √(2D) dW until they reach ±θ.

    Args:
        drift: α, the rate at which evidence for the true option H+ arrives.
        diffusion: D, the noise in that evidence.
        threshold: θ, the total belief at which an agent decides.
        after_reset: what agents left undecided by round 0 make of each other.
            "lump_sum" (the paper): the others' silence counts only at the next decision.
            "alone": they ignore everyone else. "rational": silence counts continuously.
        look_every: τ. If it is not 0, agents see one another's decisions only at the times τ, 2τ,
            3τ and so on. With 0, as in the paper, they see and answer them at once.

    Raises:
        ValueError: if α, D or θ is not positive, if αθ/D is outside 0.001 to 30, or if
            `after_reset` is none of those three. Also if `look_every` is neither 0 nor from
            1e-4 to 1e6 times θ²/D, or is given together with "alone" or "rational".

    Example:
        >>> model = dw.Model(drift=0.5, threshold=4)
        >>> model.kappa, round(model.lone_accuracy, 2)
        (2.0, 0.88)
    """

    drift: float = 1.0
    diffusion: float = 1.0
    threshold: float = 1.0
    after_reset: str = PAPERS_RULE
    look_every: float = 0.0

    def __post_init__(self) -> None:
        for name in ("drift", "diffusion", "threshold"):
            object.__setattr__(self, name, positive_number(name, getattr(self, name)))
        if not KAPPA_RANGE[0] <= self.kappa <= KAPPA_RANGE[1]:
            raise InputError(
                f"drift × threshold / diffusion is {self.kappa:g}, outside the limits "
                f"of {KAPPA_RANGE[0]:g} to {KAPPA_RANGE[1]:g}"
            )
        one_of("after_reset", self.after_reset, RESET_RULES)
        object.__setattr__(self, "look_every", zero_or_positive("look_every", self.look_every))
        if self.look_every:
            self._check_looks()

    def _check_looks(self) -> None:
        if not GAP_RANGE[0] <= self.gap <= GAP_RANGE[1]:
            low, high = (limit * self.time_scale for limit in GAP_RANGE)
            raise InputError(
                f"look_every is {self.look_every:g}, but must be 0 or from {low:g} to {high:g} "
                f"({GAP_RANGE[0]:g} to {GAP_RANGE[1]:g} times threshold² / diffusion)"
            )
        if self.after_reset != PAPERS_RULE:
            raise InputError(
                f"look_every cannot be combined with after_reset {self.after_reset!r}: "
                "agents who look only now and then have no resets"
            )

    def __repr__(self) -> str:
        return f"Model({', '.join(f'{name}={value!r}' for name, value in settings(self).items())})"

    @cached_property
    def kappa(self) -> float:
        """κ = αθ/D, to 12 digits so that rounding cannot tell equivalent models apart."""
        return float(f"{self.drift * self.threshold / self.diffusion:.12g}")

    @property
    def time_scale(self) -> float:
        """θ²/D, the unit in which models of equal κ have equal times."""
        return self.threshold**2 / self.diffusion

    @property
    def gap(self) -> float:
        """The time between looks in units of θ²/D, rounded as κ is."""
        return float(f"{self.look_every / self.time_scale:.12g}")

    @property
    def lone_accuracy(self) -> float:
        """The probability p that a lone agent, or any group's first decider, chooses H+."""
        return 1 / (1 + math.exp(-self.kappa))

    @property
    def infinite_group_accuracy(self) -> float:
        """The limit of accuracy as the group grows.

        In the paper's model it is (1 + p)/2: all follow a right first decision, and half follow a
        wrong one. With looks, only those err who have chosen H− by the first look.
        """
        if not self.look_every:
            return (1 + self.lone_accuracy) / 2
        from decision_waves.model import theory  # here, because the workflow starts without NumPy

        return 1 - (1 - self.lone_accuracy) * theory.decided_by(self.kappa, self.gap)


def settings(model: Model) -> dict[str, Any]:
    """The parameters by name. The paper's model has no `look_every` among them."""
    return {name: value for name, value in asdict(model).items() if name != "look_every" or value}


def in_own_units(model: Model) -> Model:
    """The equivalent model with D = θ = 1. Every parameter that has no unit is kept."""
    return replace(model, drift=model.kappa, diffusion=1.0, threshold=1.0, look_every=model.gap)


def with_gap(model: Model, gap: float) -> Model:
    """The same agents, looking at the others every `gap` θ²/D. With 0, the paper's agents."""
    return replace(model, after_reset=PAPERS_RULE, look_every=gap * model.time_scale)
