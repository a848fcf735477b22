"""Numbers and users' words, as both formats can carry them."""

import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

from factors.numbers import plain, significant

HUNDREDTH = Decimal("0.01")
# XML forbids most of these, and the rest would end a line of FF10.
_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    return " ".join(_UNWRITABLE.sub(" ", text).split())


def percent(value: Decimal) -> str:
    """Ten figures, so that two filters in series do not round to 100."""
    return f"{significant(value, 10):f}"


def rounded(value: Decimal, places: int) -> str:
    return f"{value.quantize(Decimal(10) ** -places, ROUND_HALF_UP).normalize() + 0:f}"


def fitted(value: Decimal, width: int) -> str:
    """Rounded to `width` characters, where a reader would otherwise cut it off."""
    texts = (rounded(value, places) for places in range(6, -1, -1))
    text = next((text for text in texts if len(text) <= width), "0")
    return plain(value) if value and not Decimal(text) else text


def percentages(parts: Sequence[Decimal]) -> list[Decimal]:
    """Shares in hundredths that total exactly 100. A part above zero stays above zero."""
    whole = sum(parts)
    shares = [
        max(HUNDREDTH, (part * 100 / whole).quantize(HUNDREDTH, ROUND_HALF_UP)) if part else part
        for part in parts
    ]
    shares[shares.index(max(shares))] += 100 - sum(shares)
    return shares
