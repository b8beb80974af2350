"""Where a build's settings come from: files, the command line, or an importing workflow."""

import hashlib
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from decision_waves.errors import InputError
from decision_waves.pipeline.config.document import parse_value, read_document
from decision_waves.pipeline.config.layers import Layers
from decision_waves.pipeline.config.schema import Config
from decision_waves.storage.atomic import write_text

Settings: TypeAlias = Mapping[str, Any]

SNAPSHOTS = Path(".snakemake", "configs")
# A variable in which `decision-waves run` hands its own files and --config settings to the rules.
GIVEN = "WAVES_GIVEN"
FLAGS = {"--configfile": "--configfile", "--configfiles": "--configfile"}
FLAGS |= {"--config": "--config", "-C": "--config"}


def load_config(
    project: Path, overlays: Sequence[Path] = (), settings: Settings | Sequence[Settings | str] = ()
) -> Config:
    """The config from the working folder's config.yaml, the overlays, and `--config` settings.

    Without a config.yaml there, the project's is taken. It lists its scenarios in full, and later
    layers add to them, change them or drop them. The settings are as typed, or already parsed.
    """
    if len(overlays) == 1 and not settings and overlays[0].parent.match(str(SNAPSHOTS)):
        return Config.model_validate_json(overlays[0].read_bytes())
    base, layers = Path("config.yaml"), Layers()
    if not base.exists() or base.resolve() in map(Path.resolve, overlays):
        base = project / "config.yaml"
    layers.add(read_document(base), str(base), replace_scenarios=True)
    for path in overlays:
        layers.add(read_document(path), str(path))
    for layer in [settings] if isinstance(settings, Mapping) else settings:
        layers.add(_typed(layer) if isinstance(layer, str) else layer, "--config")
    return layers.validate()


def module_config(project: Path, settings: Settings) -> Config:
    """The config of a Snakemake module. A config.yaml in the working folder is not ours."""
    layers = Layers()
    layers.add(read_document(project / "config.yaml"), "config.yaml", replace_scenarios=True)
    layers.add(settings, "the module's config")
    return layers.validate()


def snapshot(config: Config) -> Path:
    """Write a validated config to a file, from which `load_config` takes it whole."""
    text = config.model_dump_json()
    path = SNAPSHOTS / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.json"
    write_text(path, text)
    return path


def refuse_repeated_flags(words: Sequence[str]) -> None:
    """Stop at a second --config or --configfile, with which Snakemake would drop the first."""
    given = Counter(FLAGS.get(word.partition("=")[0]) for word in words)
    for flag, times in given.items():
        if flag and times > 1:
            raise InputError(
                f"{flag} is given {times} times, and Snakemake would keep only the last. "
                f"Put all its values after one {flag}."
            )


def _typed(setting: str) -> dict[str, Any]:
    key, equals, value = setting.partition("=")
    if not equals:
        raise InputError(f"--config takes KEY=VALUE, not {setting!r}")
    return {key: parse_value(value, f"--config {key}")}
