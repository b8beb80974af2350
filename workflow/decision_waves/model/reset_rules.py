"""What the agents whom round 0 leaves undecided make of each other (the paper's section II C)."""

from typing import NamedTuple


class ResetRule(NamedTuple):
    """What the undecided see under one rule. `engines/watching.py` plays each rule."""

    sees_decisions: bool  # so that a decision sets off waves
    sees_silence: bool  # as it happens, and not in one lump with wave 1


PAPERS_RULE = "lump_sum"
RESET_RULES = {
    PAPERS_RULE: ResetRule(sees_decisions=True, sees_silence=False),
    "alone": ResetRule(sees_decisions=False, sees_silence=False),  # proposed in its discussion
    "rational": ResetRule(sees_decisions=True, sees_silence=True),  # derived in its supplement
}
