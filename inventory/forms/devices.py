from typing import Any

from inventory.forms.base import ActionForm
from inventory.models import ControlDevice


class DeviceForm(ActionForm):
    model = ControlDevice
    columns = (
        "name",
        "kind",
        "efficiency",
        "efficiency_pm10",
        "efficiency_pm25",
        "basis",
        "oil_rate",
        "enforceable",
    )
    wording = {
        "name": ("Name of the device", "As your permit or drawings call it."),
        "kind": ("Kind of device", ""),
        "efficiency": ("Efficiency, %", "For every size."),
        "efficiency_pm10": ("For PM-10, %", "Only if it differs."),
        "efficiency_pm25": ("For PM-2.5, %", "Only if it differs."),
        "basis": ("Basis of the efficiency", "The stack test, vendor’s guarantee or guidance."),
        "oil_rate": ("Oil applied, ppm by weight", "For oil only."),
        "enforceable": ("A permit requires it", "Only then does it lower the potential to emit."),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, use_required_attribute=False, **kwargs)
