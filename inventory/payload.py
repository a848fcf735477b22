"""Reports as JSON-ready values, for `calc` and the API. Numbers are Decimals of six figures."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import msgspec

from factors import display
from factors.numbers import significant
from factors.result import Figure, Line, Step
from factors.summary import Total
from factors.units import System, convert, local
from inventory.permits.outlook import LimitUse, Outlook, Reading
from inventory.report import Report

encode = msgspec.json.Encoder(
    # 40,000 to six figures is Decimal("4E+4"), which nobody wants to read.
    decimal_format=lambda number: msgspec.Raw(f"{number:f}"),
).encode


def totals_payload(totals: Mapping[str, Figure | Total], units: System) -> dict[str, Any]:
    return {code: _figure(figure, units) for code, figure in totals.items()}


def report_payload(report: Report, units: System | None = None) -> dict[str, Any]:
    units = units or report.result.units
    return {
        "facility": report.inputs.site.name,
        "year": report.inputs.year,
        "unit": units.ton,
        "totals": totals_payload(report.result.totals, units),
        "operations": [_line(line, units) for line in report.result.lines],
        "findings": findings_payload(report),
        "outlook": report.outlook and outlook_payload(report.outlook, units),
    }


def findings_payload(report: Report) -> list[dict[str, Any]]:
    """As everywhere in JSON, `operation` is a name and `operation_id` an id."""
    names = {line.operation: line.name for line in report.result.lines}
    return [
        msgspec.structs.asdict(finding)
        | {"operation": names.get(finding.operation), "operation_id": finding.operation or None}
        for finding in report.findings
    ]


def _figure(figure: Figure | Total, units: System) -> dict[str, Any]:
    payload: dict[str, Any] = {
        "value": display.machine_mass(figure.tons, units),
        "complete": figure.complete,
        "filled": figure.filled,
    }
    if isinstance(figure, Figure):
        for part in ("uncontrolled", "fugitive", "stack"):
            payload[part] = display.machine_mass(getattr(figure, part), units)
        payload["shares"] = {str(o): significant(share) for o, share in figure.shares.items()}
    return payload


def _line(line: Line, units: System) -> dict[str, Any]:
    per, amount = line.amount.unit, line.amount.value

    def factor(pounds: Decimal | None) -> Decimal | None:
        return None if pounds is None else significant(display.factor(pounds, per, units))

    comparison = line.comparison
    return {
        "operation": line.name,
        "operation_id": line.operation,
        "code": line.code,
        "source": line.source,
        "edition": line.edition or None,
        "reference": line.reference,
        "scc": line.scc or None,
        "stage": line.stage,
        "amount": None if amount is None else significant(display.amount(amount, per, units), 13),
        "amount_unit": local(per, units),
        "passes": line.passes,
        "factor_unit": display.factor_unit(per, units),
        "factors": {
            code: msgspec.structs.asdict(rate) | {"value": factor(rate.value)}
            for code, rate in line.rates.items()
        },
        "control": line.control,
        "emissions": totals_payload(line.emissions, units),
        "comparison": comparison
        and {"label": comparison.label, "emissions": totals_payload(comparison.emissions, units)},
        "working": _steps(line.working),
    }


def _steps(steps: Iterable[Step]) -> list[dict[str, str]]:
    return [{"label": step.label, "text": step.text} for step in steps]


def outlook_payload(outlook: Outlook, units: System) -> dict[str, Any]:
    def hourly(figures: Mapping[str, Figure]) -> dict[str, Any]:
        return {
            code: {
                "value": f.tons and significant(convert(f.tons, "ton", units.pound)),
                "complete": f.complete,
                "filled": f.filled,
            }
            for code, f in figures.items()
        }

    potential = outlook.potential
    return {
        "potential": {
            "basis": potential.basis,
            "totals": totals_payload(potential.totals, units),
            "hourly_unit": f"{units.pound}/h",
            "hourly": hourly(potential.hourly),
            "working": _steps(potential.working),
            "operations": [
                {
                    "operation": line.name,
                    "operation_id": line.operation,
                    "bound": line.bound or None,
                    "emissions": totals_payload(line.emissions, units),
                    "hourly": hourly(line.hourly),
                    "hourly_at_capacity": line.at_capacity,
                    "working": _steps(line.working),
                }
                for line in potential.lines
            ],
        },
        "screenings": [
            {
                "program": row.program,
                "pollutant": row.pollutant,
                "threshold": display.machine_mass(row.threshold, units),
                "against": "potential" if row.potential else "actual",
                "citation": row.citation,
                "note": row.note,
                "with_fugitives": _reading(row.reading, units),
                "without_fugitives": row.without_fugitives
                and _reading(row.without_fugitives, units),
            }
            for row in outlook.screenings
        ],
        "standards": [msgspec.structs.asdict(standard) for standard in outlook.standards],
        "limits": [_limit_use(use, units) for use in outlook.limits],
    }


def _reading(reading: Reading, units: System) -> dict[str, Any]:
    return {
        "value": display.machine_mass(reading.tons, units),
        "complete": reading.complete,
        "filled": reading.filled,
        "verdict": reading.verdict,
        "margin": display.machine_mass(reading.margin, units),
        "growth_percent": reading.growth and significant(reading.growth),
        "more_receipts": display.machine_mass(reading.more_receipts, units),
    }


def _limit_use(use: LimitUse, units: System) -> dict[str, Any]:
    def amount(value: Decimal | None) -> Decimal | None:
        return value and significant(display.amount(value, use.unit, units))

    return {
        "id": use.limit.id or None,
        "title": use.title,
        "operation_id": use.limit.operation or None,
        "measure": use.limit.measure,
        "period": use.limit.period,
        "unit": local(use.unit, units),
        "allowed": amount(use.allowed),
        "used": amount(use.peak.used) if use.peak else None,
        "percent": use.share and significant(use.share),
        "state": use.state,
        "note": use.note,
        "months": [msgspec.structs.asdict(w) | {"used": amount(w.used)} for w in use.windows],
    }
