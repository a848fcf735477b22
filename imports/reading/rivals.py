"""Choosing among columns that all claim one meaning, and doubting a choice of amounts.

A scale's or a sales export gives a load as gross, tare, net, bushels and money, side by side.
"""

import re
from collections.abc import Sequence
from decimal import Decimal

from factors.units import AMOUNT_UNITS, MASS, convert
from imports.reading.cells import rough_number
from imports.reading.headings import Claim, read_heading, squash, unit_key
from imports.reading.table import Strip

Rival = tuple[Claim, Strip]
_PRICE = re.compile(r"price|unit cost|[$€£] ?(/|per)", re.IGNORECASE)
_MONEY = re.compile(r"amount|total", re.IGNORECASE)
_TARE = re.compile(r"\b(tare|empty|light)", re.IGNORECASE)
_COMPARED_ROWS = 200


def strongest(key: str, rivals: list[Rival], tickets: bool, strips: Sequence[Strip]) -> list[Strip]:
    """One, or several that tie."""

    def strength(claim: Claim, strip: Strip) -> tuple[int, ...]:
        if key != "amount":
            return strip.is_filled, claim
        first = strip.is_filled, claim is Claim.ANSWERED, not _may_be_money(strip, strips)
        if not tickets:
            return *first, claim
        # What the scale weighed is best: bushels may have been shrunk for moisture.
        net, unit = _is_net(strip), unit_key(strip.unit)
        return *first, net or unit in MASS, unit != "bu", net, unit in MASS, claim

    best = max(strength(*rival) for rival in rivals)
    first, *tied = (strip for claim, strip in rivals if strength(claim, strip) == best)
    if not best[0] or key == "note":
        return [first]
    return [first, *(s for s in tied if not (key == "amount" and _same_weights(first, s)))]


def doubts_of_amounts(
    chosen: Strip, rivals: list[Rival], strips: Sequence[Strip], *, unit_column: bool
) -> dict[str, str]:
    """What speaks against reading the chosen column as the throughput, by a column's letter."""
    others = [(claim, s) for claim, s in rivals if s is not chosen and s.is_filled]
    if any(claim is Claim.ANSWERED for claim, _ in rivals):
        # The answer may be remembered from a file that had no net column.
        nets = () if _is_net(chosen) else (s for _, s in others if _is_net(s))
        doubt = f"“{chosen.heading}” is set as the amount, yet this is a net. Say which to ignore."
        return {strip.letter: doubt for strip in nets}
    if _may_be_money(chosen, strips):
        return {chosen.letter: "Beside a price, this may be money. Say whether it is the amount."}
    unit = unit_key(chosen.unit, AMOUNT_UNITS)
    if unit != "bu" and _may_be_gross(chosen, strips):
        return {chosen.letter: "Beside a tare, this may be the gross weight. Say which is the net."}
    for claim, other in () if unit else others:
        # A column of units may speak of either. Without one, the user is asked for the unit.
        rival = claim >= Claim.EVERYDAY and (unit_column or not other.unit)
        if rival and other.cells != chosen.cells and not _may_be_money(other, strips):
            return {
                chosen.letter: f"“{other.heading}” in column {other.letter} may hold the amounts "
                "instead. Say which does, and check that the unit is that column’s."
            }
    return {}


def _is_net(strip: Strip) -> bool:
    return "net" in squash(strip.heading)


def _may_be_gross(strip: Strip, strips: Sequence[Strip]) -> bool:
    if _is_net(strip) or any("gross" in squash(other.heading) for other in strips):
        return False
    # A road's empty_weight is a column of ours, and no tare.
    return any(_TARE.search(s.heading) and not read_heading(s.heading).key for s in strips)


def _may_be_money(strip: Strip, strips: Sequence[Strip]) -> bool:
    if unit_key(strip.unit, AMOUNT_UNITS) or not _MONEY.search(strip.heading):
        return False
    return any(_PRICE.search(other.heading) for other in strips)


def _same_weights(first: Strip, second: Strip) -> bool:
    """Whether two columns give the same loads in two units, as far as rounding allows."""
    weights = tuple(unit for unit in MASS if unit != "bu")
    one, other = unit_key(first.unit, weights), unit_key(second.unit, weights)
    if not (one and other):
        return False
    ratio = float(convert(Decimal(1), one, other))
    pairs = zip(first.cells[:_COMPARED_ROWS], second.cells, strict=False)
    return all(
        a == b == "" or abs(rough_number(a) * ratio - rough_number(b)) <= abs(rough_number(b)) / 200
        for a, b in pairs
    )
