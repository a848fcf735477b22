"""Rows of totals as CSV, streamed whole."""

import csv
import datetime
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

from django.http import StreamingHttpResponse

from factors.pollutants import POLLUTANTS
from reports.csv_export import safe_cell

MARKS = ("complete", "filled")


def totals_csv(
    pages: Iterable[Iterable[dict[str, Any]]], columns: Sequence[str]
) -> StreamingHttpResponse:
    headers = {
        "Content-Disposition": 'attachment; filename="totals.csv"',
        "Cache-Control": "private, no-store",
    }
    return StreamingHttpResponse(_text(pages, columns), "text/csv; charset=utf-8", headers=headers)


def _text(pages: Iterable[Iterable[dict[str, Any]]], columns: Sequence[str]) -> Iterator[str]:
    figures = (name for code in POLLUTANTS for name in (code, *(f"{code}_{m}" for m in MARKS)))
    yield _lines([[*columns, *figures]])
    for page in pages:
        yield _lines(_cells(row, columns) for row in page)


def _lines(rows: Iterable[Iterable[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def _cells(row: dict[str, Any], columns: Sequence[str]) -> Iterator[Any]:
    yield from (_cell(row[name]) for name in columns)
    for code in POLLUTANTS:
        total = row["totals"].get(code, {})
        yield from (_cell(total.get(part)) for part in ("value", *MARKS))


def _cell(value: Any) -> Any:
    match value:
        case str():
            return safe_cell(value)
        case bool():
            return "true" if value else "false"
        case Decimal():
            return f"{value:f}"
        case datetime.datetime():
            return value.isoformat()
    return value
