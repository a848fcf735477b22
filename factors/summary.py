"""A result without its working: what is stored for lists, roll-ups and later years."""

from decimal import Decimal

import msgspec

from factors.result import Amount, Figure, Result


class Total(msgspec.Struct, frozen=True):
    tons: Decimal | None = None
    complete: bool = False
    filled: bool = False


class LineSummary(msgspec.Struct, frozen=True, kw_only=True):
    operation: str
    name: str
    code: str
    source: str
    scc: str
    stage: str
    amount: Amount
    emissions: dict[str, Total]


class Summary(msgspec.Struct, frozen=True):
    year: int
    totals: dict[str, Total]
    lines: tuple[LineSummary, ...]

    def line(self, operation: str) -> LineSummary | None:
        return next((line for line in self.lines if line.operation == operation), None)


def summarize(year: int, result: Result) -> Summary:
    lines = tuple(
        LineSummary(
            operation=line.operation,
            name=line.name,
            code=line.code,
            source=line.source,
            scc=line.scc,
            stage=line.stage,
            amount=line.amount,
            emissions=_totals(line.emissions),
        )
        for line in result.lines
    )
    return Summary(year, _totals(result.totals), lines)


def _totals(figures: dict[str, Figure]) -> dict[str, Total]:
    return {code: Total(f.tons, f.complete, f.filled) for code, f in figures.items()}
