from typing import Any

from django.core.exceptions import ValidationError

from accounts.models import User
from inventory.actions.frame import assign, changing, refuse_twin, reread
from inventory.models import ControlDevice, Inventory

DEVICE_FIELDS = tuple(
    field.name for field in ControlDevice._meta.fields if field.editable and not field.is_relation
)


def add_device(*, user: User, inventory: Inventory, **fields: Any) -> ControlDevice:
    device = ControlDevice(inventory=inventory)
    with changing(inventory, user):
        _save(device, fields)
    return device


def change_device(
    *, user: User, device: ControlDevice, revision: int | None = None, **fields: Any
) -> ControlDevice:
    with changing(device.inventory, user):
        reread(device, revision)
        _save(device, fields)
    return device


def remove_device(*, user: User, device: ControlDevice) -> None:
    with changing(device.inventory, user):
        if served := list(device.steps.values_list("entry__operation__name", flat=True)):
            raise ValidationError(f"Take {device} off {', '.join(served)} first.")
        device.delete()


def _save(device: ControlDevice, fields: dict[str, Any]) -> None:
    assign(device, fields, DEVICE_FIELDS)
    if device.oil_rate is not None and device.kind != "oil":
        raise ValidationError({"oil_rate": "An oil rate applies only to oil."})
    others = ControlDevice.objects.filter(inventory=device.inventory_id)
    refuse_twin(others, device, "name", "Another device has this name.")
    device.save()
