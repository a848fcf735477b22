"""12.500 is twelve and a half in some countries, and twelve and a half thousand in others."""

import re

DECIMAL_POINT_COUNTRIES = ("US", "CA", "MX", "GB", "IE", "AU", "NZ", "IN")
_EITHER_WAY = re.compile(r"([1-9]\d{0,2})([.,])(\d{3})(?![\d.,eE])")


def refuse_ambiguous(text: str, country: str) -> None:
    """`text` is a number as typed, perhaps with a unit after it."""
    if found := _ambiguous(text, country):
        whole, _, rest = found.groups()
        raise ValueError(
            f"“{found[0]}” can be read two ways. Type {whole} {rest} or {whole}.{rest}0."
        )


def unambiguous(text: str, country: str) -> str:
    """A stored number, spelt so that its form takes it back."""
    if not (found := _ambiguous(text, country)):
        return text
    whole, mark, rest = found.groups()
    return (f"{whole} {rest}" if mark == "," else f"{whole}.{rest}0") + text[found.end() :]


def _ambiguous(text: str, country: str) -> re.Match[str] | None:
    return None if country in DECIMAL_POINT_COUNTRIES else _EITHER_WAY.match(text)
