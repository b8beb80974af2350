"""Scenarios: their names, their parameters, and sweeps over one parameter."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from decision_waves.errors import InputError
from decision_waves.model.parameters import Model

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
    model: Model
    sweep: str | None = None
    home: str | None = None  # its folder, if that does not follow from its name

    @property
    def folder(self) -> str:
        return self.home or folder_name(self.name)


def folder_name(name: str) -> str:
    """A name fit for any file system and shell. If that changes it, a hash keeps it unique."""
    safe = re.sub(r"[^a-z0-9_]+", "_", name.lower()).strip("_")
    return (
        safe
        if safe == name
        else f"{safe or 'scenario'}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"
    )


def standard_name(text: str) -> str:
    """A scenario's name as written. Only the paper's four are known in any letter case."""
    name = unicodedata.normalize("NFC", text.strip())
    if not 0 < len(name) <= MAX_NAME:
        raise InputError(f"a scenario's name must have 1 to {MAX_NAME} characters")
    if not name.isprintable() or set(name) & set("<>"):
        # Snakemake's report embeds names in a script element, which these could close.
        raise InputError(f"a scenario's name cannot hold <, > or control characters: {name!r}")
    standard = re.sub(r"[\s-]", "_", name.lower())
    return standard if standard in PAPER else name


def expand(name: str, parameters: dict[str, tuple[Any, ...]]) -> list[Scenario]:
    """The entry's scenarios: one, or one for each value of the parameter that lists several."""
    swept = [key for key, values in parameters.items() if len(values) > 1]
    fixed = {key: values[0] for key, values in parameters.items()}
    if not swept:
        return [Scenario(name, Model(**fixed))]
    if len(swept) > 1:
        raise InputError(f"only one parameter can list several values, not {' and '.join(swept)}")
    if name in PAPER:
        raise InputError("one of the paper's scenarios cannot be a sweep. Give it another name.")
    key = swept[0]
    return [
        Scenario(
            f"{name} {key}={str(value).removesuffix('.0')}", Model(**fixed | {key: value}), name
        )
        for value in parameters[key]
    ]
