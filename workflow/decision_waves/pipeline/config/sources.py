"""Where a build's settings come from: files, the command line, or an importing workflow."""

import hashlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from decision_waves.errors import InputError
from decision_waves.pipeline.config.document import parse_value, read_document
from decision_waves.pipeline.config.layers import Layers, drops_scenarios
from decision_waves.pipeline.config.schema import Config
from decision_waves.storage.atomic import write_text

Settings: TypeAlias = Mapping[str, Any]

SNAPSHOTS = Path(".snakemake", "configs")


def load_config(
    project: Path,
    overlays: Sequence[Path] = (),
    settings: Settings | Sequence[Settings | str] = (),
    folders: Sequence[Path] = (Path(),),
) -> Config:
    """The config from the base file, the overlays, and `--config` settings, in that order.

    The base is the first config.yaml in `folders`, or else the project's. It lists its scenarios in
    full, and later layers add to them, change them or drop them. The settings are as typed, or
    already parsed.
    """
    if len(overlays) == 1 and not settings and overlays[0].parent.match(str(SNAPSHOTS)):
        return Config.model_validate_json(overlays[0].read_bytes())
    default, layers = project / "config.yaml", Layers()
    base = next(filter(Path.exists, (folder / default.name for folder in folders)), default)
    document = read_document(base)
    # A file that drops scenarios is a partial one, whatever its name, if it is given as such.
    if base.resolve() in map(Path.resolve, overlays) and drops_scenarios(document):
        base, document = default, read_document(default)
    layers.add(document, str(base), replace_scenarios=True)
    for path in overlays:
        layers.add(read_document(path), str(path))
    for layer in [settings] if isinstance(settings, Mapping) else settings:
        layers.add(_typed(layer) if isinstance(layer, str) else layer, "--config")
    return layers.validate()


def module_config(project: Path, settings: Settings, of_host: Settings) -> Config:
    """The config of a Snakemake module. The host's config.yaml and unknown keys are not ours."""
    layers = Layers()
    layers.add(read_document(project / "config.yaml"), "config.yaml", replace_scenarios=True)
    layers.add(settings, "the module's config")
    layers.add({k: v for k, v in of_host.items() if k in Config.model_fields}, "the command line")
    return layers.validate()


def snapshot(config: Config, folder: Path = Path()) -> Path:
    """Write a validated config to a file, from which `load_config` takes it whole."""
    text = config.model_dump_json()
    path = folder / SNAPSHOTS / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.json"
    write_text(path, text)
    return path


def _typed(setting: str) -> dict[str, Any]:
    key, equals, value = setting.partition("=")
    if not equals:
        raise InputError(f"--config takes KEY=VALUE, not {setting!r}")
    return {key: parse_value(value, f"--config {key}")}
