"""The one value that pages, PDFs, exports and the API all show."""

import datetime
from functools import cached_property

import msgspec

from factors.activity import Activity
from factors.catalogue import Source, catalogue
from factors.result import Line, Result
from factors.summary import Summary
from inventory.findings import Finding, Severity
from inventory.inputs import Inputs
from inventory.permits.outlook import Outlook


class Certification(msgspec.Struct, frozen=True, kw_only=True):
    signer: str
    username: str
    title: str = ""
    statement: str
    signed_at: datetime.datetime


class SupportingFile(msgspec.Struct, frozen=True, kw_only=True):
    name: str
    size: int
    sha256: str


class Report(msgspec.Struct, frozen=True, kw_only=True, dict=True):
    """Submissions store this as JSON, so a new field, at any depth, needs a default."""

    inputs: Inputs
    result: Result
    past: tuple[Summary, ...] = ()  # Up to five earlier years, latest first.
    findings: tuple[Finding, ...] = ()
    outlook: Outlook | None = None
    version: int = 1
    amendment_reason: str = ""
    files: tuple[SupportingFile, ...] = ()
    certification: Certification | None = None  # None is a draft.

    @cached_property
    def running(self) -> list[tuple[Activity, Line, Source]]:
        """The operations that the calculator accepts, less those that did not operate."""
        return [
            (activity, line, catalogue().get(line.source, line.edition))
            for activity, line in zip(self.inputs.activities, self.result.lines, strict=True)
            if not (activity.idle or line.faults)
        ]

    @property
    def last_year(self) -> Summary | None:
        year = self.inputs.year
        return next((past for past in self.past if year and past.year == year - 1), None)

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    @property
    def warnings(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.WARNING]
