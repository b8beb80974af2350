"""Proof of what made each output, which outlives Snakemake's own records in .snakemake.

A Parquet file holds a hash of its job's settings. Other outputs get a file in results/.receipts,
with a hash of the settings, the inputs and the outputs.
"""

import hashlib
import os
from collections.abc import Sequence
from pathlib import Path

from decision_waves.pipeline.running.places import Places
from decision_waves.storage.atomic import write_text

FOLDER = Path("results/.receipts")


def of_settings(settings: str) -> str:
    """A hash of a job's settings."""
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
        return any(_foreign(path, of_settings(settings)) for path in present)
    try:
        found = _of_files(settings, [Path(name) for name in (*inputs, *outputs)])
        return receipt_of(places, Path(outputs[0])).read_bytes() != found.encode()
    except OSError:
        return True


def _of_files(settings: str, files: Sequence[Path]) -> str:
    digests = (hashlib.sha256(file.read_bytes()).hexdigest() for file in files)
    return of_settings(" ".join([settings, *digests]))


def _foreign(path: Path, receipt: str) -> bool:
    """Looks in the footer's bytes, since importing Arrow would slow every start of Snakemake."""
    with path.open("rb") as file:
        size = file.seek(0, os.SEEK_END)
        file.seek(max(size - 8, 0))
        length = int.from_bytes(file.read(4), "little")
        if file.read() != b"PAR1" or length > size - 8:
            return len(path.suffixes) < 2  # a damaged shard is named and set aside by its reader
        file.seek(size - 8 - length)
        return receipt.encode() not in file.read()
