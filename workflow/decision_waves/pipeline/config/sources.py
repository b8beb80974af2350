"""Where a build's settings come from: files, the command line, or an importing workflow."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from decision_waves.errors import InputError
from decision_waves.pipeline.config.document import parse_value, read_document
from decision_waves.pipeline.config.layers import DROP, Layers
from decision_waves.pipeline.config.schema import Config
from decision_waves.storage.atomic import write_text


def load_config(
    project: Path, overlays: Sequence[Path] = (), settings: Mapping[str, Any] | Sequence[str] = ()
) -> Config:
    """The files' config, changed last by `--config` settings: as typed, or already parsed."""
    layers = file_layers(project, overlays)
    for layer in [settings] if isinstance(settings, Mapping) else map(_typed, settings):
        layers.add(layer, "--config")
    return layers.validate()


def module_config(project: Path, settings: Mapping[str, Any]) -> Config:
    """For use as a Snakemake module, where any config.yaml in the working folder is not ours."""
    layers = Layers()
    layers.add(read_document(project / "config.yaml"), "config.yaml", replace_scenarios=True)
    layers.add(settings, "the module's config")
    return layers.validate()


def snapshot(project: Path, config: Config) -> Path:
    """A plain file that gives this config as an overlay, under a name that needs no quoting."""
    settings = config.model_dump(mode="json")
    # An overlay only adds scenarios and mixes, unless it names those to drop.
    dropped = dict.fromkeys(file_layers(project).merged["scenarios"], DROP)
    kept = {name: {"mix": DROP} | entry for name, entry in settings["scenarios"].items()}
    text = json.dumps(settings | {"scenarios": dropped | kept}, ensure_ascii=False)
    path = Path(".snakemake", "configs", f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.json")
    write_text(path, text)
    return path


def file_layers(project: Path, overlays: Sequence[Path] = ()) -> Layers:
    """The working folder's config.yaml, or else the project's, and then each overlay.

    The first lists its scenarios in full. Overlays add to them, change them or drop them.
    """
    base, layers = Path("config.yaml"), Layers()
    if not base.exists() or base.resolve() in map(Path.resolve, overlays):
        base = project / "config.yaml"
    layers.add(read_document(base), str(base), replace_scenarios=True)
    for path in overlays:
        layers.add(read_document(path), str(path))
    return layers


def _typed(setting: str) -> dict[str, Any]:
    key, equals, value = setting.partition("=")
    if not equals:
        raise InputError(f"--config takes KEY=VALUE, not {setting!r}")
    return {key: parse_value(value, f"--config {key}")}
