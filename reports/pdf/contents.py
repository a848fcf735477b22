"""Picks and groups what the PDF's sections show. Every figure is the calculator's."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import msgspec
from django_countries import countries

from factors import controls
from factors.activity import Activity, Device
from factors.numbers import readable
from factors.pollutants import CONDENSABLE, FILTERABLE, GASES, PRIMARY
from factors.result import Figure, Line, Origin
from factors.stages import STAGES
from factors.summary import LineSummary, Total, summarize
from factors.units import UNITS
from inventory.findings import Severity
from inventory.inputs import Site
from inventory.report import Report
from reports.gaps import gap_notes
from reports.marks import key_to
from reports.pdf.sections import sections
from reports.text import shorten


class Operation(msgspec.Struct, frozen=True):
    number: int
    activity: Activity
    line: Line
    last_year: LineSummary | None


class Control(msgspec.Struct, frozen=True):
    name: str
    kind: str
    device: Device
    efficiencies: list[Decimal]
    serves: list[str]


def contents(report: Report) -> dict[str, Any]:
    site, totals = report.inputs.site, report.result.totals
    operations = _operations(report)
    others = [code for code in (CONDENSABLE, *GASES) if code in totals]
    year = report.inputs.year
    context = {
        "report": report,
        "site": site,
        "year": year,
        "units": report.result.units,
        "totals": totals,
        "sizes": FILTERABLE,
        "origins": list(Origin),
        "running_name": shorten(site.name, 66),
        "key": "     ".join(key_to(list(_figures(report)))),
        "address": _address(site),
        "facts": _facts(site),
        "parts": ("uncontrolled", "fugitive", "stack", "tons"),
        **_outlook(report),
        "operations": operations,
        "others": others,
        "with_others": [o for o in operations if o.line.emissions.keys() & others],
        "controls": _controls(operations),
        "controlled": [o for o in operations if o.activity.devices],
        "with_gaps": _gaps(operations),
        "compared": [o for o in operations if o.line.comparison],
        "incomplete": [c for c, total in totals.items() if not total.complete and c not in PRIMARY],
        "findings": sorted(report.findings, key=lambda f: list(Severity).index(f.severity)),
        "years": [*report.past, summarize(year, report.result)] if year and report.past else [],
        "retired": _retired(report),
        "citations": list(dict.fromkeys(o.line.citation for o in operations if o.line.citation)),
    }
    shown = sections(context)
    numbered = [(number, *section) for number, section in enumerate(shown, 1)]
    half = (len(shown) + 1) // 2
    return context | {
        "sections": shown,
        "contents": (numbered[:half], numbered[half:]),
        "charted": min(10, 12 - half),  # So that page one has room for the contents.
    }


def _operations(report: Report) -> list[Operation]:
    """In the order that the material moves."""
    before = {line.operation: line for line in report.last_year.lines} if report.last_year else {}
    stages = list(STAGES)
    pairs = sorted(
        zip(report.inputs.activities, report.result.lines, strict=True),
        key=lambda pair: stages.index(pair[1].stage),
    )
    return [
        Operation(number, activity, line, before.get(line.operation))
        for number, (activity, line) in enumerate(pairs, 1)
    ]


def _gaps(operations: list[Operation]) -> list[tuple[str, list[str]]]:
    """Operations that lack the same share a row."""
    names: dict[str, list[str]] = {}
    for operation in operations:
        if gap := " ".join(gap_notes(operation.line)):
            names.setdefault(gap, []).append(operation.line.name)
    return list(names.items())


def _retired(report: Report) -> list[LineSummary]:
    current = {line.operation for line in report.result.lines}
    before = report.last_year.lines if report.last_year else ()
    return [line for line in before if line.operation not in current]


def _controls(operations: list[Operation]) -> list[Control]:
    """A device that operations share is listed once."""
    served: dict[Device, list[str]] = {}
    for operation in operations:
        for device in operation.activity.devices:
            served.setdefault(device, []).append(operation.line.name)
    return [
        Control(
            controls.device_name(device),
            controls.DEVICE_KINDS[device.kind],
            device,
            [controls.efficiency(device, code) for code in FILTERABLE],
            names,
        )
        for device, names in served.items()
    ]


def _address(site: Site) -> str:
    region = f"{site.state} {site.postal_code}".strip()
    return ", ".join(filter(None, (site.street, site.city, region, countries.name(site.country))))


def _facts(site: Site) -> list[list[tuple[str, str]]]:
    """Those that are known, in rows of four."""
    place = storage = ""
    if site.latitude is not None and site.longitude is not None:
        place = f"{site.latitude.normalize():f}, {site.longitude.normalize():f}"
    if site.storage_capacity is not None:
        storage = f"{readable(site.storage_capacity)} {UNITS[site.storage_unit].label}"
    facts = {
        "Organization": site.organization,
        "Agency": site.agency,
        "Agency’s ID": site.agency_identifier,
        "Contact": "\n".join(filter(None, (site.contact_name, site.contact_email))),
        "Kind": "\n".join(filter(None, (site.kind_name, site.naics and f"NAICS {site.naics}"))),
        "Storage": storage,
        "County": "\n".join(
            filter(None, (site.county, site.county_fips and f"FIPS {site.county_fips}"))
        ),
        "Latitude, longitude": place,
    }
    known = [fact for fact in facts.items() if fact[1]]
    return [known[start : start + 4] for start in range(0, len(known), 4)]


def _outlook(report: Report) -> dict[str, Any]:
    if (outlook := report.outlook) is None:
        return {}
    actual = {line.operation: set(line.working) for line in report.result.lines}
    return {
        "outlook": outlook,
        "potential": outlook.potential,
        # Sources and factors are in the operation's own working already.
        "potential_working": [
            (line, [step for step in line.working if step not in actual[line.operation]])
            for line in outlook.potential.lines
        ],
    }


def _figures(report: Report) -> Iterator[Figure | Total]:
    yield from report.result.totals.values()
    for line in report.result.lines:
        yield from line.emissions.values()
        if line.comparison:
            yield from line.comparison.emissions.values()
    for year in report.past:
        yield from year.totals.values()
    if report.outlook:
        yield from report.outlook.potential.totals.values()
        yield from report.outlook.potential.hourly.values()
        yield from (Total(w.used, w.complete) for u in report.outlook.limits for w in u.windows)
