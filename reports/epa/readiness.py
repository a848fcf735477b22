"""What an export still needs, and what it leaves out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum

import msgspec

from factors.pollutants import LABELS
from inventory.inputs import Outlet, Site
from inventory.report import Report
from inventory.states import US_COUNTRIES, postal_code_of, state_of_county
from reports.epa.plant import exported, units_of
from reports.epa.text import one_line

FF10_ID_LENGTH = 15
_STONE_SCCS = {"road": "30502011", "pile": "30502007"}
_RETIRED_SCCS = {"30200778": 2005}  # Those of the catalogue, with the last year that EIS took them.


class Format(StrEnum):
    CERS = "cers"
    FF10 = "ff10"

    @property
    def label(self) -> str:
        return self.name


class Need(msgspec.Struct, frozen=True):
    """Something to fill in: a field of the facility, or of one operation."""

    field: str
    message: str
    operation: str = ""
    facility: str = ""
    facility_id: str = ""


class NotReady(Exception):
    def __init__(self, needs: Sequence[Need]) -> None:
        super().__init__(" ".join(need.message for need in needs))
        self.needs = list(needs)


class Gap(msgspec.Struct, frozen=True):
    operation: str
    name: str
    message: str


class Survey(msgspec.Struct, frozen=True):
    """An agency's year in one format. Facilities are known by their ids."""

    ready: set[str]
    lacking: dict[str, list[Need]]
    with_gaps: dict[str, str]  # Their names.

    @property
    def needs(self) -> list[Need]:
        return [need for needs in self.lacking.values() for need in needs]

    @property
    def left_out(self) -> list[str]:
        return [
            f"{needs[0].facility}: {' '.join(need.message for need in needs)}"
            for needs in self.lacking.values()
        ]


def needs_of(report: Report, format: Format) -> list[Need]:
    site = report.inputs.site
    if site.country and site.country not in US_COUNTRIES:
        found = [Need("country", "EPA’s formats are for facilities in the United States only.")]
    else:
        found = [*_site_needs(site, format), *_operation_needs(report, format)]
    return [msgspec.structs.replace(n, facility=site.name, facility_id=site.id) for n in found]


def require_ready(report: Report, format: Format) -> None:
    if needs := needs_of(report, format):
        raise NotReady(needs)


def gaps_of(report: Report) -> list[Gap]:
    """What has no figure, and is therefore in neither format."""
    gaps = []
    for activity, line in zip(report.inputs.activities, report.result.lines, strict=True):
        if activity.idle or line.amount.value is None:
            continue
        known = exported(line)
        messages = []
        if lacking := [LABELS[code] for code in line.emissions if code not in known]:
            messages.append(f"No data for {', '.join(lacking)}.")
        if known and not line.amount.complete:
            messages.append("Part of its amount is unknown, so only the known part is given.")
        if messages:
            gaps.append(Gap(line.operation, line.name, " ".join(messages)))
    return gaps


def cautions_of(report: Report) -> list[str]:
    """What does not stop an export, though EIS may query it."""
    units = [unit for unit in units_of(report) if not unit.activity.idle]
    cautions = []
    if vague := [unit.line.name for unit in units if unit.stack and not _described(unit.stack)]:
        cautions.append(
            "Your agency may ask for a stack’s height, diameter, temperature and flow. "
            f"These lack some or all of them: {', '.join(vague)}."
        )
    for unit in units:
        if (last := _RETIRED_SCCS.get(unit.line.scc)) and last < (report.inputs.year or 0):
            cautions.append(
                f"{unit.line.name}: EPA retired SCC {unit.line.scc} after {last}. "
                "Ask your agency which to use, and enter it on the operation."
            )
    return cautions


def survey(reports: Iterable[Report], formats: Iterable[Format]) -> dict[Format, Survey]:
    """One pass over a year, which keeps names and needs but no report."""
    with_gaps: dict[str, str] = {}
    surveys = {format: Survey(set(), {}, with_gaps) for format in formats}
    holders = defaultdict(list)
    for report in reports:
        site = report.inputs.site
        if identifier := one_line(site.agency_identifier).upper():
            holders[identifier].append((site.id, site.name))
        if gaps_of(report):
            with_gaps[site.id] = site.name
        for format, found in surveys.items():
            if needs := needs_of(report, format):
                found.lacking[site.id] = needs
            else:
                found.ready.add(site.id)
    # Both readers would merge facilities that share an ID, and say nothing.
    for identifier, sites in holders.items():
        message = f"{len(sites)} facilities have the ID {identifier}. Each needs its own."
        for site_id, name in sites if len(sites) > 1 else ():
            for found in surveys.values():
                found.ready.discard(site_id)
                need = Need("agency_identifier", message, "", name, site_id)
                found.lacking.setdefault(site_id, []).append(need)
    return surveys


def _described(stack: Outlet) -> bool:
    return None not in (stack.height, stack.diameter, stack.temperature, stack.flow)


def _site_needs(site: Site, format: Format) -> Iterator[Need]:
    if fault := _id_fault(site.agency_identifier, "the facility’s ID at the agency", format):
        yield Need("agency_identifier", fault)
    state, county_state = postal_code_of(site.state), state_of_county(site.county_fips)
    if not site.county_fips:
        yield Need("county_fips", "Give the county’s FIPS code.")
    elif not county_state or (state and state != county_state):
        message = f"The county FIPS code {site.county_fips} is not in {state or 'any state'}."
        yield Need("county_fips", f"{message} Correct the code or the state.")
    if site.latitude is None or site.longitude is None:
        yield Need("latitude", "Give the facility’s latitude and longitude.")
    if format is Format.FF10:
        return
    for field, label in (
        ("name", "facility’s name"),
        ("street", "street address"),
        ("city", "city or town"),
        ("postal_code", "ZIP code"),
        ("naics", "NAICS code"),
        ("program_system_code", "program system code, which is your agency’s code in EIS"),
    ):
        if not one_line(getattr(site, field)):
            yield Need(field, f"Give the {label}.")
    if not state:
        yield Need("state", "Give the state, by its name or its two-letter postal code.")


def _operation_needs(report: Report, format: Format) -> Iterator[Need]:
    inputs = report.inputs
    if inputs.year is None:
        yield Need("year", "Give the year.")
    if not inputs.activities:
        yield Need("operations", "Add the year’s operations.")
    pairs = list(zip(inputs.activities, report.result.lines, strict=True))
    for activity, line in pairs:
        faults = [(fault.field, fault.message) for fault in line.faults]
        if not faults and line.amount.value is None:
            faults.append(("amount", "Enter its amount, or mark that it did not operate."))
        if not line.scc and not activity.idle and exported(line):
            faults.append(("scc", _scc_message(line.source, inputs.site)))
        if fault := _id_fault(line.code, "its ID", format):
            faults.append(("code", fault))
        yield from (Need(field, f"{line.name}: {text}", line.operation) for field, text in faults)
    running = [line for activity, line in pairs if not activity.idle]
    entered = all(line.amount.value is not None for line in running)
    if running and entered and not any(map(exported, running)):
        yield Need("operations", "No operation has a figure. Fill the gaps, or use own factors.")
    routes = inputs.routing.values()
    for code in sorted({p.code for r in routes for p in (r.stack, r.fugitive_point) if p}):
        if fault := _id_fault(code, f"the ID of release point {code}", format):
            yield Need("release_points", fault)


def _scc_message(source: str, site: Site) -> str:
    usual = _STONE_SCCS.get(source.partition(".")[0]) if site.kind == "quarry" else None
    hint = f"At a stone plant it is usually {usual}." if usual else "Your agency has it on file."
    return f"Give its source classification code (SCC). {hint}"


def _id_fault(text: str, label: str, format: Format) -> str:
    """An ID is never cut or cleaned, as it might then be another's."""
    if not one_line(text):
        return f"Give {label}."
    if one_line(text) != text:
        return f"Take the doubled spaces or invisible characters out of {label}."
    if format is Format.FF10:
        if len(text) > FF10_ID_LENGTH:
            return f"Shorten {label} to {FF10_ID_LENGTH} characters, the most that FF10 takes."
        if not text.isascii() or {'"', "!"} & set(text) or text[0] in "=+-@":
            return (
                f'Change {label}: in FF10 it cannot hold accents, " or !, '
                "nor begin with =, +, - or @."
            )
    return ""
