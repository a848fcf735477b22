"""Rows of an activity sheet that say again what other rows say. Adding them up would double it."""

import re
from collections import defaultdict

from imports.grids.grid import Cell
from imports.reading.cells import is_listed_grain, keyword, rough_number, shown
from imports.reading.columns import MONTHS
from imports.reading.table import Table
from imports.reading.trimming import ends_in_its_sum, is_total
from imports.remarks import Unanswered, row_list

_ALL = re.compile(r"all( (grains?|commodities|crops|products))?|both|combined|overall")
_PLACE = ("facility", "year", "month", "date", "operation", "operation_id", "source", "scc")
_AMOUNTS = ("amount", *MONTHS)
_MEASURE = ("unit", "commodity", "bushel_weight", "month")


def drop_repeats(table: Table) -> None:
    table.drop(_sums_of_commodities(table), "a total, which is never counted")
    twins = _twins(table)
    # State forms have a row for each pollutant, and repeat the throughput on each.
    if twins and any("pollutant" in strip.heading.lower() for strip in table.strips):
        _settle_twins(table, twins)
    elif twins and "facility_units" not in table.columns:  # Our own export is as it was entered.
        rows = row_list([table.rows[index] for index in twins])
        table.remarks.note(f"Added {rows} to an earlier row that says the same. Is it meant twice?")


def _cells(table: Table, *keys: str) -> list[list[Cell]]:
    return [table.columns[key].cells for key in dict.fromkeys(keys) if key in table.columns]


def _twins(table: Table) -> list[int]:
    rows = list(zip(*_cells(table, *_PLACE, *_MEASURE, *_AMOUNTS), strict=True))
    if len(set(rows)) == len(rows):
        return []
    first = {row: index for index, row in reversed(list(enumerate(rows)))}
    amounts = _cells(table, *_AMOUNTS)
    return [
        index
        for index, row in enumerate(rows)
        if first[row] != index and any(cells[index] not in ("", 0, "0") for cells in amounts)
    ]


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
        column = next(key for key in _AMOUNTS if key in table.columns)
        for index in twins:
            table.remarks.fault(table.rows[index], column, problem)
        return
    if answer == "once":
        rows = row_list([table.rows[index] for index in twins])
        table.remarks.note(f"Did not count the amounts of {rows}, which repeat earlier ones.")
        for cells in _cells(table, *_AMOUNTS, *_MEASURE):  # Their settings still count.
            for index in twins:
                cells[index] = ""


def _sums_of_commodities(table: Table) -> set[int]:
    """Beside other commodities, “All grains” may be a total, as may a last row of their sum."""
    cells = table.columns["commodity"].cells if "commodity" in table.columns else []
    unlisted = {c for c in set(cells) - {""} if not is_listed_grain(c)}
    if not unlisted:
        return set()
    labels = {cell for cell in unlisted if _ALL.fullmatch(keyword(cell))}
    places: dict[tuple[Cell, ...], list[int]] = defaultdict(list)
    for index, place in enumerate(zip(*_cells(table, *_PLACE), strict=True)):
        places[place].append(index)
    suspects = set()
    for indexes in (own for own in places.values() if len({cells[i] for i in own}) > 1):
        suspects |= {index for index in indexes if cells[index] in labels}
        if cells[indexes[-1]] in unlisted and "amount" in table.columns:
            amounts = [table.columns["amount"].cells[index] for index in indexes]
            if sum(map(bool, map(rough_number, amounts))) > 2 and ends_in_its_sum(amounts):
                suspects.add(indexes[-1])
    return {i for i in sorted(suspects) if is_total(table, i, "commodity", shown(cells[i]))}
