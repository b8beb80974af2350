"""Every committed reference file is damaged in several ways, and the check must notice each."""

import csv
import json
import random
import re
import shutil

import pytest
from PIL import Image

from decision_waves.libraries import versions
from decision_waves.pipeline.checking.comparison import Check
from decision_waves.pipeline.checking.reference import DATA, PROCESSOR, Reference, copy_of
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running.job import Job
from decision_waves.pipeline.running.places import Places
from decision_waves.storage import columns
from figure_data import main as figure_data
from workflows import PROJECT

SCRIPTS = PROJECT / "workflow/scripts"
PLAN = Plan(Config(), SCRIPTS)
MANIFESTS = {
    folder: json.loads((PROJECT / DATA / folder / "manifest.json").read_text(encoding="utf-8"))
    for folder in ("", "extensions")
}
FILES = {name: folder for folder, manifest in MANIFESTS.items() for name in manifest["files"]}
TABLES = [name for name in FILES if name.endswith(".csv")]
MOST_ROWS = 700
ON_BOTH = pytest.mark.parametrize("processor", [PROCESSOR, "another"], ids=["same", "another"])


def under(folder):
    return Places({top: str(folder / top) for top in ("results/", "figures/")})


@pytest.fixture
def lay_out(tmp_path):
    """Gives a built file that equals its reference, and a function that compares the two."""

    def lay_out(name, processor):
        places = under(tmp_path)
        reference = Reference(Plan(PLAN.config, SCRIPTS, places), FILES[name], [name])
        for path in (places(name), places(copy_of(name))):
            path.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(PROJECT / copy_of(name), path)
        manifest = MANIFESTS[FILES[name]] | {"libraries": versions()}
        places(reference.manifest_path).parent.mkdir(parents=True, exist_ok=True)
        places(reference.manifest_path).write_text(json.dumps(manifest | {"processor": processor}))
        return places(name), lambda: Check(reference, places).compare(name)

    return lay_out


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def number(cell):
    return float(cell) if re.fullmatch(r"-?[\d.]+(e[-+]\d+)?", cell) else None


def damages(rows, rng):
    """Each way to damage a table: its description, and the rows that it leaves."""
    place, header = rng.randrange(len(rows)), list(rows[0])
    yield "a row dropped", rows[:place] + rows[place + 1 :]
    yield "a row repeated", rows[: place + 1] + rows[place:]
    yield "half the rows dropped", rows[::2]
    yield "a column dropped", [{k: row[k] for k in header[:-1]} for row in rows]
    errors = columns.estimates(header)
    for name in header:
        filled = [index for index, row in enumerate(rows) if row[name]]
        if not filled:
            continue
        index = rng.choice(filled)
        row, value = rows[index], number(rows[index][name])

        def with_cells(cells, index=index):
            return [*rows[:index], rows[index] | cells, *rows[index + 1 :]]

        yield f"a blank {name}", with_cells({name: ""})
        if value is None:
            others = sorted({each[name] for each in rows if row[name] not in each[name]})
            others = [word for word in others if word not in row[name]] or ["other words"]
            yield f"another {name}", with_cells({name: rng.choice(others)})
        elif name in errors.values():
            yield f"an inflated {name}", with_cells({name: 2 * value + 1e-8})
        else:
            error = number(row[errors[name]]) or 0 if name in errors else 0
            moved = value + rng.choice([-1, 1]) * (8 * error + 1e-4 * abs(value) + 1e-8)
            yield f"a changed {name}", with_cells({name: moved})
            if error:
                yield f"{name} hidden by its error", with_cells({name: moved, errors[name]: 1})


def test_the_check_knows_every_committed_file():
    committed = {path for path in PROJECT.glob("*/reference/**/*") if path.is_file()}
    known = set(map(copy_of, FILES))
    for reference in (Reference(PLAN, folder, []) for folder in MANIFESTS):
        known |= {reference.manifest_path, reference.gallery_path}
    assert {path.relative_to(PROJECT) for path in committed} == known


@pytest.mark.slow
@ON_BOTH
@pytest.mark.parametrize("name", TABLES)
def test_damage_to_a_table_is_caught_and_rounding_is_not(lay_out, tmp_path, name, processor):
    built, compare = lay_out(name, processor)
    rng, rows = random.Random(name + processor), read(built)
    if len(rows) > MOST_ROWS:  # a stretch of the file stands for it, on both sides
        rows = rows[(start := rng.randrange(len(rows) - MOST_ROWS)) : start + MOST_ROWS]
        write(under(tmp_path)(copy_of(name)), rows)
    for damage, damaged in damages(rows, rng):
        write(built, damaged)
        assert compare(), damage
    rounded = [
        {k: number(cell) * (1 + 3e-7) if k == "value" and number(cell) else cell for k, cell in row}
        for row in map(dict.items, rows)
    ]
    write(built, rounded)
    assert compare() == []


@pytest.mark.parametrize("name", TABLES)
def test_new_noise_passes_only_for_the_extensions_on_another_processor(lay_out, name):
    rows, rng, noisy = read(PROJECT / copy_of(name)), random.Random(name), False
    for row in rows:
        for column, errors in columns.estimates(list(row)).items():
            if (error := number(row[errors])) and number(row[column]) is not None:
                row[column] = number(row[column]) + rng.gauss(0, error)
                row[errors], noisy = error * rng.lognormvariate(0, 0.05), True
    for processor in (PROCESSOR, "another"):
        built, compare = lay_out(name, processor)
        write(built, rows)
        assert bool(compare()) == (noisy and (processor == PROCESSOR or not FILES[name]))


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace(",", ";").replace(".", ",").encode(),
        lambda text: text.replace(",", "\t").encode(),
        lambda text: b"",
    ],
    ids=["a byte-order mark", "UTF-16", "semicolons", "tabs", "nothing"],
)
def test_a_table_that_a_spreadsheet_saved_is_named_with_the_way_back(lay_out, tmp_path, save):
    name = "results/figure_data/fig4.csv"
    (built, compare), copy = lay_out(name, PROCESSOR), under(tmp_path)(copy_of(name))
    copy.write_bytes(save(built.read_text(encoding="utf-8")))
    (line,) = compare()
    assert all(part in line for part in (str(copy), "git restore", "update_reference"))


@ON_BOTH
@pytest.mark.parametrize("name", [name for name in FILES if name.endswith(".md")])
def test_damage_to_a_page_is_caught(lay_out, name, processor):
    built, compare = lay_out(name, processor)
    text, rng = built.read_text(encoding="utf-8"), random.Random(name)
    assert compare() == []
    for pattern, new in ((r"\d", "77"), (r"\bmore\b", "less"), (r"(?m)^.+\n", "")):
        old = rng.choice(list(re.finditer(pattern, text)))
        built.write_text(text[: old.start()] + new + text[old.end() :], encoding="utf-8")
        assert compare(), old


@pytest.mark.parametrize("name", [name for name in FILES if name.endswith((".png", ".gif"))])
def test_damage_to_an_image_is_caught(lay_out, name):
    built, compare = lay_out(name, "another")
    assert compare() == []
    with Image.open(built) as image:
        damaged = image.convert("RGB")
    place = random.Random(name).randrange(damaged.width), 0
    damaged.putpixel(place, tuple(abs(shade - 12) for shade in damaged.getpixel(place)))
    damaged.save(built, **({"compress_level": 0} if built.suffix == ".png" else {}))
    assert "pixels differ" in compare()[0]


@pytest.mark.parametrize("follows", [True, False])
def test_figure_data_from_a_resampled_table_must_follow_from_it(lay_out, tmp_path, follows):
    names = [*PLAN.drawings["extensions/selfish"].figure.reads]
    names.append("results/figure_data/extensions/selfish.csv")
    table, departures, drawn = (lay_out(name, "another")[0] for name in names)
    rows = read(table)
    for row in rows:
        if (row["group_size"], row["cost"]) == ("50", "0.3"):  # where the gain is a close call
            row |= {"who_gains": "nobody", "regret": 0.9 * float(row["regret"])}
    write(table, rows)
    settings = json.loads(PLAN.figure_data("extensions/selfish").settings)
    figure_data(Job(settings, {"tables": [table, departures]}, [drawn]))
    if not follows:
        write(drawn, read(drawn)[1:])
    places = under(tmp_path)
    check = Check(Reference(Plan(PLAN.config, SCRIPTS, places), "extensions", names), places)
    assert [bool(check.compare(name)) for name in names] == [False, False, not follows]
