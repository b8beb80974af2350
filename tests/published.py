"""The committed results, for tests of the texts that quote them."""

import functools
import json

from decision_waves.article.ingredients import TABLES
from decision_waves.article.named_results import Results, read_tables
from decision_waves.pipeline.checking.reference import DATA, copy_of
from decision_waves.pipeline.config.scenarios import PAPER
from workflows import PROJECT

_CONFIG = json.loads((PROJECT / DATA / "manifest.json").read_text(encoding="utf-8"))["config"]
DESCRIPTION = f"seed {_CONFIG['seed']} and effort {_CONFIG['effort']:g}"


def published_results():
    """A copy, so a test may change its tables."""
    return Results({name: table.copy() for name, table in _tables().items()}, list(PAPER))


@functools.cache
def _tables():
    return read_tables(PROJECT / copy_of(path) for path in TABLES)
