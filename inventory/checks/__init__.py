"""Checks on a report. A module here registers its own with `@check`."""

import importlib
import pkgutil
from collections import defaultdict
from collections.abc import Iterator

from inventory.checks.registry import CHECKS, Check, Flag
from inventory.findings import Finding, Severity
from inventory.report import Report

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")


def run_checks(report: Report) -> list[Finding]:
    """Every finding, the most severe first."""
    raised = {code: list(check.run(report)) for code, check in CHECKS.items()}
    findings: list[Finding] = []
    for code, check in CHECKS.items():
        if not raised[code]:
            continue
        explained = {flag.operation for cause in check.unless for flag in raised[cause]}
        flags = [f for f in raised[code] if explained.isdisjoint((f.operation, *f.involves))]
        findings += _findings(check, flags)
    return sorted(findings, key=lambda finding: list(Severity).index(finding.severity))


def _findings(check: Check, flags: list[Flag]) -> Iterator[Finding]:
    """At most one for each operation and one for the year, as explanations are kept that way."""
    gathered = check.gather and len({flag.operation for flag in flags}) > 1
    groups = defaultdict(list)
    for flag in flags:
        groups["" if gathered else flag.operation].append(flag)
    for operation, group in groups.items():
        sentences = dict.fromkeys([*(flag.message for flag in group), check.remedy])
        yield Finding(
            code=check.code,
            severity=check.severity,
            message=" ".join(sentences).strip(),
            operation=operation,
            field="operations" if gathered else group[0].field,
        )
