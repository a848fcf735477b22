"""From inputs to a report: calculate, then check."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from factors.calculator import Setting, calculate
from factors.result import Result
from factors.summary import Summary
from inventory.checks import run_checks
from inventory.inputs import Inputs
from inventory.kinds import KINDS
from inventory.permits.assessing import assess
from inventory.permits.thresholds import Threshold
from inventory.report import Report


def calculate_figures(inputs: Inputs) -> Result:
    """What `inputs.calculate()` gives, less the working: for where nobody will read that."""
    kind = KINDS.get(inputs.site.kind)
    grain = kind.grain if kind else True
    return calculate(
        inputs.activities, Setting(inputs.site.units, inputs.fill, grain, working=False)
    )


def compile_report(
    inputs: Inputs,
    past: Sequence[Summary] = (),
    explanations: Mapping[tuple[str, str], str] | None = None,
    thresholds: Sequence[Threshold] = (),
    *,
    working: bool = True,
) -> Report:
    """`explanations` are by finding code and operation; `thresholds` are the agency's own."""
    result = inputs.calculate() if working else calculate_figures(inputs)
    outlook = assess(inputs, result, past, thresholds)
    report = Report(inputs=inputs, result=result, past=tuple(past), outlook=outlook)
    findings = tuple(
        replace(
            finding, explanation=(explanations or {}).get((finding.code, finding.operation), "")
        )
        for finding in run_checks(report)
    )
    return replace(report, findings=findings)
