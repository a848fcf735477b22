"""A facility in CERS's FacilityInventory file: what is there, and where its dust goes."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from factors.controls import device_name, efficiency
from factors.pollutants import FILTERABLE, LABELS, PM10
from inventory.eis_codes import FUGITIVE
from inventory.inputs import Outlet, Site
from inventory.report import Report
from inventory.states import postal_code_of
from reports.epa.codes import WGS_84
from reports.epa.elements import Element, element, facility_identification, identification
from reports.epa.plant import Control, Emission, Process, Unit, velocity
from reports.epa.text import percent, percentages, rounded

OPERATING, SHUT_FOR_NOW = "OP", "TS"


def facility_site(report: Report, units: Sequence[Unit]) -> Element:
    site, year = report.inputs.site, str(report.inputs.year)
    controls = {control.id: control for unit in units for control in unit.controls}
    working = {c.id for unit in units if not unit.activity.idle for c in unit.controls}
    idle = all(unit.activity.idle for unit in units)
    outlets = dict.fromkeys(
        outlet for u in units for process in u.processes for outlet, _ in _shares(u, process)
    )
    return element(
        "FacilitySite",
        element("FacilityNAICS", NAICSCode=site.naics, NAICSType="PRIMARY"),
        facility_identification(site),
        element(
            "FacilitySiteAddress",
            LocationAddressText=site.street,
            LocalityName=site.city,
            LocationAddressStateCode=postal_code_of(site.state),
            LocationAddressPostalCode=site.postal_code,
        ),
        _coordinates("FacilitySiteGeographicCoordinates", site),
        *(_path(unit, site) for unit in units if unit.controls),
        *(_control(c, site, year, idle=c.id not in working) for c in controls.values()),
        *(_unit(unit, site, year) for unit in units),
        *(_release_point(outlet, site) for outlet in outlets),
        FacilitySiteName=site.name,
        FacilitySiteDescription=site.kind_name,
        **_status("FacilitySite", year, idle=idle),
    )


def _status(prefix: str, year: str, *, idle: bool) -> dict[str, str]:
    """The year is that in which a status began, which we know only of a shutdown."""
    if idle:
        return {f"{prefix}StatusCode": SHUT_FOR_NOW, f"{prefix}StatusCodeYear": year}
    return {f"{prefix}StatusCode": OPERATING}


def _coordinates(tag: str, place: Site | Outlet) -> Element | None:
    if place.latitude is None or place.longitude is None:
        return None
    return element(
        tag,
        LatitudeMeasure=rounded(place.latitude, 6),
        LongitudeMeasure=rounded(place.longitude, 6),
        HorizontalReferenceDatumCode=WGS_84,
    )


def _efficiency(tag: str, pollutant: str, value: Decimal) -> Element:
    return element(
        tag, PollutantCode=pollutant, PercentControlMeasuresReductionEfficiency=percent(value)
    )


def _path(unit: Unit, site: Site) -> Element:
    """An operation's devices in series. Effectiveness x efficiency is its whole reduction."""
    steps = (
        element(
            "ControlPathDefinition",
            identification("ControlPathDefinitionControlIdentification", control.id, site),
            SequenceNumber=str(number),
            AveragePercentApportionment="100",
        )
        for number, control in enumerate(unit.controls, 1)
    )
    removals = {e.pollutant: e.removal for process in unit.processes for e in process.emissions}
    return element(
        "FacilitySitePath",
        identification("ControlPathIdentification", unit.id, site),
        *steps,
        *(
            _efficiency("ControlPathControlPollutant", pollutant, removal * 100)
            for pollutant, removal in removals.items()
            if removal
        ),
        PathName=unit.id,
        PercentPathEffectiveness=percent(unit.activity.capture),
        PathDescription=unit.line.control,
    )


def _control(control: Control, site: Site, year: str, *, idle: bool) -> Element:
    device = control.device
    return element(
        "FacilitySiteControl",
        identification("SiteControlIdentification", control.id, site),
        *(
            _efficiency("SiteControlPollutant", size, efficiency(device, size))
            for size in FILTERABLE
            if efficiency(device, size)
        ),
        ControlMeasureCode=control.measure,
        ControlDescription=device_name(device),
        **_status("Control", year, idle=idle),
        ControlComment=device.basis,
    )


def _unit(unit: Unit, site: Site, year: str) -> Element:
    line, idle = unit.line, unit.activity.idle
    processes = (
        element(
            "UnitEmissionsProcess",
            identification("ProcessIdentification", process.id, site),
            *_apportionments(unit, process, site),
            SourceClassificationCode=process.scc,
            ProcessDescription=line.source_name,
            **_status("Process", year, idle=idle),
            ProcessComment=line.control and f"Control: {line.control}.",
        )
        for process in unit.processes
    )
    return element(
        "EmissionsUnit",
        identification("UnitIdentification", unit.id, site),
        *processes,
        UnitDescription=line.name,
        UnitTypeCode=unit.type_code,
        **_status("Unit", year, idle=idle),
    )


def _basis(process: Process) -> Emission | None:
    """CERS has one split for all of a process's pollutants. It is PM-10's, if there is any."""
    emitted = [emission for emission in process.emissions if emission.tons]
    return min(emitted, key=lambda emission: emission.pollutant != PM10, default=None)


def _shares(unit: Unit, process: Process) -> list[tuple[Outlet, Decimal]]:
    basis = _basis(process)
    outlets, tons = zip(*(unit.releases(basis) if basis else [(unit.outlet, 1)]), strict=True)
    return list(zip(outlets, percentages([Decimal(part) for part in tons]), strict=True))


def _apportionments(unit: Unit, process: Process, site: Site) -> Iterator[Element]:
    shares, basis = _shares(unit, process), _basis(process)
    split = f"Share of {LABELS[basis.pollutant]} emitted." if basis and len(shares) > 1 else ""
    for outlet, share in shares:
        controlled = bool(unit.controls) and outlet == unit.outlet
        path = identification("ReleasePointApportionmentPathIdentification", unit.id, site)
        yield element(
            "ReleasePointApportionment",
            identification("ReleasePointApportionmentIdentification", outlet.code, site),
            path if controlled else None,
            AveragePercentEmissions=share,
            ReleasePointApportionmentIsUncontrolled="false" if controlled else "true",
            ReleasePointApportionmentComment=split,
        )


def _release_point(outlet: Outlet, site: Site) -> Element:
    fugitive = outlet.type_code == FUGITIVE
    leaves: dict[str, str | Decimal | None] = {
        "TypeCode": outlet.type_code,
        "Description": outlet.description or outlet.code,
        **_measure("StackHeight", None if fugitive else outlet.height, "FT"),
        **_measure("StackDiameter", outlet.diameter, "FT"),
        **_measure("ExitGasVelocity", velocity(outlet), "FPS"),
        **_measure("ExitGasFlowRate", outlet.flow, "ACFM"),
        "ExitGasTemperatureMeasure": outlet.temperature,
        **_measure("FugitiveHeight", outlet.height if fugitive else None, "FT"),
        "StatusCode": OPERATING,
    }
    return element(
        "ReleasePoint",
        identification("ReleasePointIdentification", outlet.code, site),
        _coordinates("ReleasePointGeographicCoordinates", outlet),
        **{f"ReleasePoint{name}": value for name, value in leaves.items()},
    )


def _measure(name: str, value: Decimal | None, unit: str) -> dict[str, str | Decimal]:
    return {} if value is None else {f"{name}Measure": value, f"{name}UnitofMeasureCode": unit}
