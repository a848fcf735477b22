"""Putting a submission on its agency's queue."""

from decimal import Decimal

import msgspec

from factors.pollutants import PM, PM10
from factors.result import Figure
from factors.summary import Total
from inventory.models import Status
from inventory.report import Report
from inventory.searching import search_text
from submissions.models import Filing, Submission

NOTHING_TO_COMPARE = -1.0
FROM_ZERO = 1e12  # Sorts above any percentage.


class Change(msgspec.Struct, frozen=True):
    percent: Decimal | None  # None: up from zero.
    complete: bool
    filled: bool

    @property
    def text(self) -> str:
        if self.percent is None:
            return "up from 0"
        if not self.percent:
            return "no change"
        return f"{self.percent:+,.1f}%".replace("-", "−")


class Figures(msgspec.Struct, frozen=True):
    """The one total that stands for a submission in the queue."""

    pollutant: str
    units: str
    total: Total
    change: Change | None


def change_between(before: Total | Figure | None, after: Total | Figure | None) -> Change | None:
    if before is None or after is None or before.tons is None or after.tons is None:
        return None
    if before.tons:
        percent: Decimal | None = (after.tons - before.tons) * 100 / before.tons
    else:
        percent = None if after.tons else Decimal(0)
    return Change(percent, before.complete and after.complete, before.filled or after.filled)


def leading_pollutant(report: Report) -> str:
    """PM-10, but for a plant whose tables give only PM."""
    totals = report.result.totals
    return PM if totals[PM10].tons is None and totals[PM].tons is not None else PM10


def file_with_agency(submission: Submission) -> None:
    report, inventory = submission.report, submission.inventory
    site, figures = report.inputs.site, _figures(report)
    words = (site.name, site.agency_identifier, site.organization, site.city, site.county)
    fields = {
        "inventory": inventory,
        "submission": submission,
        "version": submission.version,
        "status": Status.SUBMITTED,
        "submitted_at": submission.signed_at,
        "facility_name": site.name,
        "agency_identifier": site.agency_identifier,
        "county": site.county,
        "search": search_text(*words),
        "finding_count": len(report.warnings),
        "figures": msgspec.to_builtins(figures),
        "change_size": _size(figures.change),
    }
    Filing.objects.update_or_create(
        agency=submission.agency,
        facility=inventory.facility,
        year=inventory.year,
        defaults=fields,
        create_defaults=fields | {"first_submitted_at": submission.signed_at},
    )


def _figures(report: Report) -> Figures:
    code = leading_pollutant(report)
    now = report.result.totals[code]
    before = report.last_year.totals.get(code) if report.last_year else None
    total = Total(now.tons, now.complete, now.filled)
    return Figures(code, report.result.units.value, total, change_between(before, now))


def _size(change: Change | None) -> float:
    if change is None:
        return NOTHING_TO_COMPARE
    return FROM_ZERO if change.percent is None else min(float(abs(change.percent)), FROM_ZERO)
