"""Does the report say whose it is? A sheet names its facility and no more, so it is not asked."""

from collections.abc import Iterator

from inventory.checks.registry import Flag, check
from inventory.checks.wording import listing
from inventory.findings import Severity
from inventory.kinds import ELEVATORS
from inventory.report import Report


@check("address-missing", Severity.ERROR)
def address_missing(report: Report) -> Iterator[Flag]:
    """A signed report says where the facility is, by address or by coordinates."""
    site = report.inputs.site
    if not site.id or (site.latitude is not None and site.longitude is not None):
        return
    wanted = {"street": "street address", "city": "city or town"}
    if site.country == "US":
        wanted["state"] = "state"
    if lacking := [field for field in wanted if not getattr(site, field)]:
        message = (
            "The report does not say where the facility is. "
            f"Give its {listing(wanted[field] for field in lacking)}, or its coordinates."
        )
        yield Flag(message, field=lacking[0])


@check("agency-id-missing", Severity.WARNING)
def agency_id_missing(report: Report) -> Iterator[Flag]:
    """A facility that reports to an agency gives the ID that the agency knows it by."""
    site = report.inputs.site
    if site.id and site.agency and not site.agency_identifier:
        message = (
            f"The facility’s ID at {site.agency} is missing. "
            "Copy it from the permit, or explain that none has been assigned."
        )
        yield Flag(message, field="agency_identifier")


@check("details-missing", Severity.NOTE)
def details_missing(report: Report) -> Iterator[Flag]:
    """A facility gives the details that agencies usually ask for."""
    site = report.inputs.site
    wanted = {"contact_name": "contact’s name", "contact_email": "contact’s email"}
    if site.country == "US":
        wanted |= {"county": "county", "naics": "NAICS code"}
    if site.kind in ELEVATORS:
        wanted["storage_capacity"] = "storage capacity"
    lacking = [field for field in wanted if getattr(site, field) in ("", None)]
    if site.id and lacking:
        details = listing(wanted[field] for field in lacking)
        yield Flag(f"Agencies usually ask for more details. Add the {details}.", field=lacking[0])
