"""A YAML file as nested dicts, lists and strings, with the line of every key.

Scalars stay text. YAML's own rules would read 010 as 8, 1e4 as a word and `no` as False.
"""

import re
from collections import ChainMap
from itertools import chain, pairwise
from pathlib import Path
from typing import Any

import yaml

from decision_waves.errors import InputError
from decision_waves.pipeline.config.values import UNSET, Typed
from decision_waves.storage.saved_files import decoded

MAX_KIB, MAX_DEPTH, MAX_VALUES = 256, 8, 20_000
NULLS = ("~", "null", "Null", "NULL")
CONFLICT = re.compile(r"^(<{7} |={7}\r?$|>{7} )", re.MULTILINE)


class Key(str):
    """A key that remembers where it was written."""

    origin: str


def keyed(text: str, origin: str) -> Key:
    """`text` as a key from `origin`, such as "config.yaml, line 3"."""
    key = Key(text)
    key.origin = origin
    return key


def read_document(path: Path) -> dict[Key, Any]:
    text, guessed = decoded(path, MAX_KIB)  # a guess does no harm while only comments depend on it
    if marker := CONFLICT.search(text):
        line = text.count("\n", 0, marker.start()) + 1
        raise InputError(
            f"{path}, line {line}: git has left a merge conflict here. Keep one of the two "
            "versions, and delete the lines that start with <<<<<<<, ======= and >>>>>>>."
        )
    document = parse_value(text, str(path), ascii_only=guessed)
    if not document:
        raise InputError(f"{path}: the file holds no settings. Write some, such as 'runs: 1000'.")
    if not isinstance(document, dict):
        raise InputError(f"{path}: expected settings in the form 'key: value', one on each line")
    return document


def parse_value(text: str, path: str, ascii_only: bool = False) -> Any:
    """Some YAML text, or None if it is empty. `path` says in errors where it came from."""
    try:
        _check_tokens(text, path, ascii_only)
        nodes = [node for node in yaml.compose_all(text, yaml.BaseLoader) if node.value != ""]
    except yaml.MarkedYAMLError as error:
        raise InputError(_broken(path, text, error)) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{path}, line {line}: a control character: this is not text") from None
    if len(nodes) > 1:
        raise InputError(f"{_at(path, nodes[1])}: a second YAML document; a config has one")
    return _Builder(path, text).build(nodes[0], 0) if nodes else None


def _check_tokens(text: str, path: str, ascii_only: bool) -> None:
    """Refuse deep nesting before the recursive parser meets it, and text of unknown meaning."""
    depth = 0
    for event in yaml.parse(text, yaml.BaseLoader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            raise InputError(f"{_at(path, event)}: nested more than {MAX_DEPTH} levels deep")
        if ascii_only and isinstance(event, yaml.ScalarEvent) and not event.value.isascii():
            raise InputError(
                f"{_at(path, event)}: the file is not UTF-8, so {event.value!r} may be misread. "
                "Save it as UTF-8."
            )


def _broken(path: str, text: str, error: yaml.MarkedYAMLError) -> str:
    line = error.problem_mark.line if error.problem_mark else 0
    if "\t" in "".join(text.splitlines()[line : line + 1]):
        return f"{path}, line {line + 1}: a tab, which YAML does not allow here. Use spaces."
    start = error.context_mark
    context = f" ({error.context} from line {start.line + 1})" if start else ""
    return f"{path}, line {line + 1}: broken YAML: {error.problem}{context}"


def _at(path: str, node: Any) -> str:
    return f"{path}, line {node.start_mark.line + 1}"


class _Builder:
    """Turns YAML nodes into values, within a budget: a few aliases can stand for billions."""

    def __init__(self, path: str, text: str) -> None:
        self.path, self.text, self.values = path, text, 0

    def build(self, node: yaml.Node, depth: int) -> Any:
        self.values += 1
        if self.values > MAX_VALUES or depth > MAX_DEPTH:
            raise InputError(f"{_at(self.path, node)}: too large or too deeply nested for a config")
        if isinstance(node, yaml.ScalarNode):
            if node.style is None and node.value in ("", *NULLS):
                return UNSET if node.value else None
            return node.value
        if isinstance(node, yaml.SequenceNode):
            items = Typed(self.build(item, depth + 1) for item in node.value)
            between = (
                self.text[a.end_mark.index : b.start_mark.index] for a, b in pairwise(node.value)
            )
            items.tight = [separator == "," for separator in between]
            return items
        return self._mapping(node, depth)

    def _mapping(self, node: yaml.Node, depth: int) -> dict[Key, Any]:
        """A section as a dict. A key that is merged with `<<` and set again keeps its place.

        That matters, since the order of a mix's kinds settles ties when shares are rounded.
        """
        found: dict[Key, Any] = {}
        own: set[str] = set()
        for key, value in node.value:
            where, built = _at(self.path, key), self.build(value, depth + 1)
            if not isinstance(key, yaml.ScalarNode):
                raise InputError(f"{where}: a key must be a word, not a list or a section")
            if key.value == "<<":
                sections = built if isinstance(built, list) else [built]
                if not all(isinstance(section, dict) for section in sections):
                    raise InputError(
                        f"{where}: << must be given sections to merge, as in <<: *name"
                    )
                merged = ChainMap(*sections)  # in a list, the earlier section wins
                found |= {name: merged[name] for name in chain(*sections) if name not in own}
            elif key.value in own:
                raise InputError(f"{where}: {key.value}: duplicate key. Keep one of the two.")
            else:
                own.add(key.value)
                found[keyed(key.value, where)] = built
        # A key that was set again must be blamed at that line, not at the one it was merged from.
        lines = {key.value: _at(self.path, key) for key, _ in node.value}
        return {keyed(key, lines.get(key, key.origin)): value for key, value in found.items()}
