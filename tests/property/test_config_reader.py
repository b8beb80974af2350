"""No file makes the config reader crash, and no name escapes its folder."""

import re
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from decision_waves.errors import InputError
from decision_waves.pipeline.config.scenarios import folder_name
from decision_waves.pipeline.config.sources import load_config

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
