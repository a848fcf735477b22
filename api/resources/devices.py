from django.db.models import QuerySet

from api.endpoints import Editing, InInventory
from api.fields import Fields, Revision, StrictModel
from inventory.actions.devices import DEVICE_FIELDS, add_device, change_device, remove_device
from inventory.models import ControlDevice

_HELP = {
    "efficiency": "Percent: 99, not 0.99. It serves each size that has none of its own.",
    "basis": "Where the efficiency comes from.",
    "oil_rate": "ppm by weight of grain.",
    "enforceable": "A permit requires it, so it counts toward the potential to emit.",
    "measure_code": "The control measure's code in EPA's EIS.",
}


class ControlDeviceSerializer(StrictModel):
    revision = Revision()

    class Meta:
        model = ControlDevice
        fields = ["id", *DEVICE_FIELDS, "revision"]
        extra_kwargs = {name: {"help_text": text} for name, text in _HELP.items()}


class ControlDevices(InInventory, Editing):
    """A year's named controls. Operations list them in `control_device_ids`, and may share one."""

    queryset = ControlDevice.objects.none()
    serializer_class = ControlDeviceSerializer

    def get_queryset(self) -> QuerySet[ControlDevice]:
        return self.inventory.devices.all()

    def add(self, fields: Fields) -> ControlDevice:
        return add_device(user=self.user, inventory=self.inventory, **fields)

    def change(self, row: ControlDevice, fields: Fields) -> ControlDevice:
        return change_device(user=self.user, device=row, **fields)

    def perform_destroy(self, instance: ControlDevice) -> None:
        with self.unchanged(instance, self.inventory.facility_id):
            remove_device(user=self.user, device=instance)
