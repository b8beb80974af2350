"""Scenarios: their names, their parameters, and sweeps over one parameter."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from decision_waves.errors import InputError
from decision_waves.model.mix import Mix, place_of
from decision_waves.model.parameters import SUMS, Model, unknown_to

MAIN = "default"
VARIANTS = ("low_threshold", "low_drift", "low_diffusion")
PAPER = {
    MAIN: Model(),
    "low_threshold": Model(threshold=0.2),
    "low_drift": Model(drift=0.5),
    "low_diffusion": Model(diffusion=0.5),
}
MAX_NAME, MAX_SCENARIOS = 60, 100


@dataclass(frozen=True)
class Scenario:
    """A named model. `sweep` names its config entry, if that gave several."""

    name: str
    model: Model | Mix
    sweep: str | None = None
    home: str | None = None  # its folder, if that does not follow from its name
    label: str = ""  # in the legend of its sweep
    swept_value: float | str = 0.0

    @property
    def entry(self) -> str:
        """The scenario's key in the config, which the members of a sweep share."""
        return self.sweep or self.name

    @property
    def folder(self) -> str:
        return self.home or folder_name(self.name)

    @property
    def has_one_evidence_curve(self) -> bool:
        """Whether the paper's c(T), which Fig. 5 draws, holds for all its agents."""
        return isinstance(self.model, Model) and not unknown_to(SUMS, self.model)


def in_order(scenarios: Iterable[Scenario]) -> list[Scenario]:
    """The paper's, then the rest by name and swept value, whatever their order in the config."""
    places = {name: place for place, name in enumerate(PAPER)}
    return sorted(scenarios, key=lambda s: (places.get(s.name, len(PAPER)), s.entry, s.swept_value))


def folder_name(name: str) -> str:
    """A name fit for any file system and shell. If that changes it, a hash keeps it unique."""
    safe = re.sub(r"[^a-z0-9_]+", "_", name.lower()).strip("_")
    return (
        safe
        if safe == name
        else f"{safe or 'scenario'}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"
    )


def standard_name(text: str, of_scenario: bool = True) -> str:
    """A scenario's or a kind's name as written. The paper's four are known in any letter case."""
    name = unicodedata.normalize("NFC", text.strip())
    if not 0 < len(name) <= MAX_NAME:
        raise InputError(f"a name must have 1 to {MAX_NAME} characters")
    if not name.isprintable() or set(name) & set("<>"):
        # Snakemake's report embeds names in a script element, which these could close.
        raise InputError(f"a name cannot hold <, > or control characters: {name!r}")
    standard = re.sub(r"[\s-]", "_", name.lower())
    return standard if of_scenario and standard in PAPER else name


def expand(name: str, entry: dict[str, Any]) -> list[Scenario]:
    """The entry's scenarios: one, or one for each value of the parameter that lists several."""
    kinds = entry.get("mix") or {}
    lists = {("", key): values for key, values in entry.items() if key != "mix"}
    lists |= {(kind, key): values for kind, own in kinds.items() for key, values in own.items()}
    swept = {place: ".".join(filter(None, place)) for place in lists if len(lists[place]) > 1}
    fixed = {place: values[0] for place, values in lists.items()}
    if len(swept) > 1:
        raise InputError(
            f"only one parameter can list several values, not {' and '.join(swept.values())}"
        )
    if name in PAPER and (swept or kinds):
        what = "a sweep" if swept else "a mix"
        raise InputError(f"one of the paper's scenarios cannot be {what}. Give it another name.")
    if not swept:
        return [Scenario(name, _model(fixed))]
    ((place, key),) = swept.items()
    found = []
    for value in lists[place]:
        model, shown = _model(fixed | {place: value}), str(value).removesuffix(".0")
        label = f"{key} = {shown}"
        if isinstance(model, Mix) and place[1] == "share":  # as typed, it is only a weight
            label += f" ({100 * model.kinds[place_of(model, place[0])].share:.3g}% of the group)"
        found.append(Scenario(f"{name} {key}={shown}", model, name, None, label, value))
    return found


def _model(values: dict[tuple[str, str], Any]) -> Model | Mix:
    """A model from values by kind and key. Those of no kind are the defaults of all."""
    own: dict[str, dict[str, Any]] = {}
    for (kind, key), value in values.items():
        own.setdefault(kind, {})[key] = value
    shared, kinds = own.pop(""), {}
    for kind, parameters in own.items():
        share = parameters.pop("share")
        try:
            kinds[kind] = (share, Model(**shared | parameters))
        except InputError as error:
            raise InputError(f"in the kind {kind!r}, {error}") from None
    return Mix(kinds) if kinds else Model(**shared)
