"""From inputs to a report: calculate, then check."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from factors.summary import Summary
from inventory.checks import run_checks
from inventory.inputs import Inputs
from inventory.permits.assessing import assess
from inventory.permits.thresholds import Threshold
from inventory.report import Report


def compile_report(
    inputs: Inputs,
    past: Sequence[Summary] = (),
    explanations: Mapping[tuple[str, str], str] | None = None,
    thresholds: Sequence[Threshold] = (),
    *,
    working: bool = True,
) -> Report:
    """`explanations` are by finding code and operation; `thresholds` are the agency's own."""
    result = inputs.calculate(working=working)
    outlook = assess(inputs, result, past, thresholds)
    report = Report(inputs=inputs, result=result, past=tuple(past), outlook=outlook)
    findings = tuple(
        replace(
            finding, explanation=(explanations or {}).get((finding.code, finding.operation), "")
        )
        for finding in run_checks(report)
    )
    return replace(report, findings=findings)
