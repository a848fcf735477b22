"""Control devices. One with a name is one device, however many operations it serves."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import count

from msgspec.structs import replace

from factors.activity import Activity, Device
from factors.controls import DEVICE_KINDS
from imports.reading.columns import unnumbered
from imports.reading.settings import choice_of, state
from imports.remarks import Remarks
from imports.statements import Settings, StatedOperation
from inventory.searching import fold
from reports.sheet_rows import numbered

FIELDS = {
    "control_device": "name",
    "control_kind": "kind",
    "control_efficiency": "efficiency",
    "control_efficiency_pm10": "efficiency_pm10",
    "control_efficiency_pm25": "efficiency_pm25",
    "control_basis": "basis",
    "control_enforceable": "enforceable",
    "control_measure_code": "measure_code",
    "oil_rate": "oil_rate",
}
_BARE = Device(efficiency=Decimal(0))


class Devices:
    """A year's devices, as the file changes them."""

    def __init__(
        self,
        stated: Iterable[StatedOperation],
        activities: Sequence[Activity],
        stored: Iterable[Device],
        remarks: Remarks,
    ) -> None:
        self.remarks = remarks
        self.by_name = {fold(device.name): device for device in stored}
        self._served = Counter(fold(d.name) for a in activities for d in a.devices)
        self._stated: dict[str, Settings] = defaultdict(dict)
        for operation in stated:
            for settings in _series(operation.settings).values():
                for column, setting in settings.items() if (name := _name(settings)) else ():
                    state(self._stated[fold(name)], column, setting.value, setting.row, remarks)

    def series(self, stated: StatedOperation, before: Activity) -> tuple[Device, ...]:
        """The devices that the rows give replace the stored series; with none, that stays."""
        series = _series(stated.settings)
        if not series:
            return before.devices
        devices = dict(enumerate(before.devices[: max(series)], 1))
        for number, settings in series.items():
            stored = devices.pop(number, None)
            if not (stored or any(setting.value for setting in settings.values())):
                continue  # A “no” or a 0, filled down a column, makes no device.
            if not _says_none(settings) and (
                device := self._device(settings, stored, number, stated)
            ):
                devices[number] = device
        names = [fold(device.name) for device in devices.values() if device.name]
        if len(set(names)) < len(names):
            message = "One device is listed twice, which would count it twice."
            self.remarks.fault(stated.row, numbered("control_device", max(series)), message)
        return tuple(devices[number] for number in sorted(devices))

    def current(self, activity: Activity, *, name_all: bool) -> Activity:
        """With the changes that other operations' rows made to shared devices."""
        if not activity.devices:
            return activity
        devices = [self.by_name.get(fold(d.name), d) if d.name else d for d in activity.devices]
        if name_all:
            devices = [d if d.name else self._christen(d, activity) for d in devices]
        return replace(activity, devices=tuple(devices))

    def _device(
        self, settings: Settings, stored: Device | None, number: int, stated: StatedOperation
    ) -> Device | None:
        if name := _name(settings):
            settings, stored = self._stated[fold(name)], self.by_name.get(fold(name))
        row = next(iter(settings.values())).row
        given = {
            FIELDS[column]: getattr(_BARE, FIELDS[column]) if s.value is None else s.value
            for column, s in settings.items()
        }
        if stored is None:
            if "efficiency" not in given:
                if not stated.spoilt:
                    message = (
                        "Give the control’s efficiency, which serves each size without its own."
                    )
                    self.remarks.fault(row, numbered("control_efficiency", number), message)
                stated.spoilt = True
                return None
            kind = "oil" if given.get("oil_rate") else choice_of(name, DEVICE_KINDS) or "other"
            device = replace(_BARE, **{"kind": kind, **given})
        else:
            device = stored
            if given.get("efficiency", stored.efficiency) != stored.efficiency:
                # What was said of the old efficiency does not hold for the new one.
                device = replace(device, efficiency_pm10=None, efficiency_pm25=None, basis="")
            device = replace(device, **given | {"name": stored.name})
            if not name and device != stored and self._served[fold(stored.name)] > 1:
                device = replace(device, id="", name="")  # The others keep theirs as it is.
        if device.oil_rate is not None and (device.kind != "oil" or device.oil_rate < 0):
            message = "An oil rate applies only to oil, and cannot be negative."
            self.remarks.fault(row, numbered("oil_rate", number), message)
        if device.name:
            self.by_name[fold(device.name)] = device
        return device

    def _christen(self, device: Device, activity: Activity) -> Device:
        kind = "Control" if device.kind == "other" else DEVICE_KINDS[device.kind]
        stem = f"{kind} on {activity.name}"[:110]
        names = (stem if n == 1 else f"{stem} {n}" for n in count(1))
        device = replace(device, name=next(n for n in names if fold(n) not in self.by_name))
        self.by_name[fold(device.name)] = device
        return device


def _series(settings: Settings) -> dict[int, Settings]:
    series: dict[int, Settings] = {}
    for key, setting in settings.items():
        if key.startswith(("control", "oil")):
            column, number = unnumbered(key)
            series.setdefault(number, {})[column] = setting
    return series and dict(sorted(series.items()))


def _name(settings: Settings) -> str:
    return ("control_device" in settings and settings["control_device"].value) or ""


def _says_none(settings: Settings) -> bool:
    """“none”, or an efficiency of 0 with nothing else to make a device of."""
    decisive = settings.keys() & {"control_device", "control_kind", "control_efficiency"}
    return bool(decisive) and not any(setting.value for setting in settings.values())
