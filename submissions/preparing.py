"""What a certifier is asked to sign."""

import msgspec
from msgspec.structs import replace

from factors.summary import Summary, summarize
from inventory.loading import load_report
from inventory.models import Inventory
from inventory.report import Report
from inventory.summaries import PAST_YEARS
from submissions.models import Submission, Upload
from submissions.snapshots import sha256

DEFAULT_STATEMENT = (
    "I certify that I am authorized to sign for this facility, that I have examined this "
    "inventory and its supporting files, and that, based on information and belief formed after "
    "reasonable inquiry, they are true, accurate and complete. I understand that a false "
    "statement may be punished by law."
)


class Proposal(msgspec.Struct, frozen=True):
    report: Report
    statement: str
    agency_id: str  # Blank: for the facility's own records.

    @property
    def digest(self) -> str:
        """Differs if anything does. Keys are sorted, so every process gives the same."""
        plain = msgspec.json.decode(msgspec.json.encode(self))
        return sha256(msgspec.json.encode(plain, order="sorted"))


def propose(inventory: Inventory) -> Proposal:
    agency = inventory.facility.agency
    report = with_files(load_report(inventory, past=_submitted_past(inventory)), inventory)
    wording = agency.certification.strip() if agency else ""
    return Proposal(report, wording or DEFAULT_STATEMENT, str(agency.pk) if agency else "")


def with_files(report: Report, inventory: Inventory) -> Report:
    uploads = Upload.objects.attached_to(inventory)
    return replace(report, files=tuple(upload.described() for upload in uploads))


def _submitted_past(inventory: Inventory) -> list[Summary]:
    """Earlier years as this agency received them. The owner's own totals may be drafts."""
    earlier = Submission.objects.filter(
        inventory__facility=inventory.facility_id,
        inventory__year__range=(inventory.year - PAST_YEARS, inventory.year - 1),
    )
    if agency_id := inventory.facility.agency_id:
        earlier = earlier.filter(agency=agency_id)
    latest = dict(earlier.order_by("version").values_list("inventory__year", "pk"))
    rows = Submission.objects.in_bulk(latest.values())
    return [summarize(y, rows[latest[y]].report.result) for y in sorted(latest, reverse=True)]
