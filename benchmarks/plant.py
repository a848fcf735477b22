"""A fictional elevator of twelve operations, and its emissions worked out without Dustbook."""

from typing import NamedTuple

YEARS = (2021, 2022, 2023, 2024, 2025)
FILED_YEAR, DRAFT_YEAR = YEARS[-2:]  # All have filed the one, and some are at work on the other.
POUNDS_PER_BUSHEL = 56  # Of corn.
FILTER_EFFICIENCY = 99


class Operation(NamedTuple):
    name: str
    source: str
    tons: int
    factors: tuple[float, float, float]  # PM, PM-10 and PM-2.5 in lb/ton: AP-42 Table 9.9.1-1.


def _operation(name: str, source: str, tons: int, pm: float, pm10: float, pm25: float) -> Operation:
    return Operation(name, f"elevator.{source}", tons, (pm, pm10, pm25))


OPERATIONS = (
    MONTHLY := _operation("Hopper pit", "receiving-hopper-truck", 42_000, 0.035, 0.0078, 0.0013),
    FILTERED := _operation("Old pit", "receiving-straight-truck", 10_000, 0.18, 0.059, 0.010),
    _operation("Rail pit", "receiving-railcar", 20_000, 0.032, 0.0078, 0.0013),
    _operation("Cleaner", "cleaning-vibrating", 40_000, 0.075, 0.019, 0.0032),
    _operation("Column dryer", "drying-column", 10_000, 0.22, 0.055, 0.0094),
    _operation("Rack dryer", "drying-rack", 1_000, 3.0, 0.75, 0.13),
    BINS := _operation("Bin vents", "bin-vent", 72_000, 0.025, 0.0063, 0.0011),
    SAVED := _operation("Trucks out", "shipping-truck", 8_000, 0.086, 0.029, 0.0049),
    _operation("Rail out", "shipping-railcar", 40_000, 0.027, 0.0022, 0.00037),
    _operation("Barges out", "shipping-barge", 14_000, 0.016, 0.0040, 0.00055),
    _operation("Ships out", "shipping-ship", 9_000, 0.048, 0.012, 0.0022),
    DERIVED := _operation("Headhouse", "handling", 194_000, 0.061, 0.034, 0.0058),
)


class Pattern(NamedTuple):
    """One of the facilities of which all others are copies."""

    county: str
    fips: str
    size: int
    last_status: str

    def tons(self, operation: Operation, year: int) -> int:
        return operation.tons * self.size * (100 + year - YEARS[0]) // 100

    def pm10(self, year: int, saved: int | None = None) -> float:
        """In tons. `saved` is an amount that was typed for the operation SAVED."""
        tons = {each: self.tons(each, year) for each in OPERATIONS if each is not DERIVED}
        if saved is not None:
            tons[SAVED] = saved
        tons[DERIVED] = sum(tons.values()) - tons[BINS]
        pounds = {each: amount * each.factors[1] for each, amount in tons.items()}
        pounds[FILTERED] *= 1 - FILTER_EFFICIENCY / 100
        return sum(pounds.values()) / 2000


# The counties are real, as exports need a FIPS code.
PATTERNS = (
    Pattern("Riley", "20161", 1, "draft"),
    Pattern("Saline", "20169", 2, "draft"),
    Pattern("Reno", "20155", 3, "submitted"),
    Pattern("Ford", "20057", 4, "submitted"),
    Pattern("Finney", "20055", 5, "accepted"),
)
BY_COUNTY = {pattern.county: pattern for pattern in PATTERNS}
