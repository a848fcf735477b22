"""A facility in CERS's Point file: the year's amounts and emissions."""

from collections.abc import Sequence
from decimal import Decimal

from factors.numbers import plain
from inventory.inputs import Site
from inventory.report import Report
from reports.epa.codes import UNITS_OF_MEASURE
from reports.epa.elements import Element, element, facility_identification, identification
from reports.epa.plant import Emission, Process, Unit
from reports.epa.readiness import gaps_of
from reports.epa.text import one_line, percentages

FACTOR_TEXT_LENGTH = 100
SEASONS = {"Winter": (12, 1, 2), "Spring": (3, 4, 5), "Summer": (6, 7, 8), "Fall": (9, 10, 11)}


def point_site(report: Report, units: Sequence[Unit]) -> Element:
    site = report.inputs.site
    gaps = {gap.operation: gap.message for gap in gaps_of(report)}
    return element(
        "FacilitySite",
        facility_identification(site),
        *(
            _unit(unit, site, gaps.get(unit.line.operation, ""))
            for unit in units
            if any(process.emissions for process in unit.processes)
        ),
        FacilitySiteName=site.name,
    )


def _unit(unit: Unit, site: Site, gap: str) -> Element:
    processes = (
        element(
            "UnitEmissionsProcess",
            identification("ProcessIdentification", process.id, site),
            _period(unit, process, gap),
            SourceClassificationCode=process.scc,
        )
        for process in unit.processes
    )
    return element(
        "EmissionsUnit",
        identification("UnitIdentification", unit.id, site),
        *processes,
        UnitDescription=unit.line.name,
    )


def _period(unit: Unit, process: Process, gap: str) -> Element:
    line = unit.line
    passes = "" if line.passes == 1 else f"The amount counts {plain(line.passes)} passes."
    return element(
        "ReportingPeriod",
        _operating_details(unit),
        *(_emission(emission, unit) for emission in process.emissions),
        ReportingPeriodTypeCode="A",
        EmissionOperatingTypeCode="R",
        CalculationParameterTypeCode="O" if line.basis == "product" else "I",
        CalculationParameterValue=process.amount,
        CalculationParameterUnitofMeasure=UNITS_OF_MEASURE[line.amount.unit],
        CalculationMaterialCode=unit.material,
        ReportingPeriodComment=f"{passes} {gap}",
    )


def _operating_details(unit: Unit) -> Element | None:
    seasons = {}
    if months := unit.months:
        parts = [sum((months[m - 1] for m in season), Decimal(0)) for season in SEASONS.values()]
        names = (f"Percent{season}Activity" for season in SEASONS)
        seasons = dict(zip(names, percentages(parts), strict=True))
    details = element("OperatingDetails", ActualHoursPerPeriod=unit.hours, **seasons)
    return details if len(details) else None


def _emission(emission: Emission, unit: Unit) -> Element:
    factor: dict[str, str | Decimal] = {}
    if emission.factor is not None:
        factor = {
            "EmissionFactor": emission.factor,
            "EmissionFactorNumeratorUnitofMeasureCode": "LB",
            "EmissionFactorDenominatorUnitofMeasureCode": UNITS_OF_MEASURE[unit.line.amount.unit],
            "EmissionFactorText": one_line(unit.line.reference)[:FACTOR_TEXT_LENGTH],
        }
    return element(
        "ReportingPeriodEmissions",
        PollutantCode=emission.pollutant,
        TotalEmissions=emission.tons,
        EmissionsUnitofMeasureCode="TON",
        **factor,
        EmissionCalculationMethodCode=emission.method,
        EmissionsComment=emission.remark,
    )
