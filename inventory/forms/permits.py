from typing import Any

from django import forms

from factors.units import AMOUNT_UNITS, MASS
from inventory.actions.permits import LIMIT_FIELDS, PERMIT_FIELDS, THRESHOLD_FIELDS
from inventory.forms.base import ActionForm, commodity_choices, unit_choices
from inventory.models import AgencyThreshold, Inventory, PermitLimit
from inventory.permits.terms import Basis


class PermitForm(ActionForm):
    model = Inventory
    columns = PERMIT_FIELDS
    wording = {
        "potential_basis": ("Work out the potential to emit from", ""),
        "peak_receipts": ("Highest year’s receipts", ""),
        "peak_receipts_unit": ("Unit", ""),
        "peak_receipts_commodity": ("Commodity, for bushels", ""),
        "serious_nonattainment": ("Is it in a serious PM-10 nonattainment area?", ""),
        "built_after_1978": ("Was any of it built or modified after 3 August 1978?", ""),
    }

    peak_receipts_unit = forms.ChoiceField(required=False)
    peak_receipts_commodity = forms.ChoiceField(required=False, choices=commodity_choices)

    def __init__(self, *args: Any, row: Inventory, **kwargs: Any) -> None:
        super().__init__(*args, row=row, **kwargs)
        fields: dict[str, Any] = self.fields
        fields["peak_receipts"].country = row.facility.country.code
        fields["peak_receipts_unit"].choices = unit_choices(MASS, row.facility.system)
        self.five_year = row.facility.kind == "country-elevator"
        bases = [
            c
            for c in fields["potential_basis"].choices
            if self.five_year or c[0] != Basis.FIVE_YEAR
        ]
        fields["potential_basis"].widget = forms.RadioSelect()
        fields["potential_basis"].choices = bases


class LimitForm(ActionForm):
    model = PermitLimit
    columns = LIMIT_FIELDS
    wording = {
        "entry": ("Applies to", ""),
        "measure": ("Limit on", ""),
        "stage": (
            "The facility’s throughput is the weight of",
            "For a throughput limit on the whole facility.",
        ),
        "amount": ("Amount in twelve months", ""),
        "commodity": (
            "Commodity, for bushels",
            "The limit is held as a weight, at this commodity’s lb/bu.",
        ),
        "reference": ("Permit and condition", ""),
    }

    unit = forms.ChoiceField()
    commodity = forms.ChoiceField(required=False, choices=commodity_choices)

    def __init__(self, *args: Any, inventory: Inventory, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        fields["entry"].queryset = inventory.entries.select_related("operation")
        fields["entry"].empty_label = "The whole facility"
        fields["entry"].label_from_instance = lambda entry: entry.operation.name
        fields["amount"].country = inventory.facility.country.code
        fields["unit"].choices = unit_choices(AMOUNT_UNITS, inventory.facility.system)
        self.order_fields(LIMIT_FIELDS)


class ThresholdForm(ActionForm):
    model = AgencyThreshold
    columns = THRESHOLD_FIELDS
    wording = {
        "program": ("Name of the threshold", ""),
        "amount": ("Amount a year", ""),
        "potential": (
            "Hold it against the potential to emit",
            "Otherwise, against actual emissions.",
        ),
        "citation": ("Citation", "The rule that sets it."),
    }
