from collections.abc import Callable, Iterable

import msgspec

from inventory.findings import Severity
from inventory.report import Report


class Flag(msgspec.Struct, frozen=True):
    """The parts of a finding that a check supplies."""

    message: str
    operation: str = ""
    field: str = ""


Rule = Callable[[Report], Iterable[Flag]]


class Check(msgspec.Struct, frozen=True):
    code: str  # Stable: explanations and clients refer to it.
    severity: Severity
    run: Rule


CHECKS: dict[str, Check] = {}


def check(code: str, severity: Severity) -> Callable[[Rule], Rule]:
    """Register a rule, which its docstring states in one sentence."""

    def register(rule: Rule) -> Rule:
        CHECKS[code] = Check(code, severity, rule)
        return rule

    return register
