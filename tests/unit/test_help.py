"""`help()` is enough to use the library, and the docs on statistics follow their table."""

import doctest
import inspect

import matplotlib.pyplot as plt
import pytest

import decision_waves as dw
from decision_waves.statistics.definitions import STATISTICS, Stage, of_stages
from workflows import PROJECT

PUBLIC = {
    "decision_waves": dw,
    **{name: getattr(dw, name) for name in dw.__all__},
    **{name: getattr(dw.panels, name) for name in dw.panels.__all__},
    **{
        name: getattr(dw.Result, name)
        for name in ("summary", "events", "choices", "undecided", "paths")
    },
    "from_lone": dw.Model.from_lone,
    "counts": dw.Mix.counts,
}


@pytest.mark.parametrize("name", PUBLIC)
def test_every_public_name_has_an_example_that_runs(name, monkeypatch):
    monkeypatch.chdir(PROJECT / "tests/data/format_1")
    names = {"dw": dw}
    if name in dw.panels.__all__:
        exec(doctest.script_from_examples(dw.panels.__doc__), names)
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, names, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    plt.close("all")
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("name", [n for n in PUBLIC if callable(PUBLIC[n]) and n != "Result"])
def test_every_argument_and_what_is_returned_is_described(name):
    signature, text = inspect.signature(PUBLIC[name]), inspect.getdoc(PUBLIC[name])
    described = text.partition("Args:")[2].partition("\n\n")[0]
    assert [each for each in signature.parameters if each not in f"self {described}"] == []
    assert ("Returns:" in text) == (signature.return_annotation is not None)


def test_the_help_defines_every_statistic_and_warns_of_the_first_call():
    lines = dw.Result.summary.__doc__.replace(" †:", ":").replace(" *:", ":").splitlines()
    for name in dw.simulate(dw.Model(), 2, 5).summary().index:
        assert f"{name}: {STATISTICS[name].meaning}." in lines
    for each in (dw, dw.simulate, dw.expected):
        assert "compiles the engine" in each.__doc__


def table_of(stage):
    lines = [
        f"## {stage.value}\n",
        "| Name | Meaning | Kinds | Margin |",
        "| --- | --- | --- | --- |",
    ]
    for name in of_stages(stage):
        each = STATISTICS[name]
        margin = f"{each.margin:.1%} of it" if each.relative else each.margin or ""
        if "_given_" not in name:
            lines.append(
                f"| `{name}` | {each.meaning} | {'yes' if each.of_kinds else ''} | {margin} |"
            )
    return "\n".join(lines) + "\n"


def test_the_page_of_statistics_is_the_table():
    page = (PROJECT / "docs/statistics.md").read_text(encoding="utf-8")
    tables = "\n".join(map(table_of, Stage))
    assert page.endswith(tables), f"docs/statistics.md should end with:\n\n{tables}"
