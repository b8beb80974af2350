"""The public interface as plain data, so that one release can be compared with another."""

import argparse
import inspect
import re

import pandas as pd

import decision_waves as dw
from decision_waves.cli.main import parser
from decision_waves.pipeline.config.schema import Config, Entry, KindEntry
from workflows import snakemake


def library():
    """Each public name's members, and each function's parameters in order, with their defaults."""
    functions = {name: getattr(dw, name) for name in dw.__all__ if callable(getattr(dw, name))}
    del functions["Result"]  # only `simulate` makes one
    functions |= {f"panels.{name}": getattr(dw.panels, name) for name in dw.panels.__all__}
    result = dw.simulate(dw.Model(), 3, 50, engine="stepwise", dt=0.01, paths=True)
    tables = {name: getattr(result, name) for name in ("events", "undecided", "paths")}
    tables |= {"summary": result.summary(), "tabulate": dw.tabulate([result])}
    mixed = dw.simulate(dw.Mix({"a": (1, dw.Model()), "b": (1, dw.Model(2))}), 4, 50)
    tables |= {"mix events": mixed.events, "mix undecided": mixed.undecided}
    tables |= {"mix tabulate": dw.tabulate([mixed])}
    tables |= {"expected": dw.expected(dw.Model(), 3, effort=0.01)}
    compared = dw.compare(pd.concat(dw.simulate(dw.Model(), n, 40 // n).choices for n in (1, 8)))
    tables |= {"compare table": compared.table, "compare curve": compared.curve}
    functions |= {"Result.summary": result.summary, "Mix.counts": mixed.model.counts}
    return {
        "dw": dw.__all__,
        **{name: _parameters(function) for name, function in functions.items()},
        **{
            f"{type(instance).__name__} members": [n for n in dir(instance) if n[0] != "_"]
            for instance in (result, result.model, mixed.model, mixed.model.kinds[0], compared)
        },
        **{f"{name} columns": _columns(table) for name, table in tables.items()},
        "compare table rows": list(compared.table.statistic + " " + compared.table.account),
        "compare tests": [*compared.tests.index, *compared.tests],
        "compare delay": list(compared.delay._fields),
        "summary rows": list(result.summary().index),
        "summary rows of a kind": list(mixed.summary("a").index),
        "expected rows": list(tables["expected"].index),
        "tabulate series": sorted(set(tables["tabulate"].series)),
    }


def command_line():
    """Each subcommand's flags, and the config's keys with their defaults."""
    (commands,) = (a for a in parser()._actions if isinstance(a, argparse._SubParsersAction))
    found = {
        name: [flag for action in command._actions for flag in action.option_strings]
        for name, command in {"": parser(), **commands.choices}.items()
    }
    defaults = Config().model_dump(mode="json", exclude={"scenarios"})
    defaults |= {f"scenarios.{k}": v for k, v in Entry().model_dump(mode="json").items()}
    defaults |= {f"scenarios.mix.{key}": None for key in KindEntry.model_fields}
    return found | {"config": [f"{key}={value}" for key, value in defaults.items()]}


def workflow(folder):
    """The targets, and every path that they would write for the paper, a sweep and a mix."""
    targets = re.findall(r"^(\w+) \(", snakemake(folder, "--list-target-rules"), re.MULTILINE)
    own = "scenarios={mine: {threshold: [2, 3]}, mixed: {mix: {a: {share: 1}, b: {share: 2}}}}"
    planned = snakemake(folder, "all", "extensions", "site", "-n", "--config", own)
    outputs = ", ".join(re.findall(r"^    output: (.*)$", planned, re.MULTILINE)).split(", ")
    rules = re.findall(r"^(\w+)(?: \(.*)?$", snakemake(folder, "--list-rules"), re.MULTILINE)
    return {"targets": targets, "rules": rules, "paths": sorted(set(map(_unsharded, outputs)))}


def files(folder, *patterns):
    """The columns of each CSV and Parquet file, and its series, claims and metadata."""
    found = {}
    for path in sorted(path for pattern in patterns for path in folder.glob(pattern)):
        name = _unsharded(path.relative_to(folder).as_posix())
        table = pd.read_csv(path) if path.suffix == ".csv" else dw.read_results(path)
        found[f"{name} columns"] = list(table) + [f"attrs.{key}" for key in table.attrs]
        for column in {"series", "claim"} & set(table):
            panels = table.panel + ":" if "panel" in table else ""
            found[f"{name} {column}"] = sorted(set(panels + table[column]))
    return found


def _parameters(function):
    return [
        f"{'*' if p.kind == p.KEYWORD_ONLY else place} {p.name}"
        + f"={p.default!r}" * (p.default is not p.empty)
        for place, p in enumerate(inspect.signature(function).parameters.values())
    ]


def _columns(table):
    return [
        f"{name}: {dtype if pd.api.types.is_numeric_dtype(dtype) else 'text'}"
        for name, dtype in table.dtypes.items()
    ]


def _unsharded(path):
    return re.sub(r"sizes_\d+-\d+_runs_\d+-\d+", "SHARD", path)
