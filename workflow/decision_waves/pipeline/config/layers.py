"""Settings laid over each other, then validated."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from pydantic import ValidationError

from decision_waves.errors import InputError, suggestion
from decision_waves.model.parameters import PARAMETERS
from decision_waves.pipeline.config import scenarios
from decision_waves.pipeline.config.schema import Config, Entry, KindEntry
from decision_waves.pipeline.config.values import UNSET, plain
from decision_waves.pipeline.config.workload import check_limits

ALIASES = {
    plain(alias): name
    for name, each in PARAMETERS.items()
    for alias in (*each.aliases, each.symbol)
    if each.aliases
}
DROP = "drop"


class Layers:
    """The merged settings, and where each was last set."""

    def __init__(self) -> None:
        self.merged: dict[str, Any] = {"scenarios": Config().model_dump()["scenarios"]}
        self.origins: dict[tuple[str, ...], str] = {}
        self.droppable = set(scenarios.PAPER)  # even when absent, so a file may be named twice

    def add(self, layer: Mapping[Any, Any], source: str, replace_scenarios: bool = False) -> None:
        for key, value in self._items(layer, (), source, Config.model_fields):
            if key != "scenarios":
                self.merged[key] = value
                continue
            entries = self._items(value, (key,), source, None)
            if replace_scenarios:
                self.merged[key] = {}
            for name, entry in entries:
                if _is_drop(entry):
                    self._drop(name)
                else:
                    self._change(name, entry, source)

    def validate(self) -> Config:
        """The config, or an error about the first setting that is wrong."""
        try:
            config = Config.model_validate(self.merged)
        except ValidationError as error:
            first = error.errors()[0]
            causes = {"too_short": "is an empty list", "missing": "is missing"}
            cause = causes.get(first["type"], first["msg"])
            with self._blame(tuple(map(str, first["loc"]))):
                raise InputError(cause.removeprefix("Value error, ")) from None
        with self._blame(("scenarios",)):
            if not 0 < len(config.expanded) <= scenarios.MAX_SCENARIOS:
                raise InputError(f"there must be 1 to {scenarios.MAX_SCENARIOS} scenarios")
        check_limits(config, lambda *path: self._blame(path))
        return config

    def _change(self, name: str, entry: Any, source: str) -> None:
        path, own = ("scenarios", name), self.merged["scenarios"].setdefault(name, {})
        given = dict(self._items(entry, path, source, Entry.model_fields))
        if _is_drop(given.get("mix")):
            given["mix"] = None
        elif "mix" in given:  # a later layer's mix replaces the whole of it
            kinds = self._items(given["mix"], (*path, "mix"), source, None)
            given["mix"] = {k: self._kind(v, (*path, "mix", k), source) for k, v in kinds}
        else:
            for key in given:
                if own.get("mix") and all(key in kind for kind in own["mix"].values()):
                    with self._blame((*path, key)):
                        raise InputError(f"reaches no agent, since every kind sets its own {key}")
        own.update(given)

    def _kind(self, entry: Any, path: tuple[str, ...], source: str) -> dict[str, Any]:
        given = self._items(entry, path, source, KindEntry.model_fields)
        return {key: value for key, value in given if value is not UNSET}

    def _drop(self, name: str) -> None:
        present = self.merged["scenarios"]
        if present.pop(name, None) is None and name not in self.droppable:
            with self._blame(("scenarios", name)):
                raise InputError(f"there is no such scenario to drop. {suggestion(name, present)}")
        self.droppable.add(name)

    def _items(
        self, section: Any, path: tuple[str, ...], source: str, known: Iterable[str] | None
    ) -> list[tuple[str, Any]]:
        """A section's entries under their standard keys. Without `known`, keys are names."""
        if path and (not isinstance(section, Mapping) or not section):
            form = f"such as {{threshold: 0.5}}, or '{DROP}'" if known else "as name: {parameters}"
            form = "such as {share: 0.2, threshold: 1}" if known and len(path) > 2 else form
            with self._blame(path):
                problem = "is not a section" if section else "is an empty section"
                raise InputError(f"{problem}. Give its entries, {form}.")
        items: dict[str, Any] = {}
        for written, value in section.items():
            origin = getattr(written, "origin", source)
            self.origins[(*path, str(written))] = origin
            with self._blame((*path, str(written))):
                key = (
                    _standard_key(written, known)
                    if known
                    else scenarios.standard_name(str(written), of_scenario=len(path) == 1)
                )
                if key in items:
                    raise InputError(f"duplicate key: '{key}' is already set. Keep one of the two.")
                if known and value is None and key not in ("scenarios", "mix"):
                    raise InputError("is empty. Give a value, or leave the key out.")
            items[key], self.origins[(*path, key)] = value, origin
        return list(items.items())

    @contextmanager
    def _blame(self, path: tuple[str, ...]) -> Iterator[None]:
        """Put the file, line and key in front of an error."""
        try:
            yield
        except InputError as error:
            known = [path[:n] for n in range(len(path), 0, -1) if path[:n] in self.origins]
            origin = self.origins[known[0]] if known else "the default config"
            shown = ".".join(part if part.isprintable() else repr(part) for part in path)
            raise InputError(f"{origin}: {shown[:200]}: {error}") from None


def drops_scenarios(layer: Mapping[Any, Any]) -> bool:
    """Whether some settings, not yet checked, remove a scenario."""
    sections = (value for key, value in layer.items() if plain(str(key)) == "scenarios")
    return any(isinstance(each, Mapping) and any(map(_is_drop, each.values())) for each in sections)


def _is_drop(value: Any) -> bool:
    return isinstance(value, str) and plain(value) == DROP


def _standard_key(written: Any, known: Iterable[str]) -> str:
    text, options = plain(str(written)), list(known)
    key = ALIASES.get(text, text)
    if key in options:
        return key
    if text.isdigit():
        raise InputError("unknown key, or an ambiguous decimal comma. Write 0.5, not 0,5.")
    if key in Entry.model_fields and "seed" in options:
        raise InputError("belongs inside a scenario, such as scenarios: {mine: {threshold: 0.5}}")
    aliases = [alias for alias, target in ALIASES.items() if target in options and len(alias) > 1]
    raise InputError(f"unknown key. {suggestion(key, options + aliases)}")
