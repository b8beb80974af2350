"""The article's numbers, printed with no digit that their errors do not bear out."""

import math

from decision_waves.statistics.digits import formatted


class Measured(float):
    """A value that carries its standard error through differences and ratios."""

    error: float

    def __new__(cls, value: float, error: float) -> "Measured":
        made = super().__new__(cls, value)
        made.error = 0.0 if math.isnan(error) else error
        return made

    def __sub__(self, other: float) -> "Measured":
        return Measured(float(self) - float(other), math.hypot(self.error, error_of(other)))

    def __truediv__(self, other: float) -> "Measured":
        ratio = float(self) / float(other)
        return Measured(ratio, math.hypot(self.error, ratio * error_of(other)) / abs(other))


def error_of(number: float) -> float:
    """A plain number is exact."""
    return getattr(number, "error", 0.0)


def percent(share: float, digits: int = 1) -> str:
    """0.731 as 73.1%."""
    return formatted(share, error_of(share), digits, percent=True)


def points(difference: float, digits: int = 1) -> str:
    """A difference of two shares, in percentage points."""
    return percent(difference, digits).removesuffix("%")


def count(number: float) -> str:
    """10000.0 as 10,000."""
    return f"{number:,.0f}"


def about(number: float) -> str:
    """To two significant digits at most: 941 as 940, and 0.0597 as 0.060."""
    rounded = float(f"{number:.2g}")
    places = 1 - math.floor(math.log10(abs(rounded) or 1))
    return formatted(number if places > 0 else rounded, error_of(number), max(places, 0))


def with_margin(number: Measured) -> str:
    """With its 95% margin to one digit, as in 4.8 ± 0.2."""
    places = max(0, -math.floor(math.log10(float(f"{2 * number.error:.1g}"))))
    return f"{number:.{places}f} ± {2 * number.error:.{places}f}"


def power_of_ten(number: float) -> str:
    """1.7e55 as 10⁵⁵."""
    exponent = str(round(math.log10(number)))
    return "10" + exponent.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def up(number: float, digits: int) -> float:
    """Rounded up, so that a bound is still true as printed."""
    return math.ceil(number * 10**digits) / 10**digits


FILTERS = (percent, points, count, about, with_margin, power_of_ten, up)
