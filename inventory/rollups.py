"""Sums over stored totals, done in SQL. A gap or a fill in any part marks the sum."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

import msgspec
from django.db.models import Case, Count, F, Max, QuerySet, Sum, Value, When
from django.db.models.functions import Concat, Lower

from factors.catalogue import catalogue
from factors.numbers import ZERO
from factors.summary import Total
from inventory.kinds import KINDS
from inventory.models import OperationTotals, Totals
from inventory.models.totals import COLUMNS, FILLED, GAP

# The FIPS code where there is one, so that "Riley" and "Riley County" are one county.
_COUNTY = Case(
    When(county_fips="", county="", then=Value("")),
    When(county_fips="", then=Lower(Concat("country", Value("/"), "state", Value("/"), "county"))),
    default=F("county_fips"),
)
# What each grouping groups by, and what else it needs to name a group.
_OF_INVENTORIES: dict[str, tuple[Any, tuple[str, ...]]] = {
    "year": (F("year"), ()),
    "facility": (F("facility"), ("facility_name",)),
    "county": (_COUNTY, ("county", "state")),
    "industry": (F("kind"), ()),
}
_OF_OPERATIONS: dict[str, tuple[Any, tuple[str, ...]]] = {
    "scc": (F("scc"), ()),
    "source": (F("source"), ()),
    "operation": (F("operation"), ("name", "totals__facility_name")),
}
GROUPINGS = (*_OF_INVENTORIES, *_OF_OPERATIONS)


class Group(msgspec.Struct, frozen=True):
    key: str  # A year, an id, a FIPS code, a kind of facility, an SCC or a source. May be blank.
    label: str
    inventories: int
    emissions: dict[str, Total]  # Short tons, of the pollutants that any part has.


def roll_up(totals: QuerySet[Totals], by: str) -> list[Group]:
    return [as_group(row, by) for row in grouped(totals, by)]


def overall(groups: Sequence[Group]) -> dict[str, Total]:
    """The sum of all groups."""
    emissions = {}
    for code in COLUMNS:
        if parts := [group.emissions[code] for group in groups if code in group.emissions]:
            tons = sum((part.tons or ZERO for part in parts), ZERO)
            emissions[code] = _total(
                tons, all(part.complete for part in parts), any(part.filled for part in parts)
            )
    return emissions


def grouped(totals: QuerySet[Totals], by: str) -> QuerySet[Any, dict[str, Any]]:
    """A row for each group, in order of its unique `key`: page it, then call `as_group`."""
    rows: QuerySet[Any]
    if by in _OF_INVENTORIES:
        rows, (key, names), count = totals, _OF_INVENTORIES[by], Count("*")
    else:
        rows = OperationTotals.objects.filter(totals__in=totals.order_by().values("pk"))
        (key, names), count = _OF_OPERATIONS[by], Count("totals", distinct=True)
    sums: dict[str, Any] = {f"name_{index}": Max(name) for index, name in enumerate(names)}
    for column in COLUMNS.values():
        sums[f"{column}_sum"] = Sum(column)
        sums[f"{column}_worst"] = Max(f"{column}_marks")
        sums[f"{column}_filled"] = Max(F(f"{column}_marks").bitand(FILLED))
    return rows.values(key=key).annotate(count=count, **sums).order_by("key")


def as_group(row: Mapping[str, Any], by: str) -> Group:
    emissions = {}
    for code, column in COLUMNS.items():
        if (worst := row[f"{column}_worst"]) is not None:
            filled = bool(row[f"{column}_filled"])
            emissions[code] = _total(row[f"{column}_sum"], not worst & GAP, filled)
    return Group(str(row["key"]), _label(row, by), row["count"], emissions)


def _total(tons: Decimal | None, complete: bool, filled: bool) -> Total:
    # An idle operation beside a gap must not turn "no data" into "at least 0".
    return Total(tons if tons or complete else None, complete, filled)


def _label(row: Mapping[str, Any], by: str) -> str:
    key = str(row["key"])
    match by:
        case "facility":
            return row["name_0"]
        case "operation":
            return f"{row['name_1']}: {row['name_0']}"
        case "county" if key:
            return ", ".join(filter(None, (row["name_0"] or f"FIPS {key}", row["name_1"])))
        case "county":
            return "No county given"
        case "industry" if key in KINDS:
            return KINDS[key].label
        case "source" if editions := catalogue().editions_of(key):
            return f"{editions[0].industry_name}: {editions[0].name}"
        case "scc":
            return key or "No SCC"
    return key
