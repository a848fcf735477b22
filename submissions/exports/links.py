"""Where each thing that an export needs is filled in."""

from collections.abc import Mapping, Sequence

import msgspec
from django.urls import reverse

from inventory.models import Inventory
from reports.epa.readiness import Format, Need


class Task(msgspec.Struct):
    message: str
    formats: list[Format]
    href: str = ""


def tasks(needs: Mapping[Format, Sequence[Need]], editable: Inventory | None = None) -> list[Task]:
    """Each need once, with the formats that wait for it. Only `editable` gets links."""
    entries = {}
    if editable:
        entries = {str(key): pk for key, pk in editable.entries.values_list("operation", "pk")}
    found: dict[Need, Task] = {}
    for format, wanted in needs.items():
        for need in wanted:
            href = _href(need, editable, entries) if editable else ""
            found.setdefault(need, Task(need.message, [], href)).formats.append(format)
    return list(found.values())


def _href(need: Need, inventory: Inventory, entries: Mapping[str, object]) -> str:
    if need.field == "program_system_code":
        return f"{reverse('export-codes', args=[inventory.pk])}#id_{need.field}"
    if not inventory.is_draft:
        return ""  # The rest is part of what was signed.
    if need.field == "release_points":
        return f"{reverse('export-settings', args=[inventory.pk])}#release-points"
    if need.field == "operations":
        return inventory.get_absolute_url()
    if not need.operation:
        return f"{reverse('facility-edit', args=[inventory.facility_id])}#id_{need.field}"
    if need.operation not in entries:  # Removed a moment ago.
        return ""
    if need.field == "amount":
        return reverse("operation-amounts", args=[entries[need.operation]])
    return f"{reverse('operation', args=[entries[need.operation]])}#id_{need.field}"
