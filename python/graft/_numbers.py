"""Exact numbers to and from the extension, which takes and gives them as text like "-3/4".

They go by way of `Decimal`, since `int` refuses to read or write more than 4,300 digits.
"""

import numbers
from decimal import Decimal
from fractions import Fraction

Number = int | Fraction | str


def rational_text(number: Number) -> str:
    """An exact number as the extension takes it."""
    if isinstance(number, str):
        return number
    if isinstance(number, bool) or not isinstance(number, numbers.Rational):
        raise TypeError(f"expected an int, a Fraction or text like '0.1', not {type(number).__name__}")
    numerator = str(Decimal(int(number.numerator)))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(int(number.denominator))}"


def fraction_from(text: str) -> Fraction:
    """A number as the extension gives it."""
    return Fraction(*(int(Decimal(part)) for part in text.split("/")))


def number_from(text: str, is_integer: bool) -> int | Fraction:
    """The same, but an int where it is the value of an integer."""
    return int(Decimal(text)) if is_integer and "/" not in text else fraction_from(text)
