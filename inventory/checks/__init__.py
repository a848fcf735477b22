"""Checks on a report. A module here registers its own with `@check`."""

import importlib
import pkgutil

from inventory.checks.registry import CHECKS
from inventory.findings import Finding, Severity
from inventory.report import Report

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")


def run_checks(report: Report) -> list[Finding]:
    """Every finding, the most severe first."""
    findings = [
        Finding(
            code=check.code,
            severity=check.severity,
            message=flag.message,
            operation=flag.operation,
            field=flag.field,
        )
        for check in CHECKS.values()
        for flag in check.run(report)
    ]
    return sorted(findings, key=lambda finding: list(Severity).index(finding.severity))
