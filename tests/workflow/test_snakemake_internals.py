"""The workflow's use of Snakemake's internals: in one file, and loud if any of them is renamed."""

import re

import pytest

from workflows import PROJECT, snakemake

INTERNALS = PROJECT / "workflow/rules/snakemake_internals.smk"
SNAKEFILE = f"""
include: {str(INTERNALS)!r}

def probe(wildcards):
    force(["made"])
    compare_inputs_by_content()
    describe("target", "Words.")
    print("found", path_modifier()('.'), is_module(), is_main_process(), uses_conda())
    print("host", hosts_settings())
    print("storage", uses_remote_storage())
    print("given", given_config(), requested_files())
    pass_on_config("other.yaml")
    print("passed", given_config()[0][0])
    return []

print("folder", rules_folder().name)

rule target:
    input: probe
    output: "made"
    shell: "echo again > made"

rule other:
    input: "{{name}}.in"
    output: "{{name}}.out"

print("files", files_of_job("other", dict(name="a")))
"""


def test_no_other_file_uses_them():
    files = [PROJECT / "Snakefile", *PROJECT.glob("workflow/rules/*.smk")]
    users = [file for file in files if re.search(r"\bworkflow\.(?!rst)\w", file.read_text("utf-8"))]
    assert users == [INTERNALS]


def test_each_of_them_is_still_there(tmp_path):
    for name in re.findall(r"^def (\w+)", INTERNALS.read_text("utf-8"), re.MULTILINE)[1:]:
        assert f"{name}(" in SNAKEFILE
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    (tmp_path / "made").touch()
    output = snakemake(tmp_path, "made", "--config", "runs=010")
    assert f"folder {tmp_path.name}" in output
    assert "found . False True False" in output
    assert "given ([], ['runs=010']) ['made']" in output
    assert "files [['a.in'], ['a.out']]" in output
    assert "host {'runs': 10}" in output
    assert "storage False" in output
    assert "passed other.yaml" in output
    assert (tmp_path / "made").read_text() == "again\n"


def test_writing_to_a_renamed_attribute_fails():
    names = {}
    exec(INTERNALS.read_text("utf-8"), names)
    with pytest.raises(AttributeError, match="old_name"):
        names["overwrite"](names["force"], "old_name", 1)
