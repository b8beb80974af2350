"""A build's config against the reference's, by what each means rather than how it was written."""

from collections import defaultdict
from dataclasses import asdict
from typing import Any

from decision_waves.model.mix import Mix
from decision_waves.pipeline.config.scenarios import Scenario
from decision_waves.pipeline.config.schema import Config


def differing_settings(ours: Config, theirs: Config, ignored: set[str]) -> list[str]:
    """A line for each setting that differs. `ignored` holds keys, and "scenarios.NAME"s."""
    built, reference = _meaning(ours), _meaning(theirs)
    lines = []
    for section in {**built, **reference}:
        if section in ignored:
            continue
        if section not in built or section not in reference:
            where = "this config" if section in built else "the reference"
            lines.append(f"{section} is only in {where}")
            continue
        here, there = built[section], reference[section]
        # If the kinds of a mix differ, so would every setting of theirs.
        keys = [".mix"] if here.get(".mix") != there.get(".mix") else here
        lines += [
            f"{section}{key} is {_shown(here[key])}, but {_shown(there[key])} in the reference"
            for key in keys
            if here[key] != there[key]
        ]
    return lines


def _meaning(config: Config) -> dict[str, dict[str, set[Any]]]:
    """The values of each setting, by the config's key or scenario and then the rest of its path."""
    settings = config.model_dump(exclude={"scenarios"})
    found = {
        key: {"": set(value) if isinstance(value, tuple) else {value}}
        for key, value in settings.items()
    }
    for scenario in config.expanded.values():
        section = found.setdefault(f"scenarios.{scenario.entry}", defaultdict(set))
        for key, value in _parameters(scenario).items():
            section[key].add(value)
    return found


def _parameters(scenario: Scenario) -> dict[str, Any]:
    if not isinstance(scenario.model, Mix):
        return {".mix": "none"} | {f".{key}": v for key, v in asdict(scenario.model).items()}
    kinds = scenario.model.kinds
    # Their order counts, since it settles ties and picks the random numbers.
    return {".mix": " then ".join(kind.name for kind in kinds)} | {
        f".mix.{kind.name}.{key}": value
        for kind in kinds
        for key, value in ({"share": kind.share} | asdict(kind.model)).items()
    }


def _shown(values: set[Any]) -> str:
    words = ", ".join(str(value).removesuffix(".0") for value in sorted(values))
    return words if len(values) == 1 else f"[{words}]"
