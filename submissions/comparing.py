"""A report beside last year, or beside its previous version."""

from typing import NamedTuple

from factors.pollutants import POLLUTANTS
from factors.result import Amount
from factors.summary import Summary, Total, summarize
from inventory.report import Report
from submissions.filing import Change, change_between, leading_pollutant


class Pair(NamedTuple):
    label: str
    before: Total | None
    after: Total | None
    amount_before: Amount | None = None
    amount_after: Amount | None = None

    @property
    def change(self) -> Change | None:
        return change_between(self.before, self.after)


class Comparison(NamedTuple):
    before: str  # What to call each side.
    after: str
    totals: list[Pair]  # Labelled by pollutant code.
    pollutant: str
    lines: list[Pair]  # Of that pollutant, with operations that came or went.


def beside_last_year(report: Report) -> Comparison | None:
    if (past := report.last_year) is None:
        return None
    return _compare(past, report, str(past.year), str(report.inputs.year))


def beside_version(previous: Report, report: Report) -> Comparison:
    names = (f"Version {previous.version}", f"Version {report.version}")
    return _compare(_summary(previous), report, *names)


def _summary(report: Report) -> Summary:
    return summarize(report.inputs.year or 0, report.result)


def _compare(before: Summary, report: Report, *names: str) -> Comparison:
    after, code = _summary(report), leading_pollutant(report)
    totals = [
        Pair(pollutant, before.totals.get(pollutant), after.totals.get(pollutant))
        for pollutant in POLLUTANTS
        if pollutant in before.totals | after.totals
    ]
    old, new = ({line.operation: line for line in side.lines} for side in (before, after))
    lines = []
    for operation in new | old:
        was, now = old.get(operation), new.get(operation)
        lines.append(
            Pair(
                (now or old[operation]).name,
                was.emissions.get(code) if was else None,
                now.emissions.get(code) if now else None,
                was.amount if was else None,
                now.amount if now else None,
            )
        )
    return Comparison(names[0], names[1], totals, code, lines)
