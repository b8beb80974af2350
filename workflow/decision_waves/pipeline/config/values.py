"""Numbers, words and lists of sizes as people type them. What is ambiguous is refused."""

import re
from collections.abc import Collection
from decimal import Decimal
from typing import Any

from decision_waves.engines.request import MAX_GROUP_SIZE
from decision_waves.errors import InputError, suggestion
from decision_waves.validation import EFFORT_RANGE, positive_number, whole_number

MAX_SIZES = 1000
NUMBER = re.compile(r"[+-]?(\d+(_\d+)*\.?\d*|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
GROUPED = re.compile(r"[1-9]\d{0,2}([.,]\d{3})+", re.ASCII)
RANGE = re.compile(r"(.*[^\seE])\s*(?:-|–|\.\.)\s*(.+)")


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
    """A number above zero."""
    return positive_number("the value", float(decimal(value)))


def effort(value: Any) -> float:
    """The effort behind expected values."""
    return positive_number("effort", float(decimal(value)), EFFORT_RANGE)


def count(value: Any, low: int, high: int) -> int:
    """A whole number from `low` to `high`."""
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
    """One of the `known` words, in any letter case."""
    text = plain(_text(value, "a word"))
    if text not in known:
        raise InputError(f"cannot be {value!r}. {suggestion(text, known)}")
    return text


def plain(text: str) -> str:
    """A key or word in its standard spelling."""
    return re.sub(r"[\s-]+", "_", text.strip().lower())


def several(value: Any) -> list[Any]:
    """A list, or a single value as a list of one."""
    return list(value) if isinstance(value, list | tuple) else [value]


def sizes(value: Any) -> tuple[int, ...]:
    """Group sizes in order, each once, from numbers and ranges such as 1-20."""
    found: set[int] = set()
    for item in several(value):
        text = _text(item, "a group size")
        listed = isinstance(item, str) and not GROUPED.fullmatch(text)
        for part in re.split(r"\s*[,;]\s*", text) if listed else [item]:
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
    if value is None:
        raise InputError(f"is empty. Give {expected}, or leave the key out.")
    if isinstance(value, dict | list | tuple):
        raise InputError(
            f"must be {expected}, not a {'section' if isinstance(value, dict) else 'list'}"
        )
    return str(value).strip()
