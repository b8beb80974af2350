"""The parameters that every agent shares."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from decision_waves.errors import InputError
from decision_waves.model.reset_rules import PAPERS_RULE, RESET_RULES
from decision_waves.validation import one_of, positive_number

KAPPA_RANGE = (0.001, 30.0)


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

    Raises:
        ValueError: if a parameter is not positive, if αθ/D is outside 0.001 to 30, or if
            `after_reset` is none of those three.

    Example:
        >>> model = dw.Model(drift=0.5, threshold=4)
        >>> model.kappa, round(model.lone_accuracy, 2)
        (2.0, 0.88)
    """

    drift: float = 1.0
    diffusion: float = 1.0
    threshold: float = 1.0
    after_reset: str = PAPERS_RULE

    def __post_init__(self) -> None:
        for name in ("drift", "diffusion", "threshold"):
            object.__setattr__(self, name, positive_number(name, getattr(self, name)))
        if not KAPPA_RANGE[0] <= self.kappa <= KAPPA_RANGE[1]:
            raise InputError(
                f"drift × threshold / diffusion is {self.kappa:g}, outside the limits "
                f"of {KAPPA_RANGE[0]:g} to {KAPPA_RANGE[1]:g}"
            )
        one_of("after_reset", self.after_reset, RESET_RULES)

    @cached_property
    def kappa(self) -> float:
        """κ = αθ/D, to 12 digits so that rounding cannot tell equivalent models apart."""
        return float(f"{self.drift * self.threshold / self.diffusion:.12g}")

    @property
    def time_scale(self) -> float:
        """θ²/D, the unit in which models of equal κ have equal times."""
        return self.threshold**2 / self.diffusion

    @property
    def lone_accuracy(self) -> float:
        """The probability p that a lone agent, or any group's first decider, chooses H+."""
        return 1 / (1 + math.exp(-self.kappa))

    @property
    def infinite_group_accuracy(self) -> float:
        """(1 + p)/2: all follow a right first decision, and half follow a wrong one."""
        return (1 + self.lone_accuracy) / 2


def in_own_units(model: Model) -> Model:
    """The equivalent model with D = θ = 1. Every parameter that has no unit is kept."""
    return replace(model, drift=model.kappa, diffusion=1.0, threshold=1.0)
