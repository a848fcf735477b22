"""The results. As in factors.result, masses are short tons and a new field needs a default."""

from decimal import Decimal
from enum import StrEnum

import msgspec

from factors.result import Figure, Step
from inventory.permits.terms import Basis, Limit


class PotentialLine(msgspec.Struct, frozen=True, kw_only=True):
    operation: str
    name: str
    bound: str  # What set the amount, in a few words. Blank if nothing did.
    emissions: dict[str, Figure]
    hourly: dict[str, Figure]  # Tons an hour.
    at_capacity: bool  # Otherwise the hourly rate is the mean over 8,760 hours.
    working: tuple[Step, ...]


class Potential(msgspec.Struct, frozen=True, kw_only=True):
    basis: Basis
    lines: tuple[PotentialLine, ...]
    totals: dict[str, Figure]
    hourly: dict[str, Figure]
    receipts: Decimal | None = None
    capped: tuple[str, ...] = ()  # Pollutants that an emission limit holds down.
    working: tuple[Step, ...] = ()

    @property
    def known(self) -> bool:
        return any(figure.tons is not None for figure in self.totals.values())


class Verdict(StrEnum):
    BELOW = "below"
    REACHED = "reached"
    CANNOT_TELL = "cannot tell"
    DOES_NOT_APPLY = "does not apply"


class Reading(msgspec.Struct, frozen=True, kw_only=True):
    """One figure held against a threshold."""

    tons: Decimal | None
    complete: bool
    filled: bool = False
    verdict: Verdict
    margin: Decimal | None = None  # Tons left; negative once past it.
    growth: Decimal | None = None  # Percent more of every throughput that would reach it.
    more_receipts: Decimal | None = None  # The same in tons received.


class Screening(msgspec.Struct, frozen=True, kw_only=True):
    program: str
    pollutant: str
    threshold: Decimal
    potential: bool  # Held against the potential to emit, or else actual emissions.
    citation: str
    reading: Reading
    without_fugitives: Reading | None = None  # Where the source category decides which counts.
    note: str = ""


class Standard(msgspec.Struct, frozen=True, kw_only=True):
    """A rule that turns on the facility's size, not on its emissions."""

    program: str
    verdict: Verdict
    text: str
    citation: str


class Use(StrEnum):
    WITHIN = "within"
    NEAR = "near"
    EXCEEDED = "exceeded"
    CANNOT_TELL = "cannot tell"


class Window(msgspec.Struct, frozen=True, kw_only=True):
    """Use up to the end of a month: since January, or over twelve months."""

    month: int
    used: Decimal | None  # The known part.
    complete: bool
    missing: bool  # This month itself lacks data.


class LimitUse(msgspec.Struct, frozen=True, kw_only=True):
    limit: Limit
    title: str
    unit: str  # Of `allowed` and of what is used.
    allowed: Decimal | None
    windows: tuple[Window, ...] = ()
    peak: Window | None = None
    share: Decimal | None = None  # Percent of the limit, at the peak.
    state: Use = Use.CANNOT_TELL
    note: str = ""


class Outlook(msgspec.Struct, frozen=True, kw_only=True):
    potential: Potential
    screenings: tuple[Screening, ...] = ()
    standards: tuple[Standard, ...] = ()
    limits: tuple[LimitUse, ...] = ()
