"""What comes out of the calculator.

Masses are short tons and factors are pounds, whatever the facility reads them in;
`display` converts. Submissions store these values as JSON, so a new field needs a default.
"""

from collections.abc import Iterable
from decimal import Decimal
from enum import StrEnum

import msgspec

from factors.faults import Fault
from factors.numbers import ZERO
from factors.pollutants import FILTERABLE, PRIMARY
from factors.units import System


class Origin(StrEnum):
    PUBLISHED = "published"  # Printed in a table.
    DERIVED = "derived"  # By a footnote or an equation of the source.
    FILLED = "filled"  # In place of no data, at the preparer's choice.
    OWN = "own"


class Rate(msgspec.Struct, frozen=True):
    """An emission factor, in pounds per the line's unit. None is no data."""

    value: Decimal | None = None
    origin: Origin = Origin.PUBLISHED
    rating: str = ""
    note: str = ""


class Figure(msgspec.Struct, frozen=True):
    """Emissions of one pollutant. With a gap, `tons` is the known part, or None."""

    tons: Decimal | None = None
    complete: bool = False
    uncontrolled: Decimal | None = None
    fugitive: Decimal | None = None
    stack: Decimal | None = None
    origins: dict[Origin, Decimal] = {}

    @property
    def filled(self) -> bool:
        return Origin.FILLED in self.origins

    @property
    def shares(self) -> dict[Origin, Decimal]:
        """Percent of the figure, by where its factors come from."""
        if not self.tons:
            return {}
        return {o: self.origins[o] * 100 / self.tons for o in Origin if o in self.origins}


def add(figures: Iterable[Figure]) -> Figure:
    """The sum of what is known. It is complete only if every part is."""
    tons = uncontrolled = fugitive = stack = ZERO
    origins: dict[Origin, Decimal] = {}
    known, complete = False, True
    for figure in figures:
        complete = complete and figure.complete
        if figure.tons is None:
            continue
        known = True
        tons += figure.tons
        uncontrolled += figure.uncontrolled or ZERO
        fugitive += figure.fugitive or ZERO
        stack += figure.stack or ZERO
        for origin, part in figure.origins.items():
            origins[origin] = origins.get(origin, ZERO) + part
    # An idle operation beside a gap must not turn "no data" into "at least 0".
    if not known or not (tons or complete):
        return Figure()
    return Figure(tons, complete, uncontrolled, fugitive, stack, origins)


class Step(msgspec.Struct, frozen=True):
    """One line of the working, in the facility's units."""

    label: str
    text: str


class Amount(msgspec.Struct, frozen=True):
    """The year's activity, in the unit that the factor is stated per, before passes."""

    unit: str = "ton"
    value: Decimal | None = None
    complete: bool = False
    tons: Decimal | None = None  # The weight moved, even where the factor is per hour or mile.
    months: dict[int, Decimal] = {}  # Only the dated part.
    partial_months: tuple[int, ...] = ()  # Of a derived amount: one of its parts lacks these.


class Comparison(msgspec.Struct, frozen=True):
    """The same operation by another factor."""

    label: str
    emissions: dict[str, Figure]


class Line(msgspec.Struct, frozen=True, kw_only=True):
    operation: str
    name: str
    code: str = ""
    source: str
    source_name: str = ""
    edition: str = ""
    reference: str = ""  # Short: "AP-42 9.9.1 (2003), Table 9.9.1-1".
    citation: str = ""
    scc: str = ""
    scc_parts: dict[str, dict[str, Decimal]] = {}  # A truck mix: SCC, then pollutant or "amount".
    stage: str = "other"
    basis: str = "throughput"
    amount: Amount = Amount()
    passes: Decimal = Decimal(1)
    rates: dict[str, Rate] = {}  # As applied: after fills, and less a replaced device.
    control: str = ""  # In words.
    reductions: dict[str, Decimal] = {}  # Capture x control, as a fraction, by size.
    emissions: dict[str, Figure] = {}
    working: tuple[Step, ...] = ()
    note: str = ""  # The catalogue's remark on the source.
    cautions: tuple[Fault, ...] = ()  # Calculated, but outside what the source tested.
    faults: tuple[Fault, ...] = ()
    comparison: Comparison | None = None

    def scc_share(self, scc: str, code: str = "amount") -> Decimal:
        """An SCC's part of a pollutant or of the amount. A filled size follows its origin."""
        shares = self.scc_parts.get(scc, {"amount": Decimal(1)})
        size = PRIMARY.get(code, code)
        sizes = FILTERABLE[FILTERABLE.index(size) :: -1] if size in FILTERABLE else ()
        return next((shares[known] for known in sizes if known in shares), shares["amount"])


class Result(msgspec.Struct, frozen=True):
    units: System
    lines: tuple[Line, ...]
    totals: dict[str, Figure]  # Condensables and gases only where an operation has them.

    def line(self, operation: str) -> Line:
        return next(line for line in self.lines if line.operation == operation)
