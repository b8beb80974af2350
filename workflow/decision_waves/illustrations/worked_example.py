"""Tables I and II, by putting the paper's numbers through the wave rule."""

import pandas as pd

from decision_waves.model import theory
from decision_waves.model.waves import after_first_decision, information_from_wave, narrow

# The paper's example, with α = D = θ = 1.
TIME = 0.303
PRIVATE_BELIEFS = {"Blue": 1.0, "Green": 0.016, "Pink": -0.135}

# Table II's classes of wave 1's total social information, each with one value from inside it.
CLASSES = {
    "below −2θ": -2.5,
    "between −2θ and −θ": -1.5,
    "between −θ and 0": -0.5,
    "exactly 0": 0.0,
    "between 0 and θ": 0.5,
    "between θ and 2θ": 1.5,
    "above 2θ": 2.5,
}


def beliefs_by_wave(time: float, private: dict[str, float]) -> pd.DataFrame:
    """Three agents' total beliefs in each wave, until they decide. The first named chose H+."""
    # The social information that each wave acts on. Among three agents there are at most two.
    held = [0.0, after_first_decision(1.0, 0.0)]
    followers = sum(belief + held[1] >= 1 for belief in list(private.values())[1:])
    positive, negative = (float(theory.evidence(1.0, time, *half)) for half in ((0, 1), (-1, 0)))
    held.append(held[1] + information_from_wave(followers, 2 - followers, 0.0, positive, negative))
    rows = []
    for name, belief in private.items():
        for wave, social_information in enumerate(held):
            total = belief + social_information
            choice = "H+" if total >= 1 else "H−" if total <= -1 else None
            rows.append({"series": name, "x": wave, "value": total, "text": choice})
            if choice:
                break
    return pd.DataFrame([*rows, {"series": "time", "value": time}])


def table1() -> pd.DataFrame:
    """The worked example's beliefs. `x` is the wave."""
    return beliefs_by_wave(TIME, PRIVATE_BELIEFS).assign(panel="a")


def table2() -> pd.DataFrame:
    """What each class does after each first choice `x`. `value` is the choice that it forces."""
    rows = []
    for name, total in CLASSES.items():
        for first in (1, -1):
            social_information = after_first_decision(first, 0.0)
            _, lower, upper = narrow(-1.0, 1.0, social_information)
            choice, lower, upper = narrow(lower, upper, social_information + total)
            if choice == 0:
                outcome = "Undermining" if total else "Neutral"
            else:
                outcome = "Supporting" if choice == first else "Overriding"
                outcome += " and overwhelming" if lower == upper else ""
            rows.append(
                {"panel": "a", "series": name, "x": first, "value": choice, "text": outcome}
            )
    return pd.DataFrame(rows)
