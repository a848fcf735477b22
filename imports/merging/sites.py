"""A facility that is known only from a file."""

from collections import Counter

from msgspec.structs import replace

from factors.catalogue import catalogue
from factors.units import System, read_unit
from imports.reading.headings import unit_key
from imports.remarks import Remarks
from imports.statements import StatedAmount, StatedFacility
from inventory.inputs import Site
from inventory.kinds import KINDS

_STORAGE_UNITS = ("bu", "m3", "tonne", "ton")
_FIELDS = {"facility_kind": "kind", "country": "country", "storage_capacity": "storage_capacity"}


def stated_site(stated: StatedFacility, site: Site, remarks: Remarks) -> Site:
    """`site` with what the file says of the facility."""
    given = {key: s for key, s in stated.settings.items() if s.value is not None}
    site = replace(
        site, **{field: given[key].value for key, field in _FIELDS.items() if key in given}
    )
    if "facility_units" in given:
        site = replace(site, units=System(given["facility_units"].value))
    if capacity := given.get("storage_capacity"):
        unit = given.get("storage_unit")
        try:
            if capacity.value < 0 or not unit:
                raise ValueError("Give a storage capacity that is not negative, and its unit.")
            site = replace(site, storage_unit=read_unit(unit.value, site.units, _STORAGE_UNITS))
        except ValueError as problem:
            remarks.fault(capacity.row, "storage_unit", problem)
    return site


def likely_units(stated: StatedFacility) -> System:
    """Metric only if every weight is."""
    units = {unit_key(text) for text in {amount.unit for amount in _amounts(stated)}}
    metric = units & {"tonne", "kg"} and not units & {"ton", "lb", "cwt", "bu"}
    return System.METRIC if metric else System.US


def likely_kind(stated: StatedFacility) -> str:
    """The kind whose industry has the most of its sources."""
    keys = {o.source for year in stated.years.values() for o in year.operations.values()} - {""}
    industries = Counter(catalogue().editions_of(key)[0].industry for key in sorted(keys))
    # A mill borrows an elevator's sources; an elevator never borrows a mill's.
    for industry, _ in industries.most_common():
        kinds = [key for key, kind in KINDS.items() if kind.industry == industry]
        if len(kinds) == 1:
            return kinds[0]
    if any(key.endswith("shipping-ship") or ".export-" in key for key in keys):
        return "export-elevator"
    if any("barge" in key or "receiving-railcar" in key or ".terminal-" in key for key in keys):
        return "terminal-elevator"
    return "country-elevator"


def _amounts(stated: StatedFacility) -> list[StatedAmount]:
    return [
        amount
        for year in stated.years.values()
        for amounts in (
            *(operation.amounts for operation in year.operations.values()),
            *(tickets.sums.values() for tickets in year.tickets.values()),
        )
        for amount in amounts
    ]
