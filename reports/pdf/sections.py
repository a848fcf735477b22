"""The PDF's sections after page one. A section's key names its template and its anchor."""

from collections.abc import Mapping
from typing import Any

from reports.outlook import worth_screening


def sections(context: Mapping[str, Any]) -> list[tuple[str, str]]:
    """The key and title of each that has something to say."""
    report, outlook = context["report"], context["report"].outlook
    potential = outlook and outlook.potential.known
    amended = report.version > 1 or report.files
    candidates = (
        ("operations", "Emissions by operation", True),
        ("totals", "Totals and their basis", context["operations"]),
        ("controls", "Controls", context["controls"]),
        ("years", "Beside earlier years", context["years"]),
        ("findings", "Gaps and findings", True),
        ("potential", "Potential to emit", potential),
        ("screening", "Threshold screening", outlook and worth_screening(outlook)),
        ("limits", "Permit limits", outlook and outlook.limits),
        ("working", "Working", context["operations"]),
        ("potential_working", "Working of the potential to emit", potential),
        ("references", "References", context["citations"]),
        ("record", "Certification", report.certification or amended),
    )
    return [(key, title) for key, title, shown in candidates if shown]
