"""Proof of what made each output, which outlives Snakemake's own records in .snakemake.

A Parquet file holds a hash of its job's settings, and a seal on its own bytes. Other outputs get a
file in results/.receipts, with a hash of the settings, the inputs and the outputs.
"""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from decision_waves.pipeline.running.places import Places
from decision_waves.storage import seal
from decision_waves.storage.atomic import write_text
from decision_waves.storage.design import SHARD_TABLES

FOLDER = Path("results/.receipts")


def of_settings(settings: str) -> str:
    return hashlib.sha256(settings.encode()).hexdigest()[:24]


def receipt_of(places: Places, output: Path) -> Path:
    """The file that vouches for a job whose first output this is."""
    return places(FOLDER / places.name_of(output))


def write(places: Places, settings: str, inputs: Sequence[Path], outputs: Sequence[Path]) -> None:
    """Vouch for a finished job's outputs, unless they can do so themselves."""
    if outputs and outputs[0].suffix != ".parquet":
        write_text(receipt_of(places, outputs[0]), _of_files(settings, [*inputs, *outputs]))


def stale(places: Places, settings: str, inputs: Sequence[str], outputs: Sequence[str]) -> bool:
    """Whether some outputs exist that these settings and inputs did not make."""
    present = [path for path in map(Path, outputs) if path.exists()]
    if not present:
        return False
    if present[0].suffix == ".parquet":
        return any(_stale_parquet(path, of_settings(settings)) for path in present)
    try:
        found = _of_files(settings, [Path(name) for name in (*inputs, *outputs)])
        return receipt_of(places, Path(outputs[0])).read_bytes() != found.encode()
    except OSError:
        return True


def _of_files(settings: str, files: Sequence[Path]) -> str:
    digests = (hashlib.sha256(file.read_bytes()).hexdigest() for file in sorted(files))
    return of_settings(" ".join([settings, *digests]))


def _stale_parquet(path: Path, receipt: str) -> bool:
    # Shards can fill gigabytes, so their data are checked by the job that reads them. That job
    # also names a shard that has lost its footer, and sets it aside.
    is_shard, footer = path.stem.endswith(SHARD_TABLES), seal.footer_of(path)
    if is_shard and not footer:
        return False
    return receipt.encode() not in footer or not seal.intact(path, footer_only=is_shard)
