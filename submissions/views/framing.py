"""What the pages of one year share."""

import uuid
from typing import Any

from accounts.models import User
from inventory.models import Inventory
from inventory.report import Report
from submissions.comparing import beside_last_year, beside_version
from submissions.models import Submission
from submissions.record import report_differences, submission_for


def frame_context(user: User, pk: uuid.UUID) -> dict[str, Any]:
    """A reviewer's pages get no `inventory`: its state and its facility would show the draft."""
    if inventory := Inventory.objects.of(user).select_related("facility").filter(pk=pk).first():
        return {"frame": "inventory/_frame.html", "inventory": inventory}
    return {"frame": "submissions/_agency_frame.html", "latest": submission_for(user, pk)}


def report_context(report: Report, previous: Submission | None) -> dict[str, Any]:
    context = {
        "report": report,
        "site": report.inputs.site,
        "units": report.result.units,
        "last_year": beside_last_year(report),
    }
    if previous is None:
        return context
    return context | {
        "previous": previous,
        "last_version": beside_version(previous.report, report),
        "differences": report_differences(previous.report, report),
    }
