"""The Parquet formats, which docs/formats.md describes column by column."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from decision_waves.engines.columns import Columns, rows_of
from decision_waves.errors import InputError
from decision_waves.model import mix
from decision_waves.storage import seal
from decision_waves.storage.atomic import atomic

if TYPE_CHECKING:
    import pandas as pd

FORMAT_VERSION = 4  # the newest that can be read; `version_for` says which is written
COMPRESSION = "snappy"  # which every common reader has, R's included
METADATA_KEY, SEAL_KEY = b"decision_waves", "decision_waves_seal"
ROWS_PER_GROUP = 2**18


def _schema(**types: str) -> pa.Schema:
    return pa.schema([(name, pa.type_for_alias(alias)) for name, alias in types.items()])


SCHEMAS = {
    "events": _schema(
        group_size="int64",
        run="int64",
        round="int32",
        wave="int32",
        time="double",
        choice="int32",
        decided="int32",
        undecided="int32",
        social_information="double",
        lower="double",
        upper="double",
    ),
    "undecided": _schema(
        group_size="int64",
        run="int64",
        private_belief="double",
        social_information="double",
        total_belief="double",
    ),
    "estimates": _schema(
        group_size="int64",
        series="string",
        x="double",
        lower="double",
        upper="double",
        value="double",
        standard_error="double",
    ),
}


def schema_of(table: str, version: int) -> pa.Schema:
    """A table's columns in one version. `kind` is a name in estimates, and elsewhere an index.

    Version 2 gave it to the files of mixes. From version 3 on all files have it, since readers of
    many files take their columns from the first. Version 4 adds a column to events.
    """
    kind = pa.field("kind", pa.string() if table == "estimates" else pa.int32())
    schema = SCHEMAS[table].append(kind) if version > 1 else SCHEMAS[table]
    if version > 3 and table == "events":
        return schema.append(pa.field("mean_decision_time", pa.float64()))
    return schema


def version_for(metadata: Mapping[str, Any]) -> int:
    """The format to write: 4 only for a model without waves, so older releases open the rest."""
    return 3 if mix.from_dict(metadata["model"]).has_waves else 4


def _is_mix(metadata: Mapping[str, Any]) -> bool:
    return "mix" in metadata["model"]


def _columns(file: pq.ParquetFile, metadata: Mapping[str, Any]) -> list[str]:
    """The columns worth reading. A uniform group's `kind` is null throughout."""
    return [name for name in file.schema_arrow.names if name != "kind" or _is_mix(metadata)]


class NewerFormatError(InputError):
    """A sound file that this release is too old to read."""


@contextmanager
def writer(path: Path, table: str, metadata: Mapping[str, Any]) -> Iterator[Callable[[Any], None]]:
    """A function that appends columns, or a DataFrame, to a new file."""
    version = version_for(metadata)
    header = json.dumps({**metadata, "format_version": version, "table": table}, sort_keys=True)
    schema = schema_of(table, version).with_metadata({METADATA_KEY: header})
    options = {"write_page_checksum": True, "use_dictionary": False, "compression": COMPRESSION}

    def append(columns: Any) -> None:
        # `from_pandas` makes NaN null.
        arrays = [
            pa.array(columns[each.name], each.type, from_pandas=True)
            if each.name != "kind" or _is_mix(metadata)
            else pa.nulls(len(columns["group_size"]), each.type)
            for each in schema
        ]
        if len(arrays[0]):
            file.write_table(pa.table(arrays, schema=schema), ROWS_PER_GROUP)

    with atomic(path) as partial:
        # Arrow gets an open file, since it would take some paths for URIs.
        with partial.open("wb") as sink, pq.ParquetWriter(sink, schema, **options) as file:
            file.add_key_value_metadata({SEAL_KEY: seal.BLANK})
            yield append
        seal.fill_in(partial)


def write_estimates(
    path: Path, rows: Iterable[Mapping[str, Any]], metadata: Mapping[str, Any]
) -> None:
    """Write a table of estimates. What a row lacks, or holds as NaN, is null."""
    rows, columns = list(rows), {}
    for name in schema_of("estimates", FORMAT_VERSION).names:
        cells = [row.get(name) for row in rows]
        columns[name] = cells if name in ("series", "kind") else np.array(cells, float)
    with writer(path, "estimates", metadata) as append:
        append(columns)


@contextmanager
def opened(path: Path) -> Iterator[tuple[pq.ParquetFile, dict[str, Any]]]:
    """A results file and its metadata. Any damage met while it is open is reported by name."""
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    with path.open("rb") as start:
        if not seal.MAGIC.startswith(start.read(len(seal.MAGIC))):
            raise InputError(f"{path}: not a Parquet file. Open a CSV file with pandas.read_csv.")
    try:
        # Arrow's own file, and no reading ahead: one of its threads that still held a Python
        # buffer when the interpreter exits would abort the process.
        with (
            pa.OSFile(os.fsencode(path.absolute())) as source,
            pq.ParquetFile(source, page_checksum_verification=True, pre_buffer=False) as file,
        ):
            metadata = json.loads((file.schema_arrow.metadata or {}).get(METADATA_KEY, "{}"))
            version = metadata.get("format_version") if isinstance(metadata, dict) else None
            if not isinstance(version, int):
                raise InputError(f"{path}: not written by decision-waves")
            if version > FORMAT_VERSION:
                raise NewerFormatError(
                    f"{path}: has format version {version}, but this release reads up to "
                    f"version {FORMAT_VERSION}. Upgrade decision-waves to open it."
                )
            table = metadata.get("table")
            if table not in SCHEMAS or not file.schema_arrow.equals(schema_of(table, version)):
                raise InputError(f"{path}: its columns are not those of format version {version}")
            yield file, metadata
    except (pa.ArrowException, OSError, json.JSONDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path}: truncated or damaged ({str(error).strip()})") from None


def pieces(path: Path, group_size: int) -> Iterator[Columns]:
    """A shard's rows for one group size, a row group at a time."""
    with opened(path) as (file, metadata):
        for index in range(file.num_row_groups):
            sizes = file.metadata.row_group(index).column(0).statistics
            if sizes is None or sizes.min <= group_size <= sizes.max:
                table = file.read_row_group(index, _columns(file, metadata), use_threads=False)
                rows = {name: table[name].to_numpy() for name in table.column_names}
                wanted = rows.pop("group_size") == group_size
                yield rows if wanted.all() else rows_of(rows, wanted)


def read_results(path: str | os.PathLike[str]) -> "pd.DataFrame":
    """Open a Parquet file that the workflow or the command of any release so far has written.

    Args:
        path: the file.

    Returns:
        Its table. The model, the seed and the other settings that made it are in `.attrs`.

    Raises:
        ValueError: if the file is missing or damaged, is not ours, or comes from a newer release.

    Example:
        After `decision-waves simulate -N 1 4 --seed 7 --output estimates.parquet`:

        >>> dw.read_results("estimates.parquet").attrs["seed"]
        7
    """
    with opened(Path(path)) as (file, metadata):
        table = file.read(_columns(file, metadata), use_threads=False).to_pandas(use_threads=False)
    if metadata["table"] == "estimates":
        table = table.astype({"group_size": "Int64"})
    elif "kind" in table:
        names = [kind["name"] for kind in metadata["model"]["mix"]]
        table["kind"] = table["kind"].astype("category").cat.set_categories(range(len(names)))
        table["kind"] = table["kind"].cat.rename_categories(names)
    table.attrs = metadata
    return table
