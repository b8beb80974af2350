"""Numbers, words and lists of sizes as people type them. What is ambiguous is refused."""

import re
from collections.abc import Callable, Collection
from decimal import Decimal
from functools import partial
from itertools import pairwise
from typing import Any

from decision_waves.engines.request import MAX_GROUP_SIZE
from decision_waves.errors import InputError, suggestion
from decision_waves.model.parameters import Parameter
from decision_waves.validation import EFFORT_RANGE, positive_number, whole_number

MAX_SIZES = 1000
NUMBER = re.compile(r"[+-]?(\d+(_\d+)*\.?\d*|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
GROUPED = re.compile(r"[1-9]\d{0,2}([.,]\d{3})+", re.ASCII)
SEPARATOR = r"\s*[,;]\s*"
RANGE = re.compile(r"(.*[^\seE])\s*(?:-|–|\.\.)\s*(.+)")


class Unset(str):
    """YAML's `null`, which says "not set" on purpose, where a blank may be an oversight."""


UNSET = Unset()


class Typed(list[Any]):
    """A list that remembers which of its commas had no space beside them."""

    tight: list[bool]


def decimal(value: Any) -> Decimal:
    """The number that a value spells, exactly."""
    text = _text(value, "a number").replace("−", "-")
    if re.fullmatch(r"[+-]?[\d.]*,[\d.,]+", text):
        raise InputError(f"{text!r} is ambiguous. Write 0.5 for a half, and 1000 or 1_000.")
    if re.match(r"[+-]?0[\d_]", text):
        raise InputError(f"{text!r} is ambiguous: a leading zero can mean octal. Leave it out.")
    if text.lower().lstrip("+-.") in ("nan", "inf", "infinity"):
        raise InputError(f"must be a finite number, not {text!r}")
    if len(text) > 40 or not NUMBER.fullmatch(text):
        raise InputError(f"must be a number, not {text[:40]!r}")
    return Decimal(text)


def positive(value: Any) -> float:
    return positive_number("the value", float(decimal(value)))


def _beyond_the_paper(parameter: Parameter, value: Any) -> float | str:
    number = decimal(value)
    if number and not float(number):
        raise InputError(f"{value} is too small. Write 0 for the paper's model.")
    return parameter.check("the value", float(number))


def effort(value: Any) -> float:
    return positive_number("effort", float(decimal(value)), EFFORT_RANGE)


def count(value: Any, low: int, high: int) -> int:
    """Read a whole number from `low` to `high`."""
    if isinstance(value, str) and GROUPED.fullmatch(value.strip()):
        digits = re.sub(r"\D", "", value)
        raise InputError(f"{value!r} is ambiguous. If {digits} is meant, write that.")
    number = decimal(value)
    if number != number.to_integral_value():
        raise InputError(f"must be a whole number, not {value}")
    if abs(number) > 10**30:
        raise InputError(f"{value} is outside the limits of {low:,} to {high:,}")
    return whole_number("the value", int(number), low, high)


def word(value: Any, known: Collection[str]) -> str:
    """Read one of the `known` words, in any letter case."""
    text = plain(_text(value, "a word"))
    if text not in known:
        raise InputError(f"cannot be {value!r}. {suggestion(text, known)}")
    return text


def reader(parameter: Parameter) -> Callable[[Any], Any]:
    """The function here that reads one value of a model's parameter."""
    if parameter.words:
        return lambda value: word(value, parameter.words)
    return partial(_beyond_the_paper, parameter) if parameter.beyond_the_paper else positive


def plain(text: str) -> str:
    """A key or word in its standard spelling."""
    return re.sub(r"[\s-]+", "_", text.strip().lower())


def several(value: Any) -> list[Any]:
    """A list, or a single value as a list of one."""
    return list(value) if isinstance(value, list | tuple) else [value]


def positives(value: Any, parse: Callable[[Any], float] = positive) -> list[float]:
    """One number or a list of them. A list that looks as if it had decimal commas is refused."""
    numbers = [parse(item) for item in several(value)]
    if isinstance(value, Typed) and all(item.isdigit() for item in value):
        pairs = _joined_pairs(value, value.tight)
        halves = any(fraction.endswith("5") for _, fraction in pairs)
        repeats = len(numbers) % 2 == 0 and len(set(numbers)) < len(numbers) > 2
        if (pairs and (halves or not _in_order(numbers))) or (all(value.tight) and repeats):
            whole, fraction = pairs[0] if pairs else value[:2]
            raise InputError(
                f"'{whole},{fraction}' is ambiguous. Write {whole}.{fraction} for one number, "
                "or a space after every comma for two."
            )
    return numbers


def _joined_pairs(items: list[Any], tight: list[bool]) -> list[tuple[str, str]]:
    """The pairs such as 1,5 in a list whose other commas have spaces. A run of three is no pair."""
    if all(tight) or any(one and other for one, other in pairwise(tight)):
        return []
    return [pair for pair, joined in zip(pairwise(items), tight, strict=True) if joined]


def _in_order(numbers: list[Any]) -> bool:
    return len(set(numbers)) == len(numbers) and sorted(numbers) in (numbers, numbers[::-1])


def _refuse_thousands(items: list[Any], tight: list[bool]) -> None:
    """Refuse a list such as [500, 1,500], whose second comma can only group digits."""
    for pair in _joined_pairs(items, tight):
        if GROUPED.fullmatch(",".join(pair)):
            starts = [int(match[0]) for item in items if (match := re.match(r"\d{1,9}", item))]
            if not _in_order(starts):
                raise InputError(
                    f"{','.join(pair)!r} is ambiguous. If {''.join(pair)} is meant, write that."
                )


def sizes(value: Any) -> tuple[int, ...]:
    """Group sizes in order, each once, from numbers and ranges such as 1-20."""
    found: set[int] = set()
    texts = [_text(item, "a group size") for item in several(value)]
    if isinstance(value, Typed):
        _refuse_thousands(texts, value.tight)
    for item, text in zip(several(value), texts, strict=True):
        commas = re.findall(SEPARATOR, text)
        _refuse_thousands(re.split(SEPARATOR, text), [comma == "," for comma in commas])
        listed = isinstance(item, str) and not GROUPED.fullmatch(text)
        for part in re.split(SEPARATOR, text) if listed else [item]:
            ends = RANGE.fullmatch(str(part))
            first, last = (
                count(end, 1, MAX_GROUP_SIZE) for end in (ends.groups() if ends else [part] * 2)
            )
            if first > last:
                raise InputError(f"the range {part} runs backwards. Write {last}-{first}.")
            found.update(range(first, min(last, first + MAX_SIZES) + 1))
            if len(found) > MAX_SIZES:
                raise InputError(f"more than the limit of {MAX_SIZES:,} group sizes")
    return tuple(sorted(found))


def _text(value: Any, expected: str) -> str:
    if value is None or value is UNSET:
        raise InputError(f"is empty. Give {expected}, or leave the key out.")
    if isinstance(value, dict | list | tuple):
        raise InputError(
            f"must be {expected}, not a {'section' if isinstance(value, dict) else 'list'}"
        )
    return str(value).strip()
