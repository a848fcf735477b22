"""Deciding which of a table's strips is which column. One that is not read is announced."""

from collections import defaultdict
from contextlib import suppress

from imports.answers import COLUMN, IGNORE
from imports.reading.columns import MONTHS, Scope, column_of
from imports.reading.headings import Claim, Meaning, read_heading, resembles
from imports.reading.rivals import doubts_of_amounts, strongest
from imports.reading.table import Strip, Table
from imports.remarks import SheetFault, Unanswered, Unreadable

Claims = dict[str, list[tuple[Claim, Strip]]]
_NOT_OF_TICKETS = ("source", "operation_id")
_MOST_VEHICLES = 25


def map_columns(table: Table) -> bool:
    """Fills in `table.columns`, and tells whether the rows are scale tickets."""
    remarks = table.remarks
    strips = [s for s in table.strips if s.heading or s.is_filled]
    claims: Claims = defaultdict(list)
    for strip in strips:
        meaning, answer = read_heading(strip.heading), remarks.answers.to(COLUMN, _name(strip))
        if answer and answer != IGNORE and not column_of(answer):
            message = f"“{answer[:40]}” is not a column that can stand for “{_name(strip)}”."
            raise Unreadable.because(message)
        if meaning.key == "vehicle" and len(set(strip.cells)) > _MOST_VEHICLES:
            meaning = Meaning()  # Plates or fleet numbers, and no kinds of vehicle.
        claims[answer or meaning.key].append((Claim.ANSWERED if answer else meaning.claim, strip))
    tickets = _are_tickets(claims)
    doubts: dict[str, str] = {}  # By letter.
    for key, rivals in claims.items():
        # Beside its date, a ticket's “year” is that of the crop.
        if _applies(key, tickets) and not (tickets and key == "year" and "date" in claims):
            first, *tied = strongest(key, rivals, tickets, strips)
            table.columns[key] = first
            remarks.letters[key] = first.heading, first.letter
            for strip in tied:
                doubts[strip.letter] = (
                    f"“{first.heading}” in column {first.letter} and this one both mean {key}. "
                    "Say which to ignore, or rename one."
                )
    if amounts := table.columns.get("amount"):
        with_units = "unit" in table.columns
        doubts = (
            doubts_of_amounts(amounts, claims["amount"], strips, unit_column=with_units) | doubts
        )
    lacking = _lacking(table, tickets)
    for _, strip in claims[""]:
        like = resembles(strip.heading)
        if _applies(like, tickets) and like not in table.columns and strip.samples():
            doubts[strip.letter] = f"This heading is not known. Is it {like}?"
    _ask_about(table, strips, doubts, {strip.letter for _, strip in claims[""]})
    for key, message in lacking.items():
        remarks.fault(table.heading_row, key, message)
    if lacking or doubts:
        remarks.stop_at_faults()
    return tickets


def _name(strip: Strip) -> str:
    return strip.heading or f"column {strip.letter}"


def _applies(key: str, tickets: bool) -> bool:
    column = column_of(key)
    if column is None:
        return False
    if tickets:
        return column.scope in (Scope.ROW, Scope.TICKET) and key not in _NOT_OF_TICKETS
    return column.scope is not Scope.TICKET


def _are_tickets(claims: Claims) -> bool:
    def has(*keys: str, least: Claim = Claim.LOOSE) -> bool:
        return any(claim >= least for key in keys for claim, _ in claims.get(key, ()))

    if has("direction", least=Claim.EVERYDAY) and has("date") and has("ticket"):
        return True  # Here a “source” is where the grain came from.
    if has("source", "scc"):
        return False
    if has("direction", "vehicle", least=Claim.EVERYDAY):
        return True
    return has("date") and not has("operation", "operation_id", least=Claim.EVERYDAY)


def _lacking(table: Table, tickets: bool) -> dict[str, str]:
    present, lacking = table.columns.keys(), {}
    if not present & {"amount", *MONTHS}:
        lacking["amount"] = (
            "No column holds the amounts. Head one “amount”, or say which it is. If several do, "
            "give each commodity, direction or year a row of its own."
        )
    if tickets and not present & {"date", "month"}:
        lacking["date"] = "No column holds the tickets’ dates. Head one “date”, or say which it is."
    if not (tickets or present & {"operation", "operation_id", "source", "scc"}):
        lacking["source"] = (
            "No column says what the amounts are of. An activity sheet needs “operation” or "
            "“source”; scale tickets need “date” and “direction”."
        )
    return lacking


def _ask_about(
    table: Table, strips: list[Strip], doubts: dict[str, str], unknown: set[str]
) -> None:
    remarks = table.remarks
    keys = {strip.letter: key for key, strip in table.columns.items()}
    left_out = []
    for strip in strips:
        name, doubt, samples = _name(strip), doubts.get(strip.letter), strip.samples()
        with suppress(Unanswered):  # The fault below names the column by its letter.
            remarks.ask(
                COLUMN,
                name,
                f"Column {strip.letter}" + (f", “{strip.heading}”" if strip.heading else ""),
                default="" if doubt else keys.get(strip.letter, IGNORE),
                sure=strip.letter not in unknown or not samples,
                problem=doubt or (f"Such as: {'; '.join(samples)}" if samples else "It is empty."),
            )
        if doubt:
            place = {"column": strip.heading, "letter": strip.letter}
            remarks.add([SheetFault(row=table.heading_row, message=doubt, topic=COLUMN, **place)])
        elif strip.letter not in keys and samples:
            left_out.append(
                f"{strip.letter} (“{strip.heading}”)" if strip.heading else strip.letter
            )
    if left_out:
        remarks.note(f"Left out column{'s' if left_out[1:] else ''} {', '.join(left_out)}.")
