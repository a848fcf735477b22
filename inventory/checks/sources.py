"""Is each factor one that an agency will accept for this operation?"""

from collections.abc import Iterator
from functools import cache

from factors.catalogue import catalogue
from factors.units import System
from inventory.checks.registry import Flag, check, operations
from inventory.checks.wording import listing
from inventory.findings import Severity
from inventory.report import Report

_OUTSIDE = ("roads", "fuel")  # Stages that no whole-plant factor covers.


@cache
def _current_industries() -> frozenset[str]:
    return frozenset(source.industry for source in catalogue().newest if not source.superseded)


@check(
    "edition-superseded",
    Severity.WARNING,
    remedy="Move to current factors, or name the permit that requires the old ones.",
    gather=True,
)
def edition_superseded(report: Report) -> Iterator[Flag]:
    """An operation uses a current edition wherever its industry has one."""
    for _, line, source in report.running:
        if source.edition and source.superseded and source.industry in _current_industries():
            newest = catalogue().editions_of(source.key)[0]
            message = f"{line.name} uses {source.edition.name}, which is superseded"
            if newest.edition and not newest.superseded:
                yield Flag(f"{message} by {newest.edition.name}.", line.operation, "edition")
            else:
                yield Flag(f"{message}.", line.operation, "source")


@check("edition-old", Severity.NOTE)
def edition_old(report: Report) -> Iterator[Flag]:
    """The reader is told where old factors are the only ones in the catalogue."""
    names = [
        line.name
        for _, line, source in report.running
        if source.superseded and source.industry not in _current_industries()
    ]
    if names:
        message = (
            f"The factors of {listing(names)} are old, and the catalogue has no newer ones for the "
            "industry. Use an own factor where you have a stack test or your agency names one."
        )
        yield Flag(message, field="operations")


@check("whole-plant-with-parts", Severity.ERROR)
def whole_plant_with_parts(report: Report) -> Iterator[Flag]:
    """A whole-plant factor stands beside no other source of that plant."""
    sources = [(line, source) for _, line, source in report.running if line.amount.value != 0]
    for line, whole in sources:
        if not whole.whole_plant:
            continue
        parts = [
            part.name
            for part, source in sources
            if source.industry == whole.industry and not source.whole_plant
        ]
        if parts:
            message = (
                f"The whole-plant factor of {line.name} already covers {listing(parts)}, so that "
                "dust is counted twice. Keep either the whole plant or its parts."
            )
            yield Flag(message, line.operation, "source")


@check("whole-plant-with-others", Severity.WARNING, unless=("whole-plant-with-parts",))
def whole_plant_with_others(report: Report) -> Iterator[Flag]:
    """What stands beside a whole-plant factor is no part of that plant."""
    for _, line, whole in report.running:
        if not (whole.whole_plant and line.amount.value):
            continue
        others = [
            other.name
            for _, other, source in report.running
            if other.amount.value and not source.whole_plant and other.stage not in _OUTSIDE
        ]
        if others:
            message = (
                f"The whole-plant factor of {line.name} may already cover {listing(others)}. "
                "Remove what is part of that plant, or explain what it is."
            )
            yield Flag(message, line.operation, "source")


@check("research-model", Severity.WARNING)
def research_model(report: Report) -> Iterator[Flag]:
    """A corn pit model is used only with the agency’s consent."""
    for _, line, source in report.running:
        if source.industry == "model":
            message = (
                f"{line.name} uses a research model, not an AP-42 factor. Say when the agency "
                "accepted it, or use the hopper truck factor."
            )
            yield Flag(message, line.operation, "source")


@check(
    "outside-range",
    Severity.WARNING,
    remedy="Check the value and its unit, or explain why the equation still serves.",
    unless=("fraction-for-percent",),
)
def outside_range(report: Report) -> Iterator[Flag]:
    """An equation is used within the range that it was fitted on."""
    for _, line, _ in report.running:
        for caution in line.cautions:
            yield Flag(f"{line.name}: {caution.message}", line.operation, caution.field)


@check("factor-without-basis", Severity.WARNING)
def factor_without_basis(report: Report) -> Iterator[Flag]:
    """An own factor says where it comes from."""
    for activity, line, source in report.running:
        if source.industry == "own" and not activity.parameters.get("citation", "").strip():
            message = (
                f"The own factor of {line.name} has no stated basis. Name the stack test, "
                "vendor’s sheet, state guidance or permit condition that it comes from."
            )
            yield Flag(message, line.operation, "citation")


@check(
    "scc-missing",
    Severity.NOTE,
    remedy="Agencies file emissions by source classification code: enter the one they have.",
    gather=True,
)
def scc_missing(report: Report) -> Iterator[Flag]:
    """Each operation of a US facility has a source classification code."""
    site = report.inputs.site
    if site.country == "US" or (not site.country and site.units is System.US):
        for activity, line in operations(report):
            if not (line.scc or line.faults or activity.idle):
                yield Flag(f"{line.name} has no SCC.", line.operation, "scc")
