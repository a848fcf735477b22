"""One operation's amounts on the year's page: a line for each commodity, a cell for each month."""

import calendar
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count

from factors.activity import Throughput
from factors.commodities import read_commodity
from factors.faults import Fault
from factors.numbers import as_typed, read_number
from factors.units import UNITS
from inventory.decimal_marks import refuse_ambiguous, unambiguous

WHOLE_YEAR = 0
CELLS = range(13)


@dataclass
class AmountLine:
    unit: str
    commodity: str = ""
    weight: str = ""
    cells: dict[int, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)  # By input: "unit", "m3".
    last_year: "AmountLine | None" = None

    @property
    def monthly(self) -> bool:
        shown = self.cells or (self.last_year.cells if self.last_year else {})
        return any(month != WHOLE_YEAR for month in shown)

    @property
    def total_text(self) -> str:
        total = sum(map(read_number, self.cells.values()), Decimal(0))
        return f"{as_typed(total)} {UNITS[self.unit].label}"

    def months(self) -> list[tuple[int, str, str, str]]:
        """Number, name, amount and last year's amount."""
        before = self.last_year.cells if self.last_year else {}
        return [
            (m, calendar.month_abbr[m], self.cells.get(m, ""), before.get(m, "")) for m in CELLS[1:]
        ]


def lines_of(throughputs: Iterable[Throughput], country: str) -> list[AmountLine]:
    def text(number: Decimal) -> str:
        return unambiguous(as_typed(number), country)

    lines: list[AmountLine] = []
    for t in throughputs:
        weight = "" if t.bushel_weight is None else text(t.bushel_weight)
        kind, cell = (t.unit, t.commodity, weight), t.month or WHOLE_YEAR
        free = (x for x in lines if (x.unit, x.commodity, x.weight) == kind and cell not in x.cells)
        if (line := next(free, None)) is None:
            lines.append(line := AmountLine(*kind))
        line.cells[cell] = text(t.amount)
    return lines


def beside_last_year(
    lines: list[AmountLine], last_year: Iterable[AmountLine], units: Sequence[str]
) -> list[AmountLine]:
    """Pair lines by commodity, and offer an empty line for each that this year lacks so far."""
    started = bool(lines)
    for old in last_year:
        twins = (x for x in lines if x.commodity == old.commodity and not x.last_year)
        if twin := next(twins, None):
            twin.last_year = old
        elif old.unit in units and (old.commodity or not started):
            lines.append(AmountLine(old.unit, old.commodity, old.weight, last_year=old))
    return lines or [AmountLine(units[0])]


class AmountsForm:
    """Reads the inputs `0-unit`, `0-commodity`, `0-weight`, `0-m0` to `0-m12`, `1-unit`..."""

    def __init__(self, data: Mapping[str, str], *, units: Sequence[str], country: str) -> None:
        self.idle, self.derived = "idle" in data, "derived" in data
        self.errors: list[str] = []
        self.lines: list[AmountLine] = []
        self.throughputs: list[Throughput] = []
        self._origins: list[tuple[AmountLine, int]] = []
        self._country = country
        revision = data.get("revision", "")
        self.revision = int(revision) if re.fullmatch(r"[0-9]{1,9}", revision) else 0
        for n in count():
            if f"{n}-unit" not in data:
                break
            unit, commodity, weight = (
                data.get(f"{n}-{x}", "").strip() for x in ("unit", "commodity", "weight")
            )
            cells = {m: text for m in CELLS if (text := data.get(f"{n}-m{m}", "").strip())}
            self.lines.append(line := AmountLine(unit, commodity, weight, cells))
            if cells:
                self._read(line, units)

    def is_valid(self) -> bool:
        return not self.errors and not any(line.errors for line in self.lines)

    def show(self, faults: Iterable[Fault]) -> None:
        for fault in faults:
            if fault.throughput is None:
                self.errors.append(fault.message)
                continue
            line, month = self._origins[fault.throughput]
            inputs = {"amount": f"m{month}", "commodity": "commodity", "bushel_weight": "weight"}
            line.errors[inputs.get(fault.field, "unit")] = fault.message

    def _read(self, line: AmountLine, units: Sequence[str]) -> None:
        if line.unit not in units:
            line.errors["unit"] = "Choose a unit from the list."
        if len(line.commodity) > 60 or not line.commodity.isprintable():
            line.errors["commodity"] = "Name the commodity in at most 60 letters."
        weight = (
            self._number(line, "weight", line.weight) if line.weight and line.unit == "bu" else None
        )
        for month, text in line.cells.items():
            amount = self._number(line, f"m{month}", text, calendar.month_name[month])
            if amount is not None:
                commodity = read_commodity(line.commodity)
                self.throughputs.append(
                    Throughput(amount, line.unit, commodity, weight, month or None)
                )
                self._origins.append((line, month))

    def _number(self, line: AmountLine, name: str, text: str, month: str = "") -> Decimal | None:
        try:
            refuse_ambiguous(text, self._country)
            return read_number(text)
        except ValueError as error:
            line.errors[name] = f"{month}: {error}" if month else str(error)
            return None
