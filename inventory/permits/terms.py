"""What a facility states about its permit."""

from decimal import Decimal
from enum import StrEnum

import msgspec

from factors.activity import Throughput

THROUGHPUT = "throughput"


class Basis(StrEnum):
    """What bounds the potential to emit."""

    CAPACITY = "capacity"
    LIMITS = "limits"
    FIVE_YEAR = "five-year"


class Period(StrEnum):
    CALENDAR = "calendar"
    ROLLING = "rolling"


class Limit(msgspec.Struct, frozen=True, kw_only=True):
    id: str = ""
    operation: str = ""  # Blank for the whole facility.
    measure: str = THROUGHPUT  # Or a pollutant's code.
    stage: str = "receiving"  # Whose weight is the facility's throughput.
    amount: Decimal  # In twelve months.
    unit: str
    commodity: str = ""  # Gives bushels their weight.
    period: Period = Period.CALENDAR
    reference: str = ""

    @property
    def throughput(self) -> Throughput:
        return Throughput(self.amount, self.unit, self.commodity)

    @property
    def limited_stage(self) -> str:
        """Blank unless the limit is on the facility's throughput."""
        return self.stage if self.measure == THROUGHPUT and not self.operation else ""


class Permit(msgspec.Struct, frozen=True, kw_only=True):
    basis: Basis = Basis.CAPACITY
    # The highest year's receipts among those of the last five that are not on record here.
    peak_receipts: Throughput | None = None
    serious_nonattainment: bool | None = None  # For PM-10. None is not known.
    built_after_1978: bool | None = None  # Or modified, after 3 August.
    limits: tuple[Limit, ...] = ()
