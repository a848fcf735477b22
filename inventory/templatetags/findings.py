"""From a finding to the field that mends it."""

from uuid import UUID

from django import template
from django.urls import reverse

from inventory.findings import Finding
from inventory.forms.operations import FIELD_OF
from inventory.models import Inventory

register = template.Library()

_ON_THE_AMOUNTS_PAGE = ("amount", "unit", "commodity", "bushel_weight", "month", "")
_OF_A_DEVICE = {
    "control_efficiency": "efficiency",
    "control_efficiency_pm10": "efficiency_pm10",
    "control_efficiency_pm25": "efficiency_pm25",
    "control_basis": "basis",
    "control_kind": "kind",
    "oil_rate": "oil_rate",
}


@register.simple_tag
def mend_url(finding: Finding, inventory: Inventory) -> str:
    def url(name: str, pk: object, anchor: str = "") -> str:
        return reverse(name, args=[pk]) + anchor

    field = finding.field
    if field == "limits":
        return url("permits", inventory.pk, "#limits")
    if field == "fill":
        return url("results", inventory.pk, "#gaps")
    if not finding.operation:
        if field in (*_ON_THE_AMOUNTS_PAGE, "operations"):
            return url("inventory", inventory.pk)
        return url("facility-edit", inventory.facility_id, f"?year={inventory.year}#id_{field}")
    entry = (
        None
        if field in _ON_THE_AMOUNTS_PAGE
        else inventory.entries.filter(operation=UUID(finding.operation)).first()
    )
    if entry is None:
        return url("inventory", inventory.pk, f"#operation-{finding.operation}")
    if field in _OF_A_DEVICE and len(steps := entry.control_steps.all()) == 1:
        return url("device", steps[0].device_id, f"#id_{_OF_A_DEVICE[field]}")
    if field in _OF_A_DEVICE:
        return url("operation", entry.pk, "#controls")
    return url("operation", entry.pk, f"#id_{FIELD_OF.get(field, field)}")
