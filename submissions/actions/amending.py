"""Starting the version after a signed one, and thinking better of it."""

from django.db import transaction
from msgspec.structs import replace

from accounts.models import Role, User, require_role
from inventory.actions.frame import Conflict, lock, record
from inventory.checks.wording import listing
from inventory.differences import Difference
from inventory.loading import load_inputs
from inventory.models import Inventory, Status
from inventory.report import Report
from inventory.storing import store_totals
from submissions import notices
from submissions.actions.words import checked_words
from submissions.preparing import with_files
from submissions.record import report_differences

_STATE = ("amendment_reason", "status", "version", "revision")


@transaction.atomic
def amend_inventory(*, user: User, inventory: Inventory, reason: str) -> Inventory:
    """Open the next version as a draft. The agency sees nothing of it until it is signed."""
    lock(inventory)
    require_role(user, inventory.facility.organization_id, Role.PREPARER)
    if inventory.is_draft:
        raise Conflict(f"Version {inventory.version} is a draft, so it can be changed already.")
    inventory.amendment_reason = checked_words("reason", reason, if_blank="Say why it is amended.")
    inventory.status = Status.DRAFT
    inventory.version += 1
    inventory.revision += 1
    inventory.save(update_fields=_STATE)
    inputs = load_inputs(inventory)
    store_totals(inventory, inputs, inputs.calculate(working=False))
    record(inventory, user, "amended", inventory.amendment_reason)
    notices.tell_of_amendment(inventory, user)
    return inventory


@transaction.atomic
def withdraw_amendment(*, user: User, inventory: Inventory) -> Inventory:
    """Go back to the signed version. It is refused while that would drop anybody's changes."""
    lock(inventory)
    require_role(user, inventory.facility.organization_id, Role.PREPARER)
    signed = inventory.submissions.first()
    if not (signed and inventory.is_draft):
        raise Conflict(f"{inventory.year} is not being amended.")
    if changes := _changes_since(signed.report, inventory):
        named = listing(
            f"{change.subject} ({change.field}, signed as {change.before or 'blank'})"
            for change in changes
        )
        raise Conflict(f"Put back what has changed since version {signed.version} first: {named}.")
    record(inventory, user, "withdrew")
    inventory.amendment_reason = signed.report.amendment_reason
    inventory.status, inventory.version = signed.status, signed.version
    inventory.revision += 1
    inventory.save(update_fields=_STATE)
    store_totals(inventory, signed.report.inputs, signed.report.result)
    notices.tell_of_withdrawal(inventory, user)
    return inventory


def _changes_since(signed: Report, inventory: Inventory) -> list[Difference]:
    """Less the facility's details, names and release points, which all its years share."""
    was, now = signed.inputs, load_inputs(inventory)
    names = {a.operation: {"name": a.name, "code": a.code} for a in was.activities}
    activities = tuple(replace(a, **names.get(a.operation, {})) for a in now.activities)
    now = replace(now, site=was.site, routing=was.routing, activities=activities)
    return report_differences(signed, with_files(replace(signed, inputs=now), inventory))
