"""Checks on a report. A module here registers its own with `@check`."""

import importlib
import pkgutil
from collections import defaultdict
from collections.abc import Container, Iterator

from inventory.checks.registry import CHECKS, Check, Flag
from inventory.findings import Finding, Severity
from inventory.report import Report

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")


def run_checks(report: Report, explained: Container[tuple[str, str]] = ()) -> list[Finding]:
    """Every finding, the most severe first. `explained` are warnings, by code and operation."""
    raised = {code: flags for code, check in CHECKS.items() if (flags := list(check.run(report)))}
    # What the preparer says is right no longer accounts for anything else that looks wrong.
    causes = {
        code: {
            flag.operation
            for flag in flags
            if (code, flag.operation) not in explained and (code, "") not in explained
        }
        for code, flags in raised.items()
    }

    def follows(flag: Flag, check: Check) -> bool:
        return any(
            not causes[code].isdisjoint((flag.operation, *flag.involves))
            for code in check.unless
            if code in causes and code not in flag.despite
        )

    findings: list[Finding] = []
    for code, flags in raised.items():
        check = CHECKS[code]
        findings += _findings(check, [flag for flag in flags if not follows(flag, check)])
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
