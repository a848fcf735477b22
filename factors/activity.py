"""What goes into the calculator."""

from decimal import Decimal
from enum import StrEnum

import msgspec


class Fill(StrEnum):
    DEFAULT = ""  # An operation follows its year; a year leaves gaps open.
    NONE = "none"
    ESTIMATE = "estimate"
    UPPER_BOUND = "upper-bound"


class BuiltIn(StrEnum):
    """How added devices relate to the control that a factor already includes."""

    UNSTATED = ""
    REPLACE = "replace"
    AFTER = "after"


class Release(StrEnum):
    """Where the dust that passes the controls leaves."""

    USUAL = ""
    STACK = "stack"
    FUGITIVE = "fugitive"


class Throughput(msgspec.Struct, frozen=True):
    amount: Decimal
    unit: str  # A key of units.UNITS.
    commodity: str = ""
    bushel_weight: Decimal | None = None  # lb/bu
    month: int | None = None


class Device(msgspec.Struct, frozen=True, kw_only=True):
    """A control device or practice. Efficiencies are percentages."""

    id: str = ""
    name: str = ""
    kind: str = "other"  # A key of controls.DEVICE_KINDS.
    efficiency: Decimal  # Serves each size that has none of its own.
    efficiency_pm10: Decimal | None = None
    efficiency_pm25: Decimal | None = None
    basis: str = ""
    oil_rate: Decimal | None = None  # ppm by weight of grain
    enforceable: bool = False
    measure_code: str = ""  # EIS control measure


class Activity(msgspec.Struct, frozen=True, kw_only=True):
    """One operation in one year."""

    operation: str  # Identifies it across years: a UUID, or its name in a sheet.
    name: str
    code: str = ""
    source: str
    edition: str = ""  # Blank for the newest that lists the source.
    parameters: dict[str, str] = {}  # As typed: "2.2 m/s".
    throughputs: tuple[Throughput, ...] = ()
    derived: bool = False  # The amount is `auto`.
    idle: bool = False  # It did not operate.
    passes: Decimal = Decimal(1)
    fill: Fill = Fill.DEFAULT
    devices: tuple[Device, ...] = ()  # In series, first to last.
    capture: Decimal = Decimal(100)
    built_in: BuiltIn = BuiltIn.UNSTATED
    built_in_efficiency: Decimal | None = None
    release: Release = Release.USUAL
    capacity: Throughput | None = None  # Rated, per hour.
    note: str = ""
