"""An agency's queue. Each page is one walk along an index, with no count and no offset."""

from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from accounts.models import Agency
from inventory.models import Facility
from inventory.models.year import reporting_year
from inventory.searching import having_words
from submissions.models import Filing

PAGE_SIZE = 25


class Order(NamedTuple):
    label: str
    column: str
    descending: bool = False


ORDERS = {
    "oldest": Order("Oldest first", "submitted_at"),
    "newest": Order("Newest first", "submitted_at", descending=True),
    "change": Order("Largest change", "change_size", descending=True),
    "findings": Order("Most warnings", "finding_count", descending=True),
    "name": Order("Facility name", "search"),
}
FACILITY_ORDER = Order("Facility name", "name")


class Page(NamedTuple):
    rows: list[dict[str, Any]]
    next: Any  # The `after` of the next page, or None.


def filings(
    agency: Agency, status: str, *, year: int | None = None, search: str = ""
) -> QuerySet[Filing]:
    rows = Filing.objects.filter(agency=agency, status=status)
    rows = rows.filter(year=year) if year else rows
    if not search:
        return rows
    # Asked for ids alone, the database searches the index of names and reads no other row.
    return Filing.objects.filter(pk__in=rows.filter(having_words(search)).values("pk"))


def unfiled(agency: Agency, *, year: int, search: str = "") -> QuerySet[Facility]:
    """Facilities that name the agency and have sent it nothing. A draft makes no difference."""
    filed = Filing.objects.filter(facility=OuterRef("pk"), year=year, agency=agency)
    rows = Facility.objects.filter(~Exists(filed), agency=agency)
    for word in search.split():
        rows = rows.filter(having_words(word) | Q(organization__name__icontains=word))
    return rows


def is_overdue(agency: Agency, year: int) -> bool:
    due = agency.due_date(year)
    return due is not None and timezone.localdate() > due


def last_year_due(agency: Agency) -> int:
    year = reporting_year()
    return year if is_overdue(agency, year) or not agency.due_date(year) else year - 1


def page_of(rows: QuerySet[Any], order: Order, after: dict[str, Any] | None, *columns: str) -> Page:
    """The rows that follow `after`, which holds the `pk` and sort column of the last one seen."""
    column, (sign, beyond) = order.column, ("-", "lt") if order.descending else ("", "gt")
    if after:
        rows = rows.filter(
            Q(**{f"{column}__{beyond}": after[column]}) | Q(**{f"pk__{beyond}": after["pk"]}),
            **{f"{column}__{beyond}e": after[column]},
        )
    found = list(rows.order_by(sign + column, sign + "pk").values("pk", *columns)[: PAGE_SIZE + 1])
    return Page(found[:PAGE_SIZE], found[PAGE_SIZE - 1]["pk"] if len(found) > PAGE_SIZE else None)
