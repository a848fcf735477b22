"""Filling a missing factor, when the preparer asks for it."""

from decimal import Decimal
from itertools import pairwise

from factors.activity import Fill
from factors.catalogue import Source, catalogue
from factors.pollutants import FILTERABLE, LABELS, PM, PM10, PM25
from factors.result import Origin, Rate

# Of the next larger size, in grain dust (AP-42 9.9.1.2.1, 2003).
GRAIN_SHARES = {PM10: Decimal("0.25"), PM25: Decimal("0.17")}


def fill_gaps(
    rates: dict[str, Rate], source: Source, fill: Fill, *, grain: bool
) -> dict[str, Rate]:
    """What no fill reaches stays a gap."""
    if fill is Fill.UPPER_BOUND:
        return _upper_bound(rates, source)
    if fill is Fill.ESTIMATE and grain:
        return _estimate(rates)
    return rates


def _estimate(rates: dict[str, Rate]) -> dict[str, Rate]:
    rates = dict(rates)
    for larger, code in pairwise(FILTERABLE):
        if rates[code].value is None and (known := rates[larger].value) is not None:
            note = f"estimated as {GRAIN_SHARES[code]:.0%} of {LABELS[larger]}, by AP-42 9.9.1.2.1"
            rates[code] = Rate(known * GRAIN_SHARES[code], Origin.FILLED, note=note)
    estimate, finer = rates[PM10], rates[PM25].value
    if estimate.origin is Origin.FILLED and finer is not None and finer > (estimate.value or 0):
        note = f"estimated as {LABELS[PM25]}, which is above the usual share of {LABELS[PM]}"
        rates[PM10] = Rate(finer, Origin.FILLED, note=note)
    return rates


def _upper_bound(rates: dict[str, Rate], source: Source) -> dict[str, Rate]:
    rates = dict(rates)
    if source.upper_limit:
        limit = catalogue().get(source.upper_limit, source.edition_key)
        for code in FILTERABLE:
            if rates[code].value is None and (known := limit.rates[code].value) is not None:
                ground = "by footnote n" if code == PM10 else "though footnote n names only PM-10"
                note = f"upper bound: that of {limit.name.lower()}, {ground}"
                rates[code] = Rate(known, Origin.FILLED, note=note)
    for larger, code in pairwise(FILTERABLE):
        if rates[code].value is None and (known := rates[larger].value) is not None:
            rates[code] = Rate(known, Origin.FILLED, note=f"upper bound: all of {LABELS[larger]}")
    return rates
