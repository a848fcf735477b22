"""An activity sheet: one row for each throughput."""

import re
from decimal import Decimal
from typing import Any

from imports.answers import SKIP
from imports.reading.cells import shown
from imports.reading.columns import COLUMNS, MONTHS, Scope, column_of
from imports.reading.dates import read_dates
from imports.reading.notation import decimal_mark
from imports.reading.rows import Word, names, place_rows, read_amounts, read_measures
from imports.reading.settings import choice_of, read_settings, state
from imports.reading.sources import ask_source, find_source
from imports.reading.table import Spoilt, Table
from imports.remarks import Unanswered
from imports.statements import StatedAmount, StatedOperation, StatedYear, Statement
from inventory.searching import fold


def read_activity_rows(table: Table) -> Statement:
    mark = decimal_mark(table)
    sources = _sources(table)
    table.drop({i for i, key in enumerate(sources) if key == SKIP}, "as you chose for its source")
    sources = [key for key in sources if key != SKIP]
    years, months = read_dates(table)
    facilities, facility_of, year_of = place_rows(table, years)
    operations = _operations(table, year_of, sources)
    owners = {
        Scope.FACILITY: [facility.settings for facility in facility_of],
        Scope.YEAR: [year.settings for year in year_of],
        Scope.OPERATION: (own := [operation.settings for operation in operations]),
        Scope.PARAMETER: own,
    }
    for key in table.columns:
        column = column_of(key)
        if column and column.scope in owners and not (key == "scc" and _sccs_are_sources(table)):
            for index in read_settings(table, key, mark, owners[column.scope]):
                operations[index].spoilt = True
    _amounts(table, mark, months, operations)
    return Statement(tickets=False, rows=len(table.rows), facilities=facilities)


def _sccs_are_sources(table: Table) -> bool:
    return "source" not in table.columns


def _sources(table: Table) -> list[Any]:
    """Each row's source: by its own column, or else by its SCC."""
    remarks, blank = table.remarks, [""] * len(table.rows)
    if _sources_are_names(table):
        table.columns["operation"] = table.columns.pop("source")
        remarks.letters["operation"] = remarks.letters.pop("source")
    if _sccs_are_sources(table) and "scc" in table.columns:
        remarks.letters["source"] = remarks.letters["scc"]
    editions = table.columns["edition"].cells if "edition" in table.columns else blank
    rows = list(zip(names(table, "source"), names(table, "scc"), editions, strict=True))
    found: dict[tuple[Any, Any, Any], Any] = {}
    for text, scc, edition in set(rows):
        try:
            key = text or scc
            if isinstance(key, str):
                key = ask_source(
                    key, choice_of(shown(edition), COLUMNS["edition"].choices), remarks
                )
        except Unanswered as problem:
            key = problem
        found[text, scc, edition] = key
    sources = [found[row] for row in rows]
    for index, key in enumerate(sources):
        if isinstance(key, Unanswered):
            remarks.fault(table.rows[index], "source" if rows[index][0] else "scc", key)
            sources[index] = Spoilt.CELL
    return sources


def _sources_are_names(table: Table) -> bool:
    """Beside an SCC, many people head their own names for equipment “Source”."""
    if "operation" in table.columns or not table.columns.keys() >= {"source", "scc"}:
        return False
    texts = {shown(cell) for cell in table.columns["source"].cells} - {""}
    return not any(re.fullmatch(r"[a-z-]+\.[a-z-]+", t) for t in texts) and not all(
        map(find_source, texts)
    )


def _operations(
    table: Table, year_of: list[StatedYear], sources: list[Any]
) -> list[StatedOperation]:
    """Each row's operation. A row that names none gets one that belongs to no year."""
    rows = list(zip(names(table, "operation"), names(table, "operation_id"), sources, strict=True))
    keys = [(id(year), *row) for year, row in zip(year_of, rows, strict=True)]
    first_index = {key: index for index, key in reversed(list(enumerate(keys)))}
    by_code = {
        (year, fold(code)): name
        for year, name, code, _ in first_index
        if isinstance(name, str) and isinstance(code, str)
    }
    found: dict[tuple[Any, ...], StatedOperation] = {}
    for key, index in sorted(first_index.items(), key=lambda item: item[1]):
        name, code, source = (part if isinstance(part, str) else "" for part in rows[index])
        name = name or by_code.get((key[0], fold(code)), "")
        operation = StatedOperation(row=table.rows[index], name=name, code=code)
        if identity := fold(name or code) or (source and f"source {source}"):
            operation = year_of[index].operations.setdefault(identity, operation)
        if code and fold(code) != fold(operation.code or code):
            message = f"Row {operation.row} gives {name} the ID {operation.code}."
            table.remarks.fault(table.rows[index], "operation_id", message)
        operation.code = operation.code or code
        operation.spoilt |= Spoilt.CELL in rows[index]
        if source:
            state(operation.settings, "source", source, table.rows[index], table.remarks)
        found[key] = operation
    operations = [found[key] for key in keys]
    _refuse_nameless(table, [i for i, row in enumerate(rows) if not any(row)])
    return operations


def _refuse_nameless(table: Table, indexes: list[int]) -> None:
    """Only a row that speaks of nothing but its facility and year may lack an operation."""
    wider = (Scope.FACILITY, Scope.YEAR)
    strips = [
        strip
        for key, strip in table.columns.items()
        if key not in ("facility", "year") and (c := column_of(key)) and c.scope not in wider
    ]
    column = next(k for k in ("operation", "source", "scc", "operation_id") if k in table.columns)
    for index in indexes:
        if any(strip.cells[index] != "" for strip in strips):
            message = "This row names no operation or source. If it is a total, call it “Total”."
            table.remarks.fault(table.rows[index], column, message)


def _amounts(table: Table, mark: str, months: list[Any], operations: list[StatedOperation]) -> None:
    measures = read_measures(table, mark)
    by_month = [
        list(read_amounts(table, key, mark, [month] * len(months), measures))
        for key, month in MONTHS.items()
        if key in table.columns
    ]
    annual: list[Any] = [None] * len(months)
    if "amount" in table.columns:
        annual = list(read_amounts(table, "amount", mark, months, measures))
    for index, (operation, whole) in enumerate(zip(operations, annual, strict=True)):
        amounts = [whole]
        if by_month and (parts := [column[index] for column in by_month if column[index]]):
            amounts = parts
            _check_sum(table, whole, parts)
        for amount in amounts:
            if isinstance(amount, StatedAmount):
                operation.amounts.append(amount)
            elif amount is None:
                if months[index] or any(measures[index]):  # Otherwise it is there for its settings.
                    operation.blanks.append(table.rows[index])
            else:
                operation.derived |= amount is Word.DERIVED
                operation.idle |= amount is Word.IDLED
                operation.spoilt |= amount is Spoilt.CELL


def _check_sum(table: Table, whole: Any, parts: list[Any]) -> None:
    """Beside months, a row's amount is their total, and only checks them."""
    if not all(isinstance(amount, StatedAmount) for amount in (whole, *parts)):
        return
    total = sum((part.value for part in parts), Decimal(0))
    if abs(total - whole.value) > abs(whole.value) / 1000:
        message = f"This is {whole.value:,f}, but the row’s months add up to {total:,f}."
        table.remarks.fault(whole.row, "amount", message)
