"""Parquet formats, CSV files and atomic writes."""

import csv
import json
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import decision_waves as dw
from decision_waves.model.mix import to_dict
from decision_waves.pipeline.config.sources import load_config
from decision_waves.storage import parquet
from decision_waves.storage.atomic import atomic
from decision_waves.storage.csv_files import read_figure_data, write_csv

PROJECT = Path(__file__).parents[2]
SAMPLES = PROJECT / "tests/data/format_1"


@pytest.mark.parametrize("table", parquet.SCHEMAS)
def test_a_stored_file_of_version_1_opens_whole(table):
    path = SAMPLES / f"{table}.parquet"
    stored = dw.read_results(path)
    assert list(stored) == parquet.SCHEMAS[table].names
    assert len(stored) == pq.read_metadata(path).num_rows > 0
    assert stored.attrs["model"]["threshold"] == 0.5
    assert [stored.attrs[key] for key in ("format_version", "seed", "engine")] == [1, 7, "exact"]
    docs = (PROJECT / "docs/formats.md").read_text(encoding="utf-8")
    assert [name for name in [*stored, *stored.attrs] if f"`{name}`" not in docs] == []


def test_the_stored_files_still_mean_the_same():
    events, estimates = (dw.read_results(SAMPLES / f"{n}.parquet") for n in ("events", "estimates"))
    accuracy = events.query("group_size == 4 and choice == 1").decided.sum() / (4 * 20)
    assert estimates.query("group_size == 4 and series == 'accuracy'").value.item() == accuracy


@pytest.mark.parametrize("table", parquet.SCHEMAS)
def test_a_stored_file_of_version_2_opens_whole_with_its_kinds_named(table):
    path = SAMPLES.with_name("format_2") / f"{table}.parquet"
    stored = dw.read_results(path)
    assert list(stored) == [*parquet.SCHEMAS[table].names, "kind"]
    assert len(stored) == pq.read_metadata(path).num_rows > 0
    assert set(stored.kind.dropna()) == {"hasty", "1e3"}
    assert stored.attrs["format_version"] == 2
    assert (
        load_config(PROJECT, [path.with_name("config.yaml")])
        .expanded["mine"]
        .model.counts(5)["1e3"]
        == 4
    )


@pytest.mark.parametrize("table", parquet.SCHEMAS)
@pytest.mark.parametrize("group", ["uniform", "mix"])
def test_a_stored_file_of_version_3_opens_whole(group, table):
    path = SAMPLES.with_name("format_3") / group / f"{table}.parquet"
    stored = dw.read_results(path)
    assert stored.columns.drop("kind", errors="ignore").tolist() == parquet.SCHEMAS[table].names
    assert ("kind" in stored) == (group == "mix")
    assert len(stored) == pq.read_metadata(path).num_rows > 0
    assert stored.attrs["format_version"] == 3


@pytest.mark.parametrize("table", parquet.SCHEMAS)
def test_a_stored_file_of_version_4_opens_whole(table):
    path = SAMPLES.with_name("format_4") / f"{table}.parquet"
    stored, added = dw.read_results(path), ["mean_decision_time"] if table == "events" else []
    assert list(stored) == [*parquet.SCHEMAS[table].names, *added]
    assert len(stored) == pq.read_metadata(path).num_rows
    assert stored.empty == (table == "undecided")
    assert (stored.attrs["format_version"], stored.attrs["model"]["look_every"]) == (4, 0.05)


def test_the_papers_model_is_still_written_as_version_3(tmp_path):
    parquet.write_estimates(tmp_path / "a.parquet", [], {"model": to_dict(dw.Model())})
    stored = dw.read_results(tmp_path / "a.parquet").attrs
    assert stored["format_version"] == 3
    assert list(stored["model"]) == ["after_reset", "diffusion", "drift", "threshold"]


def test_tables_of_uniform_groups_and_of_mixes_can_be_read_together(tmp_path):
    mix = dw.Mix({"a": (1, dw.Model()), "b": (1, dw.Model(2))})
    for name, model in {"1": dw.Model(), "2": mix}.items():  # the uniform one comes first
        rows = dw.tabulate([dw.simulate(model, 4, 20)]).astype({"group_size": float})
        parquet.write_estimates(
            tmp_path / f"{name}.parquet", rows.to_dict("records"), {"model": to_dict(model)}
        )
    accuracy = pd.read_parquet(tmp_path).query("series == 'accuracy'")
    assert accuracy.kind.fillna("").tolist() == ["", "", "a", "b"]
    # R's nanoparquet reads Snappy, Gzip and Zstd only.
    assert pq.read_metadata(tmp_path / "1.parquet").row_group(0).column(0).compression == "SNAPPY"


def test_a_stored_config_of_version_1_opens():
    config = load_config(PROJECT, [SAMPLES / "config.yaml"])
    assert (config.runs, config.expanded["default"].model) == (20, dw.Model(threshold=0.5))


def test_a_newer_version_gets_a_clear_message(tmp_path):
    table = pq.read_table(SAMPLES / "events.parquet")
    header = {parquet.METADATA_KEY: json.dumps({"format_version": 5})}
    pq.write_table(table.replace_schema_metadata(header), tmp_path / "new.parquet")
    with pytest.raises(ValueError, match=r"new\.parquet: has format version 5.*Upgrade"):
        dw.read_results(tmp_path / "new.parquet")


def test_damaged_foreign_and_absent_files_are_named(tmp_path):
    whole = (SAMPLES / "events.parquet").read_bytes()
    (tmp_path / "cut.parquet").write_bytes(whole[:-100])
    (tmp_path / "flipped.parquet").write_bytes(whole[:90] + bytes(40) + whole[130:])
    pq.write_table(pa.table({"a": [1]}), tmp_path / "foreign.parquet")
    (tmp_path / "text.parquet").write_text("group_size,value\n1,0.5\n")
    causes = {
        "text": "not a Parquet file. Open a CSV file with pandas",
        "cut": "truncated",
        "flipped": "truncated or damaged",
        "foreign": "not written by",
        "absent": "no such",
    }
    for name, cause in causes.items():
        with pytest.raises(ValueError, match=f"{name}.parquet: {cause}"):
            dw.read_results(tmp_path / f"{name}.parquet")


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "file"
    path.write_text("old")

    def fail_halfway():
        with atomic(path) as partial:
            partial.write_text("ne")
            raise OSError(28, "full")

    with pytest.raises(OSError, match=r"No space left on device.*file"):
        fail_halfway()
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("file", "old")]


@pytest.mark.parametrize("name", ["=1+1", "-x", "@a", "'quoted", 'a,"b"', "NA", "1e3", "θ $x$"])
def test_a_name_stays_text_in_csv(tmp_path, name):
    path = tmp_path / "data.csv"
    write_csv([{"scenario": name, "value": -1.5}], ["scenario", "value"], path)
    assert read_figure_data(path).values.tolist() == [[name, -1.5]]
    assert list(csv.reader(path.read_text(encoding="utf-8").splitlines()))[1][0][0] not in "=+-@"
