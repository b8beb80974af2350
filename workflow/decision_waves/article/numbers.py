"""The article's numbers, printed with no digit that their errors do not bear out."""

import functools
import math
from dataclasses import dataclass
from typing import TypeAlias

from decision_waves.statistics.digits import formatted
from decision_waves.statistics.estimates import Z_95

Number: TypeAlias = "Measured | float"


@functools.total_ordering
@dataclass(frozen=True, eq=False)
class Measured:
    """A value and its standard error, which +, −, × and / carry along for independent values.

    It is not a float, so any other operation is refused. Comparisons look at the value alone.
    """

    value: float
    error: float = 0.0
    __array_ufunc__ = None  # or NumPy's numbers would compute with it in their own way

    def __add__(self, other: Number) -> "Measured":
        other = measured(other)
        return Measured(self.value + other.value, math.hypot(self.error, other.error))

    def __mul__(self, other: Number) -> "Measured":
        other = measured(other)
        error = math.hypot(self.error * other.value, other.error * self.value)
        return Measured(self.value * other.value, error)

    def __sub__(self, other: Number) -> "Measured":
        return self + other * -1

    def __truediv__(self, other: Number) -> "Measured":
        other = measured(other)
        return self * Measured(1 / other.value, other.error / other.value**2)

    def __eq__(self, other: object) -> bool:
        return self.value == getattr(other, "value", other)

    def __lt__(self, other: Number) -> bool:
        return bool(self.value < measured(other).value)

    def exceeds(self, other: Number) -> bool:
        """Whether this is above another number, beyond the 95% margin of the difference."""
        lead = self - other
        return lead.value > Z_95 * lead.error


def measured(number: Number) -> Measured:
    """A number with its error. A plain one is exact."""
    return number if isinstance(number, Measured) else Measured(number)


def percent(share: Number, digits: int = 1) -> str:
    """A share as a percentage: 0.731 as 73.1%."""
    share = measured(share)
    return formatted(share.value, share.error, digits, percent=True)


def points(difference: Number, digits: int = 1) -> str:
    """A difference of two shares, in percentage points."""
    return percent(difference, digits).removesuffix("%")


def about(number: Number) -> str:
    """A number to two significant digits at most: 941 as 940, and 0.0597 as 0.060."""
    number = measured(number)
    rounded = float(f"{number.value:.2g}")
    places = 1 - math.floor(math.log10(abs(rounded) or 1))
    return formatted(number.value if places > 0 else rounded, number.error, max(places, 0))


def with_margin(number: Measured) -> str:
    """A number with its 95% margin to one digit, as in 4.8 ± 0.2."""
    places = max(0, -math.floor(math.log10(float(f"{2 * number.error:.1g}"))))
    return f"{number.value:.{places}f} ± {2 * number.error:.{places}f}"


def up(number: float, digits: int) -> float:
    """A bound rounded up, so that it is still true as printed."""
    return math.ceil(number * 10**digits) / 10**digits


FILTERS = (percent, points, about, with_margin)
