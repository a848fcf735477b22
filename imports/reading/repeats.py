"""Rows of an activity sheet that say again what other rows say. Adding them up would double it."""

import re
from collections import defaultdict

from imports.grids.grid import Cell
from imports.reading.cells import keyword, shown
from imports.reading.table import Table
from imports.reading.trimming import is_total
from imports.remarks import Unanswered, row_list

_ALL = re.compile(r"(all|combined|overall)\b.*")
_PLACE = ("facility", "year", "month", "date", "operation", "operation_id", "source", "scc")


def drop_repeats(table: Table) -> None:
    table.drop(_sums_of_commodities(table), "a total, which is never counted")
    twins = _twins(table)
    # State forms have a row for each pollutant, and repeat the throughput on each.
    if twins and any("pollutant" in strip.heading.lower() for strip in table.strips):
        _settle_twins(table, twins)
    elif twins and "facility_units" not in table.columns:  # Our own export is as it was entered.
        rows = row_list([table.rows[index] for index in twins])
        table.remarks.note(f"Added {rows} to an earlier row that says the same. Is it meant twice?")


def _twins(table: Table) -> list[int]:
    if "amount" not in table.columns:
        return []
    rows = list(zip(*(strip.cells for strip in table.columns.values()), strict=True))
    if len(set(rows)) == len(rows):
        return []
    first = {row: index for index, row in reversed(list(enumerate(rows)))}
    amounts = table.columns["amount"].cells
    return [i for i, row in enumerate(rows) if first[row] != i and amounts[i] not in ("", 0, "0")]


def _settle_twins(table: Table, twins: list[int]) -> None:
    try:
        answer = table.remarks.ask(
            "repeats",
            "",
            "Rows repeat an amount for each pollutant. What of them?",
            {"once": "Count the amount once", "add": "Add them up"},
            problem="This row repeats the amount of an earlier one, perhaps for another pollutant.",
        )
    except Unanswered as problem:
        for index in twins:
            table.remarks.fault(table.rows[index], "amount", problem)
        return
    if answer == "once":
        table.drop(set(twins), "the amount of an earlier row again")


def _sums_of_commodities(table: Table) -> set[int]:
    """“All grains” is a total only beside other commodities of its operation."""
    cells = table.columns["commodity"].cells if "commodity" in table.columns else []
    labels = {cell for cell in set(cells) if _ALL.fullmatch(keyword(cell))}
    if not labels:
        return set()
    strips = [table.columns[key].cells for key in _PLACE if key in table.columns]
    places: dict[tuple[Cell, ...], list[int]] = defaultdict(list)
    for index, place in enumerate(zip(*strips, strict=True)):
        places[place].append(index)
    return {
        index
        for indexes in places.values()
        if any(cells[other] not in labels for other in indexes)
        for index in indexes
        if cells[index] in labels and is_total(table, index, "commodity", shown(cells[index]))
    }
