from enum import StrEnum

import msgspec


class Severity(StrEnum):
    ERROR = "error"  # Blocks submission.
    WARNING = "warning"  # Takes the preparer's explanation.
    NOTE = "note"


class Finding(msgspec.Struct, frozen=True, kw_only=True):
    """What a check found. A code occurs at most once for an operation, and once for the year."""

    code: str
    severity: Severity
    message: str  # Whole sentences that name the operation, so that it reads alone.
    operation: str = ""
    # What mends it: a sheet column or parameter of the operation; with no operation, a field
    # of the facility, or "fill", "operations" or "limits".
    field: str = ""
    explanation: str = ""
    earlier_message: str = ""  # What it said when it was explained, if it now says otherwise.
