from collections.abc import Callable, Iterable, Iterator

import msgspec

from factors.activity import Activity
from factors.result import Line
from inventory.findings import Severity
from inventory.report import Report


class Flag(msgspec.Struct, frozen=True):
    """The parts of a finding that a check supplies."""

    message: str
    operation: str = ""
    field: str = ""
    involves: tuple[str, ...] = ()  # Other operations whose figures it rests on.
    despite: tuple[str, ...] = ()  # Those of the check's `unless` that cannot be its cause.


Rule = Callable[[Report], Iterable[Flag]]


class Check(msgspec.Struct, frozen=True):
    code: str  # Stable: explanations and clients refer to it.
    severity: Severity
    run: Rule
    remedy: str = ""
    unless: tuple[str, ...] = ()
    gather: bool = False


CHECKS: dict[str, Check] = {}


def check(
    code: str,
    severity: Severity,
    *,
    remedy: str = "",
    unless: tuple[str, ...] = (),
    gather: bool = False,
) -> Callable[[Rule], Rule]:
    """Register a rule, which its docstring states in one sentence.

    `remedy` ends each finding's message. So that one cause gives one finding, a flag is dropped
    where a check named in `unless` flags an operation that it involves, until the preparer
    explains that away. With `gather` the flags of several operations make one finding for the year.
    """

    def register(rule: Rule) -> Rule:
        CHECKS[code] = Check(code, severity, rule, remedy, unless, gather)
        return rule

    return register


def operations(report: Report) -> Iterator[tuple[Activity, Line]]:
    """Each operation as it was stated and as it was calculated."""
    return zip(report.inputs.activities, report.result.lines, strict=True)
