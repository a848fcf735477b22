"""What a file states, before it is laid over what is stored. What it leaves blank is absent."""

from decimal import Decimal
from typing import Any

import msgspec

from factors.activity import Throughput


class Setting(msgspec.Struct, gc=False):
    value: Any  # None where the cell says “none”, to take a stored value away.
    row: int


Settings = dict[str, Setting]  # By column.


class StatedAmount(msgspec.Struct, gc=False):
    row: int
    column: str
    value: Decimal
    unit: str  # As written: what `ton` means depends on the facility.
    commodity: str
    bushel_weight: Decimal | None
    month: int | None


class StatedOperation(msgspec.Struct, kw_only=True):
    row: int  # Its first.
    name: str = ""
    code: str = ""
    settings: Settings = {}  # Its source is one of them.
    amounts: list[StatedAmount] = []
    derived: bool = False
    idle: bool = False
    blanks: list[int] = []  # Rows that await an amount.
    kept: list[Throughput] = []  # Stored amounts that its tickets leave alone.
    spoilt: bool = False  # A cell has a fault, so what follows from it is not worth reporting.

    @property
    def source(self) -> str:
        return self.settings["source"].value if "source" in self.settings else ""


class Route(msgspec.Struct, frozen=True):
    """What tickets have in common that go to one operation."""

    stage: str  # receiving or shipping
    vehicle: str  # As written.
    place: str  # The pit or spout, if the tickets name one.


class Tickets(msgspec.Struct):
    rows: list[int] = []
    sums: dict[tuple[int, str, str, Decimal | None], StatedAmount] = {}


class StatedYear(msgspec.Struct, kw_only=True):
    row: int
    settings: Settings = {}
    operations: dict[str, StatedOperation] = {}
    tickets: dict[Route, Tickets] = {}

    @property
    def months(self) -> range:
        """From the first ticket's month to the last one's."""
        months = [key[0] for tickets in self.tickets.values() for key in tickets.sums]
        return range(min(months), max(months) + 1) if months else range(0)


class StatedFacility(msgspec.Struct, kw_only=True):
    row: int
    name: str  # Blank if the file names none.
    settings: Settings = {}
    years: dict[int | None, StatedYear] = {}


class Statement(msgspec.Struct, kw_only=True):
    tickets: bool
    rows: int  # How many were read.
    facilities: list[StatedFacility]
