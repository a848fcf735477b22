"""Scale tickets: one row for each load, summed by route, commodity and month."""

from collections import Counter
from functools import partial
from typing import Any

from imports.answers import SKIP
from imports.grids.grid import Cell
from imports.reading.cells import is_listed_grain, keyword, shown
from imports.reading.dates import read_dates
from imports.reading.notation import decimal_mark
from imports.reading.rows import names, place_rows, read_amounts, read_measures
from imports.reading.settings import NO, YES
from imports.reading.table import Spoilt, Table
from imports.remarks import Remarks, Unanswered, row_list
from imports.statements import Route, StatedAmount, Statement, Tickets

LEAVE_OUT = {SKIP: "Leave these tickets out"}
_STAGES = {"in": "receiving", "out": "shipping"}
_DIRECTIONS = {
    "in": "in, i, inbound, incoming, intake, receipt, receipts, receive, received, receiving, rec",
    "out": "out, o, outbound, outgoing, loadout, load out, shipment, ship, shipped, shipping",
}
_VOID = ("void", "voided", "v", "cancelled", "canceled", "deleted", "rejected")
_GOOD = ("ok", "complete", "completed", "closed", "open", "posted", "settled", "active", "valid")


def read_ticket_rows(table: Table) -> Statement:
    remarks = table.remarks
    void = table.read("status", partial(_is_void, table=table))
    table.drop({index for index, is_void in enumerate(void) if is_void is True}, "void")
    _drop_other_goods(table)
    stages = _stages(table)
    table.drop({i for i, stage in enumerate(stages) if stage == SKIP}, "as you chose")
    stages = [stage for stage in stages if stage != SKIP]
    mark = decimal_mark(table)
    years, months = read_dates(table)
    year = _year(years, remarks)
    for other in sorted({y for y in years if isinstance(y, int)} - {year}):
        rows = [row for row, own in zip(table.rows, years, strict=True) if own == other]
        remarks.skipped(rows, f"tickets of {other}, not of {year}")
    kept = [not isinstance(own, int) or own == year for own in years]
    table.drop({index for index, keep in enumerate(kept) if not keep})
    stages, years, months = (
        [value for value, keep in zip(values, kept, strict=True) if keep]
        for values in (stages, years, months)
    )
    if not table.rows:
        remarks.fault(None, "", f"The file has no tickets{f' of {year}' if year else ''} to count.")
    facilities, _, year_of = place_rows(table, [year] * len(years))
    amounts = read_amounts(table, "amount", mark, months, read_measures(table, mark))
    routes = zip(stages, names(table, "vehicle"), names(table, "operation"), strict=True)
    dated = "date" if "date" in table.columns else "month"
    for row, own, stated, amount, route in zip(
        table.rows, years, year_of, amounts, routes, strict=True
    ):
        if not isinstance(amount, StatedAmount):
            if amount is not Spoilt.CELL:
                remarks.fault(row, "amount", "A ticket needs its net weight or bushels.")
        elif amount.month is None:
            if own is not Spoilt.CELL:
                remarks.fault(row, dated, "A ticket needs its date.")
        elif Spoilt.CELL not in route and (amount.value >= 0 or _subtracts(amount, remarks)):
            key = Route(route[0], route[1] or "", route[2] or "")
            _add(stated.tickets.get(key) or stated.tickets.setdefault(key, Tickets()), amount)
    _note_twins(table)
    return Statement(tickets=True, rows=len(table.rows), facilities=facilities)


def _add(tickets: Tickets, amount: StatedAmount) -> None:
    tickets.rows.append(amount.row)
    key = (amount.month or 0, amount.commodity, amount.unit, amount.bushel_weight)
    if (total := tickets.sums.setdefault(key, amount)) is not amount:
        total.value += amount.value


def _is_void(cell: Cell, table: Table) -> bool:
    word, text = keyword(cell), shown(cell)[:40]
    if word in YES + NO and "void" in table.columns["status"].heading.lower():
        return word in YES
    if word in _VOID + _GOOD:
        return word in _VOID
    prompt, problem = f"Do tickets count whose status is “{text}”?", f"“{text}” may mean void."
    choices = {"count": "Count them", **LEAVE_OUT}
    return table.remarks.ask("status", text, prompt, choices, problem=problem) == SKIP


def _drop_other_goods(table: Table) -> None:
    """An elevator's scale also weighs fertilizer, and other people's trucks."""
    cells = table.columns["commodity"].cells if "commodity" in table.columns else []
    goods = dict.fromkeys(cell for cell in cells if isinstance(cell, str) and cell)
    others = [text for text in goods if not is_listed_grain(text)]
    if len(others) == len(goods):
        return  # Stone, or grain in the plant's own words.
    remarks, dropped = table.remarks, set()
    for text in others:
        prompt, choices = f"Do the tickets of “{text[:40]}” count?", {"count": "Yes", **LEAVE_OUT}
        if remarks.ask("goods", text[:60], prompt, choices, default="count") == SKIP:
            dropped.add(text)
        elif not remarks.answers.to("goods", text[:60]):
            remarks.note(
                f"Counted “{text[:40]}”, which is not a listed grain. If it does not pass through "
                "these operations, leave it out."
            )
    table.drop({index for index, cell in enumerate(cells) if cell in dropped}, "as you chose")


def _stages(table: Table) -> list[Any]:
    def ask(text: str, prompt: str, problem: str) -> str:
        choices = {"in": "In: received", "out": "Out: shipped", **LEAVE_OUT}
        answer = table.remarks.ask("direction", text, prompt, choices, problem=problem)
        return _STAGES.get(answer, answer)

    def read(cell: Cell) -> str:
        for direction, words in _DIRECTIONS.items():
            if keyword(cell) in words.split(", "):
                return _STAGES[direction]
        text = shown(cell)[:40]
        return ask(text, f"Is “{text}” in or out?", f"“{text}” is neither in nor out.")

    stages = table.read("direction", read)
    if None not in stages:
        return stages
    unstated: Any = Spoilt.CELL
    try:
        prompt = "Are the tickets that do not say so in or out?"
        unstated = ask("", prompt, "Say whether the load came in or went out.")
    except Unanswered as problem:
        blank = [row for row, stage in zip(table.rows, stages, strict=True) if stage is None]
        for row in blank if "direction" in table.columns else [table.heading_row]:
            table.remarks.fault(row, "direction", problem)
    return [stage or unstated for stage in stages]


def _year(years: list[Any], remarks: Remarks) -> int | None:
    """One year is counted: a few of next January's tickets must not replace that year's amounts."""
    counts = Counter(year for year in years if isinstance(year, int))
    year = remarks.answers.year or (counts.most_common(1)[0][0] if counts else None)
    if counts.keys() - {year}:
        choices = {str(y): f"{y} ({counts[y]:,} tickets)" for y in sorted({*counts, year or 0})}
        remarks.ask("year", None, "Year to import", choices, default=str(year))
    return year


def _subtracts(amount: StatedAmount, remarks: Remarks) -> bool:
    choices = {"subtract": "Corrections: subtract them", "count": "Loads: drop the minus sign"}
    problem = "A negative ticket may be a correction, or a load written with a minus sign."
    try:
        answer = remarks.ask("negative", "", "What are negative tickets?", choices, problem=problem)
    except Unanswered as unanswered:
        remarks.fault(amount.row, "amount", unanswered)
        return False
    if answer == "count":
        amount.value = -amount.value
    return True


def _note_twins(table: Table) -> None:
    """Two exports pasted together repeat tickets. So does a load split between two owners."""
    if "ticket" not in table.columns:
        return
    numbers, seen, twins = table.columns["ticket"].cells, set(), []
    rows = zip(*(strip.cells for strip in table.columns.values()), strict=True)
    for row, number, cells in zip(table.rows, numbers, rows, strict=True):
        if number != "" and cells in seen:
            twins.append(row)
        seen.add(cells)
    if twins:
        table.remarks.note(
            f"Counted {row_list(twins)} with the same ticket number, date and amount as an earlier "
            "row. If a ticket is in the file twice, delete one."
        )
