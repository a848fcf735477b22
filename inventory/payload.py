"""Reports as JSON-ready values, for `calc` and the API. Numbers are Decimals of six figures."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import msgspec

from factors import display
from factors.numbers import significant
from factors.result import Figure, Line
from factors.summary import Total
from factors.units import System, local
from inventory.report import Report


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
        "findings": [
            msgspec.structs.asdict(finding) | {"operation": finding.operation or None}
            for finding in report.findings
        ],
    }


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
        "working": [{"label": step.label, "text": step.text} for step in line.working],
    }
