"""Numbers as people type them and as they are shown."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

ZERO = Decimal(0)
LARGEST = Decimal(10) ** 12
SMALLEST = Decimal(10) ** -12
MACHINE_DIGITS = 6

_GROUPED = r"[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ \u00a0\u202f]\d{3})+)"
NUMBER = re.compile(
    rf"[-+]?(?:(?:{_GROUPED}|\d+)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d{{1,3}})?", re.ASCII
)
_DECIMAL_COMMA = re.compile(r"[\d. ]+,\d+")
_SEPARATORS = str.maketrans("", "", ", \u00a0\u202f")
_ROUNDING = {digits: Context(digits, ROUND_HALF_UP) for digits in range(1, 14)}


def read_number(text: str) -> Decimal:
    """A number with a decimal point, and commas or spaces only between thousands."""
    text = text.strip()
    if not NUMBER.fullmatch(text) or len(text) > 32:
        if _DECIMAL_COMMA.fullmatch(text):
            raise ValueError(
                f"“{text}” is unclear. Use a point for decimals, and commas only between thousands."
            )
        raise ValueError(f"“{text[:40]}” is not a number.")
    return within_reason(Decimal(text.translate(_SEPARATORS)))


def within_reason(value: Decimal) -> Decimal:
    if not value.is_finite():
        raise ValueError("This is not a number.")
    if SMALLEST <= value <= LARGEST:
        return value
    if not value:
        return Decimal(0)
    if value.copy_abs() > LARGEST:
        raise ValueError("This number is too large: the limit is 1,000,000,000,000.")
    if value.copy_abs() < SMALLEST:
        raise ValueError("This number is too small: the limit is 0.000000000001.")
    return value


def significant(value: Decimal, digits: int = MACHINE_DIGITS) -> Decimal:
    """Round half up to significant figures."""
    # A trip through tons and back leaves 0.4999...9 where the exact value is a tie.
    return _ROUNDING[digits].normalize(_ROUNDING[13].plus(value))


def plain(value: Decimal) -> str:
    """Machine output as text: six significant figures and never an exponent."""
    return f"{significant(value):f}"


def readable(value: Decimal, digits: int = MACHINE_DIGITS) -> str:
    """For the eye: `digits` significant figures, but every digit before the point."""
    if (before_point := value.adjusted() + 1) > digits:
        digits = min(13, before_point)
    return f"{significant(value, digits):,f}"


def as_typed(value: Decimal) -> str:
    return f"{value:,f}"
