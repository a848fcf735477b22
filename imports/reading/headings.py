"""Which column a heading means, and the unit that it names."""

import calendar
import difflib
import re
import unicodedata
from contextlib import suppress
from enum import IntEnum
from functools import lru_cache

import msgspec

from factors.methods import METHODS
from factors.units import MASS, UNITS, System, read_unit
from imports.reading.columns import COLUMNS, MONTHS, Holds, column_of
from reports.sheet_rows import numbered


class Claim(IntEnum):
    """Of two headings that mean one column, the stronger claim wins."""

    NONE = 0
    LOOSE = 1
    EVERYDAY = 2
    EXACT = 3
    ANSWERED = 4


class Meaning(msgspec.Struct, frozen=True):
    key: str = ""
    claim: Claim = Claim.NONE
    unit: str = ""  # As written.


_EVERYDAY = {
    "facility": "facility name, plant, plant name, site, site name",
    "year": "reporting year, inventory year, calendar year, emission year, emissions year",
    "operation_id": "emission unit id, emissions unit id, eu id, unit id, eu no, equipment id, "
    "emission unit no, emission unit number, operation code, source id",
    "operation": "emission unit, emissions unit, emission unit name, emission unit description, "
    "operation name, unit name, unit description, equipment",
    "source": "source key, source type, source name, emission source",
    "scc": "scc code, source classification code",
    "amount": "throughput, annual throughput, actual throughput, yearly throughput, annual amount, "
    "total throughput, monthly throughput, quantity, qty, tonnage, net, net weight, net wt, "
    "net quantity, net qty, net amount",
    "unit": "units, uom, unit of measure, units of measure, throughput unit, throughput units, "
    "amount unit, amount units, weight unit",
    "commodity": "grain, grain type, crop, commodity name",
    "bushel_weight": "lb/bu, lbs/bu, lb per bushel, lbs per bushel, pounds per bushel, bu weight",
    "date": "ticket date, date time, transaction date, weigh date, delivery date, timestamp",
    "direction": "in/out, in or out, i/o, inbound/outbound, ticket type, transaction type",
    "vehicle": "vehicle type, truck type, transport, transport mode, conveyance, carrier type",
    "ticket": "ticket no, ticket number, ticket id, ticket num, scale ticket",
    "status": "ticket status, void, voided",
    "passes": "transfer points, number of passes, no of passes",
    "capture_efficiency": "capture, capture eff",
    "control_efficiency": "control eff, pm control efficiency, control efficiency pm, control %",
    "control_efficiency_pm10": "pm10 control efficiency, pm10 efficiency, pm10 control",
    "control_efficiency_pm25": "pm25 control efficiency, pm25 efficiency, pm25 control",
    "control_device": "control equipment, control name",
    "control_kind": "control type",
    "capacity": "rated capacity, hourly capacity",
    "note": "notes, comment, comments, remark, remarks",
}
_LOOSE = {
    "facility": "location, elevator, branch",
    "operation_id": "id, eu, code",
    "operation": "process, description, process description, name, pit",
    "amount": "weight, pay weight, pay wt, payload, volume, annual, total, annual total",
    "commodity": "product, material, fuel",
    "month": "period",
    "date": "date in, date out",
    "direction": "type, movement",
    "vehicle": "mode, truck",
    "control_efficiency": "efficiency",
    "control_device": "control, controls",
}
_BRACKETS = re.compile(r"(.*?)[(\[](.*)[)\]][\s*:]*")
_AMOUNT_WORDS = {"", "received", "shipped", "handled", "processed", "throughput", "peryear"}
_NUMBERED = re.compile(r"(control|oil|limit|facilitylimit)([1-9][0-9]?)(.*)")
_OF_CONTROLS = re.compile(r"efficien|captur|controleff")


def squash(text: str) -> str:
    """Letters and digits alone, in one case: “Bushel weight ” is bushel_weight."""
    text = unicodedata.normalize("NFKC", text).casefold().replace("#", "no")
    return "".join(c for c in text.replace("%", "percent") if c.isalnum())


def _spellings() -> dict[str, Meaning]:
    labels = {p.name: p.label.replace(",", "") for m in METHODS.values() for p in m.parameters}
    months = {k: f"{calendar.month_name[n]}, {calendar.month_abbr[n]}" for k, n in MONTHS.items()}
    return {
        squash(spelling): Meaning(key, claim)
        for claim, names in (
            (Claim.LOOSE, _LOOSE),
            (Claim.EVERYDAY, labels),
            (Claim.EVERYDAY, months),
            (Claim.EVERYDAY, {"amount_sep": "sept", **_EVERYDAY}),
            (Claim.EXACT, {key: key for key in COLUMNS}),
        )
        for key, spellings in names.items()
        for spelling in spellings.split(",")
    }


_SPELLINGS = _spellings()


def unit_key(text: str, among: tuple[str, ...] = tuple(UNITS)) -> str:
    """The unit that the text spells at some facility, or blank."""
    for system in System:
        with suppress(ValueError):
            return read_unit(text, system, among)
    return ""


@lru_cache(maxsize=2048)
def read_heading(heading: str) -> Meaning:
    heading = " ".join(unicodedata.normalize("NFKC", heading).split())
    if whole := _lookup(heading):
        return whole
    splits = _splits(heading)
    for name, unit in splits:
        meaning = _lookup(name)
        column = meaning and column_of(meaning.key)
        if meaning and column and (column.holds is Holds.NUMBER or _BRACKETS.fullmatch(heading)):
            return Meaning(meaning.key, meaning.claim, unit)
    words = heading.replace("_", " ").split()
    for cut in (2, 1):  # “Bushels”, “Tons received”
        unit = " ".join(words[:cut])
        spelt_out = len(unit) > 2 or unit.lower() in ("bu", "kg", "lb")
        if spelt_out and unit_key(unit, MASS) and squash("".join(words[cut:])) in _AMOUNT_WORDS:
            return Meaning("amount", Claim.EVERYDAY, unit)
    return Meaning(unit=splits[0][1] if splits else "")


def resembles(heading: str) -> str:
    """The column that an unknown heading may be a slip for, where ignoring it changes figures."""
    brackets = _BRACKETS.fullmatch(heading)
    text = squash(brackets[1] if brackets else heading)
    likely = [s for s, m in _SPELLINGS.items() if m.claim > Claim.LOOSE and len(s) > 4]
    likely.remove("country")  # One letter from county, and of no weight in a figure.
    if close := difflib.get_close_matches(text, likely, 1, 0.86):
        return _SPELLINGS[close[0]].key
    return "control_efficiency" if _OF_CONTROLS.search(text) else ""


def _lookup(name: str) -> Meaning | None:
    text = squash(name)
    if match := _NUMBERED.fullmatch(text):
        first = _SPELLINGS.get(match[1] + match[3])
        if first and first.key.startswith(("control", "oil", "limit", "facility_limit")):
            return Meaning(numbered(first.key, int(match[2])), first.claim)
    return _SPELLINGS.get(text)


def _splits(heading: str) -> list[tuple[str, str]]:
    """The ways to part a heading into a name and a unit."""
    if brackets := _BRACKETS.fullmatch(heading):
        return [(brackets[1], brackets[2].strip().removeprefix("in "))]
    words = heading.replace("%", " %").replace("_", " ").replace(",", " ").split()
    return [
        (" ".join(words[:cut]).removesuffix(" in"), unit)
        for cut in range(1, len(words))
        if (unit := " ".join(words[cut:])) != "in" and (unit_key(unit) or unit in ("ppm", "lb/bu"))
    ]
