"""From inputs to a report: calculate, then check."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from factors.summary import Summary
from inventory.checks import run_checks
from inventory.findings import Finding
from inventory.inputs import Inputs
from inventory.permits.assessing import assess
from inventory.permits.thresholds import Threshold
from inventory.report import Report

# By a finding's code and operation: its message at the time, and the preparer's answer.
Explanations = Mapping[tuple[str, str], tuple[str, str]]


def compile_report(
    inputs: Inputs,
    past: Sequence[Summary] = (),
    explanations: Explanations | None = None,
    thresholds: Sequence[Threshold] = (),
    *,
    working: bool = True,
) -> Report:
    """`thresholds` are the agency's own."""
    result = inputs.calculate(working=working)
    outlook = assess(inputs, result, past, thresholds)
    report = Report(inputs=inputs, result=result, past=tuple(past), outlook=outlook)
    given = explanations or {}
    findings = tuple(_explained(finding, given) for finding in run_checks(report, given))
    return replace(report, findings=findings)


def _explained(finding: Finding, explanations: Explanations) -> Finding:
    if not (given := explanations.get((finding.code, finding.operation))):
        return finding
    message, text = given
    earlier = "" if message == finding.message else message
    return replace(finding, explanation=text, earlier_message=earlier)
