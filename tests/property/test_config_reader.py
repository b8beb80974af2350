"""No file crashes the config reader, no name escapes its folder, and jobs get what was read."""

import contextlib
import json
import re
from pathlib import Path

from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from decision_waves.errors import InputError
from decision_waves.pipeline.config.scenarios import folder_name
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.config.sources import load_config, snapshot
from decision_waves.pipeline.planning.plan import Plan

PROJECT = Path(__file__).parents[2]
QUICK = settings(max_examples=300, derandomize=True, deadline=None, database=None)
PIECES = st.sampled_from(
    [
        *("runs", "scenarios", "default", "theta", "group_sizes", "dt", "engine", "drop", "<<"),
        *(": ", ": ", "\n", "\n  ", "\n    ", "\t", "- ", ", ", "[", "]", "{", "}", "'", '"', "? "),
        *(
            "&a ",
            "*a",
            "!!int ",
            "---",
            "#",
            "~",
            "0",
            "1",
            "1e999",
            "-",
            ".",
            "_",
            "θ",
            "\0",
            "\\U",
        ),
    ]
)


@QUICK
@given(
    st.binary(max_size=40)
    | st.lists(PIECES, max_size=16).map(lambda parts: "".join(parts).encode())
)
def test_any_file_gives_a_config_or_one_line_that_names_it(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "fuzzed.yaml"
    path.write_bytes(content)
    message = path.name
    try:
        load_config(PROJECT, [path])
    except InputError as error:
        message = str(error)
    assert path.name in message
    assert "\n" not in message


@QUICK
@given(st.text(min_size=1, max_size=60), st.text(min_size=1, max_size=60))
def test_folder_names_are_safe_and_distinct(first, second):
    assert re.fullmatch(r"[a-z0-9][a-z0-9_-]*", folder_name(first))
    assert (folder_name(first) == folder_name(second)) == (first == second)


LATE = {"look_every": 0.05, "delay": 0.1}
KINDS = {"b": {"share": 1, "theta": 2}, "a\N{FISH}": {"share": 3}}
ENTRIES = [
    *("drop", LATE, {"look_every": 0.05}, {"look_every": 0, "delay": 0}, {"theta": [3, 0.5]}),
    *({"D": 1e-1}, {"after_reset": "alone"}, {"mix": KINDS}, {"mix": "drop"}),
]
LAYERS = st.fixed_dictionaries(
    {
        "scenarios": st.dictionaries(
            st.sampled_from(["default", "late", "θ 1"]), st.sampled_from(ENTRIES), min_size=1
        )
    },
    optional={"group_sizes": st.sampled_from(["4", "2-5"]), "seed": st.integers(0, 2**64 - 1)},
)


@settings(QUICK, max_examples=60)
@given(st.lists(LAYERS, min_size=2, max_size=4))
@example([{"scenarios": {"late": entry}} for entry in (LATE, "drop", {"look_every": 0.05})])
@example([{"scenarios": {"x": entry}} for entry in ({"mix": KINDS}, "drop", {"theta": 3})])
def test_jobs_get_the_config_that_was_validated(tmp_path_factory, layers):
    with contextlib.chdir(tmp_path_factory.mktemp("layers")):
        *files, flags = layers
        paths = [Path(f"{name}.yaml") for name in ("config", "first", "second")[: len(files)]]
        for path, layer in zip(paths, files, strict=True):
            path.write_text(json.dumps(layer, ensure_ascii=False), encoding="utf-8")
        typed = [f"{key}={json.dumps(value, ensure_ascii=False)}" for key, value in flags.items()]
        config = None
        with contextlib.suppress(InputError):
            config = load_config(PROJECT, paths[1:], typed)
        assume(config)
        on_a_cluster = load_config(PROJECT, [snapshot(config).absolute()])
    task = Plan(config, PROJECT / "workflow/scripts").check()
    for received in (on_a_cluster, Config(**json.loads(task.settings)["config"])):
        assert received.model_dump_json() == config.model_dump_json()
        assert received.expanded == config.expanded
