from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import QueryDict

from accounts.models import User
from factors.catalogue import Source, catalogue
from factors.controls import built_in_name
from factors.methods import METHODS
from inventory.actions.devices import add_device
from inventory.actions.frame import Uncalculable
from inventory.actions.operations import add_operation, change_operation
from inventory.actions.saved_factors import OWN_FACTOR, save_factor
from inventory.forms.base import ActionForm, commodity_choices, unit_choices
from inventory.forms.devices import DeviceForm
from inventory.forms.parameters import as_shown, parameter_field
from inventory.kinds import KINDS
from inventory.models import Entry, Inventory
from inventory.picker import source_choices

# The form's field for each of the calculator's names that is not its own.
FIELD_OF = {
    "capture_efficiency": "capture",
    "control_efficiency": "device1",
    "control_efficiency_pm10": "device1",
    "control_efficiency_pm25": "device1",
    "devices": "device1",
    "amount": "source",
    "unit": "source",
    "commodity": "source",
}


class OperationForm(ActionForm):
    """Its fields follow from the chosen source, so the page redraws when that changes."""

    model = Entry
    columns = (
        "passes",
        "fill",
        "capture",
        "built_in",
        "built_in_efficiency",
        "release",
        "capacity",
        "note",
    )
    aliases = FIELD_OF
    wording = {
        "passes": ("Passes", "Transfer points, or times the same material goes through."),
        "fill": ("Where a factor has no data", ""),
        "capture": (
            "Share of the dust captured, %",
            "The rest escapes the devices, as fugitive dust.",
        ),
        "built_in": ("Added devices and the built-in control", ""),
        "built_in_efficiency": (
            "Efficiency of the replaced control, %",
            "It is backed out of the factor.",
        ),
        "release": ("What passes the controls leaves by", ""),
        "capacity": ("Rated capacity, an hour", ""),
        "note": ("Note for the reviewer", ""),
    }

    source = forms.ChoiceField(label="What it is")
    superseded = forms.BooleanField(
        label="List superseded sources too, for an old permit", required=False
    )
    edition = forms.ChoiceField(
        required=False, help_text="Choose an older one only if your permit names it."
    )
    name = forms.CharField(max_length=120, required=False)
    code = forms.CharField(label="ID", max_length=20, required=False)
    capacity_unit = forms.ChoiceField(label="Unit of the capacity", required=False)
    capacity_commodity = forms.ChoiceField(label="Commodity, for bushels", required=False)

    def __init__(
        self, data: Any = None, *, inventory: Inventory, row: Entry | None = None, **kwargs: Any
    ) -> None:
        super().__init__(data, row=row, **kwargs)
        self.inventory = inventory
        stored = list(row.control_steps.values_list("device", flat=True)) if row else []
        if row:
            own = ("source", "edition", "capacity_unit", "capacity_commodity")
            self.initial.update({name: getattr(row, name) for name in own} | row.parameters)
            self.initial.update(name=row.operation.name, code=row.operation.code)
            self.fields["name"].required = self.fields["code"].required = True
        self.source_chosen = self._offer_sources()
        self.parameter_names: list[str] = []
        self._offer_devices(stored)
        self._follow_source()
        self.new_device = DeviceForm(data, prefix="new", empty_permitted=True)

    def _offer_sources(self) -> Source | None:
        fields: dict[str, Any] = self.fields
        key = self["source"].value() or ""
        kind = KINDS[self.inventory.facility.kind]
        groups = source_choices(kind, superseded=bool(self["superseded"].value()), keep=key)
        fields["source"].choices = [("", "Choose one"), *groups]
        editions = catalogue().editions_of(key)
        named = [(s.edition.key, s.edition.name) for s in editions if s.edition]
        fields["edition"].choices = [("", f"The newest: {named[0][1]}" if named else ""), *named]
        if len(editions) < 2:
            del fields["edition"]
            return editions[0] if editions else None
        return next((s for s in editions if s.edition_key == self["edition"].value()), editions[0])

    def _offer_devices(self, stored: list[Any]) -> None:
        devices = self.inventory.devices.all()
        slots = min(len(devices), max(3, len(stored) + 1))
        self.device_names = [f"device{n}" for n in range(1, slots + 1)]
        self.initial.update(zip(self.device_names, stored, strict=False))
        for n, name in enumerate(self.device_names):
            label = "Then" if n else "First device"
            self.fields[name] = forms.ModelChoiceField(
                devices, required=False, label=label, empty_label="None"
            )

    def _follow_source(self) -> None:
        fields: dict[str, Any] = self.fields
        facility, source = self.inventory.facility, self.source_chosen
        method = METHODS[source.method if source else "table"]
        for parameter in method.parameters:
            self.parameter_names.append(parameter.name)
            fields[parameter.name] = parameter_field(parameter, facility)
            if stored := self.initial.get(parameter.name):
                self.initial[parameter.name] = as_shown(parameter, stored, facility)
        if source and source.key == OWN_FACTOR:
            fields["keep_as"] = forms.CharField(
                label="Save this factor for reuse, as",
                max_length=120,
                required=False,
                help_text="Leave blank to use it here only.",
            )
        fields["capacity"].country = facility.country.code
        fields["capacity_unit"].choices = unit_choices(method.units, facility.system)
        fields["capacity_commodity"].choices = commodity_choices()
        fields["note"].widget.attrs["rows"] = 2
        blanks = {
            "fill": "As the whole year does",
            "release": "As usual for this source and its devices",
            "built_in": "Not stated: no device is added",
        }
        for name, label in blanks.items():
            fields[name].choices = [("", label), *list(fields[name].choices)[1:]]
        self.built_in_control = built_in_name(source) if source else ""
        if self.built_in_control:
            self.aliases = FIELD_OF | {"control_efficiency": "built_in"}
        else:
            del fields["built_in"], fields["built_in_efficiency"]

    def parameter_fields(self) -> list[forms.BoundField]:
        return self.group(name for name in (*self.parameter_names, "keep_as") if name != "scc")

    def device_fields(self) -> list[forms.BoundField]:
        return self.group(self.device_names)

    def hide_errors(self) -> None:
        """For redrawing a form that is still being filled in."""
        self.errors.clear()
        self.new_device.errors.clear()

    def is_valid(self) -> bool:
        if self.is_bound and not self.new_device.is_valid() and not self.non_field_errors():
            self.add_error(None, "The new device has a problem: see its fields below.")
        return super().is_valid()

    @transaction.atomic
    def save(self, user: User) -> None:
        data, inventory = self.cleaned_data, self.inventory
        devices = [data[name] for name in self.device_names if data[name]]
        if self.new_device.has_changed():
            with _blame("The new device"):
                devices.append(
                    add_device(user=user, inventory=inventory, **self.new_device.values())
                )
        own = ("source", "name", "code", "capacity_unit", "capacity_commodity")
        values: dict[str, Any] = {name: data.get(name) for name in self.columns} | {
            name: data[name] for name in own
        }
        parameters = {name: data[name] for name in self.parameter_names}
        values |= {
            "edition": data.get("edition", ""),
            "built_in": data.get("built_in", ""),
            "parameters": parameters,
            "devices": devices,
        }
        if self.row:
            if self.source_chosen and not self.source_chosen.derivable:
                values["derived"] = False
            try:
                change_operation(user=user, entry=self.row, revision=data["revision"], **values)
            except Uncalculable as refusal:
                if any(f.throughput is not None and f.field in FIELD_OF for f in refusal.faults):
                    self.add_error("source", "The year’s amounts do not fit it. Clear them first.")
                raise
        else:
            self.added = add_operation(user=user, inventory=inventory, **values)
        if data.get("keep_as"):
            with _blame("The saved factor"):
                organization = inventory.facility.organization
                save_factor(
                    user=user,
                    organization=organization,
                    name=data["keep_as"],
                    parameters=parameters,
                )


def following_new_source(data: QueryDict, entry: Entry) -> QueryDict:
    """What to propose when another source is chosen. The user sees it before saving."""
    old = catalogue().get(entry.source, entry.edition)
    if not (editions := catalogue().editions_of(data.get("source", ""))):
        return data
    new, data = editions[0], data.copy()
    if "stage" in METHODS[new.method].declared:
        # Another way to measure the same equipment, which must still count as what it does.
        if "stage" not in data:
            data["stage"] = entry.parameters.get("stage") or old.stage
            data["scc"] = data.get("scc") or old.scc
        return data
    moved = new.key != old.key and data.get("scc") == entry.parameters.get("scc")
    if moved or data.get("scc") == old.scc:
        data["scc"] = ""  # It would file the new source's dust under the old one's code.
    unnamed = any(data.get("name") == source.name for source in catalogue().newest)
    if unnamed and entry.operation.entries.count() == 1:  # Other years would show it too.
        data["name"] = new.name
    return data


@contextmanager
def _blame(subject: str) -> Iterator[None]:
    """The `name` of a device or saved factor is not the operation’s field of that name."""
    try:
        yield
    except ValidationError as error:
        raise ValidationError([f"{subject}: {message}" for message in error.messages]) from None
