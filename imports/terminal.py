"""A report as plain text, for `calc`."""

import textwrap
from collections.abc import Iterator, Sequence
from decimal import Decimal

from factors import display
from factors.numbers import readable
from factors.pollutants import FILTERABLE, LABELS, PRIMARY
from factors.result import Figure, Line, Step
from factors.units import System
from inventory.permits.outlook import Outlook, Reading, Verdict
from inventory.report import Report

WIDTH = 100
GAP, FILLED = "+", "*"
_KEY = {
    GAP: "incomplete: part of it has no data, so the true figure may be higher",
    FILLED: "filled: rests on an estimate or upper bound where the table has no data",
}
_RULE: tuple[str, ...] = ()


def render_text(report: Report, *, working: bool = False) -> str:
    result, inputs = report.result, report.inputs
    title = ", ".join(str(part) for part in (inputs.site.name, inputs.year) if part)
    unit = "short tons" if result.units is System.US else "tonnes"
    sections = [
        [title, "=" * len(title), f"Emissions in {unit}"],
        _operations(report),
        _other_pollutants(report),
        _key(report),
        *(_outlook(report.outlook, report) if report.outlook else ()),
        _findings(report),
        *(_working(line.name, line.working) for line in result.lines if working),
    ]
    return "\n\n".join("\n".join(section) for section in sections if section) + "\n"


def _table(rows: Sequence[Sequence[str]], align: str) -> list[str]:
    """The first row is the headings. `align` has < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*filter(None, rows), strict=True)]
    layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip(align, widths, strict=True))
    rule = ["-" * width for width in widths]
    return [layout.format(*(row or rule)).rstrip() for row in (rows[0], _RULE, *rows[1:])]


def _figure(figure: Figure | Reading | None, units: System) -> str:
    if figure is None:
        return "-  "
    marks = GAP * (figure.tons is not None and not figure.complete) + FILLED * figure.filled
    return f"{display.mass_text(figure.tons, units)}{marks:<2}"


def _amount(line: Line, units: System) -> str:
    if line.amount.value is None:
        return "not entered"
    text = display.amount_text(line.amount.value, line.amount.unit, units)
    return text if line.passes == 1 else f"{readable(line.passes)} x {text}"


def _operations(report: Report) -> list[str]:
    result = report.result

    def figures(emissions: dict[str, Figure]) -> list[str]:
        return [_figure(emissions.get(code), result.units) for code in FILTERABLE]

    def control(line: Line) -> str:
        if line.reductions:
            low, high = (readable(f(line.reductions.values()) * 100, 4) for f in (min, max))
            return f"{low}%" if low == high else f"{low}-{high}%"
        return "in factor" if line.control else ""

    rows = [
        ["Operation", "SCC", "Amount", "Control", *(f"{LABELS[code]}  " for code in FILTERABLE)],
        *(
            [
                line.name,
                line.scc,
                _amount(line, result.units),
                control(line),
                *figures(line.emissions),
            ]
            for line in result.lines
        ),
        _RULE,
        ["Total", "", "", "", *figures(result.totals)],
    ]
    return _table(rows, "<<>>>>>")


def _other_pollutants(report: Report) -> list[str]:
    totals, units = report.result.totals, report.result.units
    others = [code for code in totals if code not in FILTERABLE]
    if set(others) <= PRIMARY.keys():
        return []  # With no condensables, primary equals filterable.
    rows = [[LABELS[code], _figure(totals[code], units)] for code in others]
    return _table([["Other pollutants", "Total  "], *rows], "<>")


def _key(report: Report) -> list[str]:
    totals = report.result.totals.values()
    used = {
        GAP: any(total.tons is not None and not total.complete for total in totals),
        FILLED: any(total.filled for total in totals),
    }
    return [f"{mark} {meaning}" for mark, meaning in _KEY.items() if used[mark]]


def _outlook(outlook: Outlook, report: Report) -> Iterator[list[str]]:
    units, potential = report.result.units, outlook.potential
    if potential.known:
        rows = [
            [LABELS[code], _figure(report.result.totals.get(code), units), _figure(figure, units)]
            for code, figure in potential.totals.items()
        ]
        yield _table([["Potential to emit", "Actual  ", "Potential  "], *rows], "<>>")
        if any(f.tons is not None and not f.complete for f in potential.totals.values()):
            yield [f"{GAP} incomplete: an operation has no capacity, limit or factor"]
    if potential.known or any(_has_verdict(row.reading) for row in outlook.screenings):
        rows = [
            [
                row.program,
                LABELS[row.pollutant],
                display.mass_text(row.threshold, units),
                _figure(row.reading, units),
                _verdict(row.reading, row.without_fugitives),
            ]
            for row in outlook.screenings
        ]
        heads = ["Screening only", "Pollutant", "Threshold", "Facility  ", "Result"]
        yield _table([heads, *rows], "<<>><") if rows else []
    for standard in outlook.standards:
        if standard.verdict in (Verdict.BELOW, Verdict.REACHED):
            yield _wrap(f"{standard.program} (screening only): {standard.text}", "")
    if outlook.limits:

        def amount(value: Decimal | None, unit: str) -> str:
            return "no data" if value is None else display.amount_text(value, unit, units)

        rows = [
            [
                use.title,
                amount(use.allowed, use.unit),
                amount(use.peak.used if use.peak else None, use.unit)
                + (GAP if use.peak and not use.peak.complete else " "),
                use.state + (f", {readable(use.share, 3)}%" if use.share is not None else ""),
            ]
            for use in outlook.limits
        ]
        yield _table([["Permit limit", "Allowed", "Used ", "State"], *rows], "<>><")


def _has_verdict(reading: Reading) -> bool:
    return reading.verdict in (Verdict.BELOW, Verdict.REACHED)


def _verdict(reading: Reading, without_fugitives: Reading | None) -> str:
    if without_fugitives and without_fugitives.verdict != reading.verdict:
        return f"{reading.verdict}; without fugitives, {without_fugitives.verdict}"
    return reading.verdict


def _findings(report: Report) -> list[str]:
    lines = [
        line
        for finding in report.findings
        for line in _wrap(f"{finding.message} [{finding.code}]", f"  {finding.severity:<9}")
    ]
    return ["Findings", *lines] if lines else ["No findings."]


def _working(title: str, steps: Sequence[Step]) -> list[str]:
    width = max((len(step.label) for step in steps), default=0)
    return [title, *(line for s in steps for line in _wrap(s.text, f"  {s.label:<{width}}  "))]


def _wrap(text: str, label: str) -> list[str]:
    return textwrap.wrap(
        text,
        WIDTH,
        initial_indent=label,
        subsequent_indent=" " * len(label),
        break_on_hyphens=False,
    )
