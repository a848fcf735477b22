"""A result without its working: what is stored for lists, roll-ups and later years."""

from decimal import Decimal

import msgspec
from msgspec.structs import replace

from factors.result import Amount, Figure, Line, Result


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
    return Summary(year, as_totals(result.totals), tuple(map(_summarize_line, result.lines)))


def split_by_scc(line: Line) -> list[LineSummary]:
    """A part for each of the line's SCCs, with its share of the emissions and the whole amount."""
    whole = _summarize_line(line)
    if not line.scc_parts:
        return [whole]

    def share(scc: str) -> dict[str, Total]:
        return {
            code: replace(total, tons=total.tons and total.tons * line.scc_share(scc, code))
            for code, total in whole.emissions.items()
        }

    in_use = filter(line.scc_share, line.scc_parts)
    return [replace(whole, scc=scc, emissions=share(scc)) for scc in in_use]


def joined(first: LineSummary, second: LineSummary) -> LineSummary:
    """Undoes `split_by_scc`."""
    emissions = {
        code: replace(total, tons=total.tons and total.tons + (second.emissions[code].tons or 0))
        for code, total in first.emissions.items()
    }
    return replace(first, scc="", emissions=emissions)


def _summarize_line(line: Line) -> LineSummary:
    return LineSummary(
        operation=line.operation,
        name=line.name,
        code=line.code,
        source=line.source,
        scc=line.scc,
        stage=line.stage,
        amount=line.amount,
        emissions=as_totals(line.emissions),
    )


def as_totals(figures: dict[str, Figure]) -> dict[str, Total]:
    return {code: Total(f.tons, f.complete, f.filled) for code, f in figures.items()}
