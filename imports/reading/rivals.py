"""Choosing among columns that all claim one meaning, and doubting a choice of amounts.

A scale's or a sales export gives a load as gross, tare, net, bushels and money, side by side.
"""

import re
from collections.abc import Sequence

from factors.units import AMOUNT_UNITS, MASS
from imports.reading.headings import Claim, squash, unit_key
from imports.reading.table import Strip

Rival = tuple[Claim, Strip]
_PRICE = re.compile(r"price|cost|\$|€|£|\b(usd|cad|eur)\b", re.IGNORECASE)
_MONEY = re.compile(r"amount|total", re.IGNORECASE)
_TARE = re.compile(r"\btare", re.IGNORECASE)


def strongest(key: str, rivals: list[Rival], tickets: bool, strips: Sequence[Strip]) -> list[Strip]:
    """One, or several that tie."""

    def strength(claim: Claim, strip: Strip) -> tuple[int, ...]:
        if key != "amount":
            return _is_filled(strip), claim
        first = _is_filled(strip), claim is Claim.ANSWERED, not _may_be_money(strip, strips)
        if not tickets:
            return *first, claim
        # What the scale weighed is best: bushels may have been shrunk for moisture.
        net, unit = _is_net(strip), unit_key(strip.unit)
        return *first, net or unit in MASS, unit != "bu", net, unit in MASS, claim

    best = max(strength(*rival) for rival in rivals)
    chosen = [strip for claim, strip in rivals if strength(claim, strip) == best]
    return chosen if best[0] and key != "note" else chosen[:1]


def doubt_of_amounts(
    chosen: Strip, rivals: list[Rival], strips: Sequence[Strip], *, unit_column: bool
) -> str:
    """Why the chosen column may not hold the throughput. Blank if nothing speaks against it."""
    if any(claim is Claim.ANSWERED for claim, _ in rivals):
        return ""
    if _may_be_money(chosen, strips):
        return "Beside a price, this may be money. Say whether it holds the amounts."
    unit = unit_key(chosen.unit, AMOUNT_UNITS)
    if unit != "bu" and not _is_net(chosen) and any(_TARE.search(s.heading) for s in strips):
        return "Beside a tare, this may be the gross weight. Say which column is the net."
    for claim, other in rivals if not unit else ():
        if other is chosen or claim < Claim.EVERYDAY or not _is_filled(other):
            continue
        # A column of units may speak of either. Without one, the user is asked for the unit.
        money = _may_be_money(other, strips)
        if not money and other.cells != chosen.cells and (unit_column or not other.unit):
            return (
                f"“{other.heading}” in column {other.letter} may hold the amounts instead. "
                "Say which does, and check that the unit is that column’s."
            )
    return ""


def _is_filled(strip: Strip) -> bool:
    return strip.cells.count("") < len(strip.cells)


def _is_net(strip: Strip) -> bool:
    return "net" in squash(strip.heading) or squash(strip.heading).startswith("pay")


def _may_be_money(strip: Strip, strips: Sequence[Strip]) -> bool:
    if unit_key(strip.unit, AMOUNT_UNITS) or not _MONEY.search(strip.heading):
        return False
    return any(_PRICE.search(other.heading) for other in strips)
