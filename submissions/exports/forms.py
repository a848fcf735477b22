"""What only the exports need. A blank choice means the default, which it names."""

from collections.abc import Mapping
from typing import Any

from inventory import eis_codes
from inventory.actions.release_points import RELEASE_POINT_FIELDS
from inventory.forms.base import ActionForm
from inventory.inputs import Site
from inventory.models import ControlDevice, Entry, Facility, Operation, ReleasePoint
from reports.epa import codes
from reports.epa.plant import Unit


def _name_default(field: Any, code: str, names: Mapping[str, str]) -> None:
    field.choices = [("", f"Default: {names[code]} ({code})"), *list(field.choices)[1:]]


class ReleasePointForm(ActionForm):
    model = ReleasePoint
    columns = RELEASE_POINT_FIELDS
    wording = {
        "code": ("ID", "The one that your agency has on file, if it has one."),
        "description": ("Description (optional)", ""),
        "height": ("Height, ft", "Above the ground. One metre is 3.281 ft."),
        "diameter": ("Diameter, ft", "Inside, at the exit."),
        "temperature": ("Exit temperature, °F", "Not °C."),
        "flow": ("Flow, acfm", "One m³/h is 0.5886 acfm."),
        "latitude": ("Latitude", "Decimal degrees, such as 39.2."),
        "longitude": ("Longitude", "West is negative, such as -96.6."),
    }


class RoutingForm(ActionForm):
    model = Entry
    columns = ("stack", "fugitive_point", "material_code")
    wording = {
        "stack": ("Stack or vent", "Where its collected or vented dust leaves."),
        "fugitive_point": ("Fugitive point", "Where the rest leaves."),
        "material_code": ("Material", "What its amount is an amount of."),
        "unit_type_code": ("Unit type", "This one holds for every year that is still a draft."),
    }

    unit_type_code = Operation._meta.get_field("unit_type_code").formfield()

    def __init__(self, data: Any, *, row: Entry, unit: Unit, site: Site) -> None:
        super().__init__(data, row=row, initial={"unit_type_code": row.operation.unit_type_code})
        fields: dict[str, Any] = self.fields
        points = ReleasePoint.objects.filter(facility=row.inventory.facility_id)
        fields["stack"].queryset = points.exclude(type_code=eis_codes.FUGITIVE)
        fields["stack"].empty_label = "Default: a vertical stack at the facility"
        fields["fugitive_point"].queryset = points.filter(type_code=eis_codes.FUGITIVE)
        fields["fugitive_point"].empty_label = "Default: a fugitive area at the facility"
        if not unit.stack:
            fields["stack"].help_text = (
                "All of its dust is fugitive now, so a stack chosen here gets none. To change "
                "that, give the operation a collector or say on its own page that it has a stack."
            )
        _name_default(fields["unit_type_code"], codes.unit_type(unit.line), eis_codes.UNIT_TYPES)
        _name_default(fields["material_code"], codes.material(unit.line, site), eis_codes.MATERIALS)

    def values(self) -> dict[str, Any]:
        return super().values() | {"unit_type_code": self.cleaned_data["unit_type_code"]}


class MeasureForm(ActionForm):
    model = ControlDevice
    columns = ("measure_code",)
    wording = {"measure_code": ("Control measure", "What EPA’s inventory calls this device.")}

    def __init__(self, data: Any, *, row: ControlDevice, measure: str) -> None:
        super().__init__(data, row=row)
        _name_default(self.fields["measure_code"], measure, eis_codes.CONTROL_MEASURES)


class FacilityCodesForm(ActionForm):
    model = Facility
    columns = ("program_system_code", "tribal_code")
    wording = {
        "program_system_code": (
            "Program system code",
            "Your agency’s code in EPA’s inventory, such as GADNR. If the agency has set its own "
            "in Dustbook, that one is used.",
        ),
        "tribal_code": ("Tribal code (optional)", "Three digits, for a facility on tribal land."),
    }

    def clean_program_system_code(self) -> str:
        return self.cleaned_data["program_system_code"].upper()
