"""An import's preview, in the API's names and the facility's unit."""

from typing import Any

from rest_framework.serializers import (
    BooleanField,
    CharField,
    DictField,
    IntegerField,
    ListField,
    Serializer,
)

from api.fields import OptionalId
from api.queries import SYSTEMS
from api.resources.result_shapes import ByPollutant, DifferenceSerializer, TotalSerializer, one_of
from imports.preview import InventoryPreview, Outcome
from inventory.payload import totals_payload


class TotalsInOwnUnit(ByPollutant):
    def get_attribute(self, instance: InventoryPreview) -> Any:
        return totals_payload(getattr(instance, str(self.source)), instance.units)


class SheetFaultSerializer(Serializer):
    row = IntegerField(allow_null=True, help_text="As a spreadsheet numbers it.")
    column = CharField(help_text="The file's own heading.")
    letter = CharField()
    message = CharField()
    topic = CharField(help_text="Set where the answer to a question would mend it.")


class QuestionSerializer(Serializer):
    topic = CharField(help_text="`column`, a topic of `values`, or a field of the answers.")
    text = CharField(allow_null=True, help_text="The heading or value. Null is the whole file.")
    prompt = CharField()
    hint = CharField()
    choices = DictField(child=CharField(), help_text="Answers, with their labels, if they are few.")
    answer = CharField(help_text="Blank while the question is open.")
    assumed = BooleanField(help_text="The answer is a guess, which deserves a look.")


class OperationPreviewSerializer(Serializer):
    operation = CharField(source="name")
    outcome = one_of(Outcome)
    new = BooleanField()
    before = CharField(help_text="The year's amount, in words.")
    after = CharField()
    changes = DifferenceSerializer(many=True)


class InventoryPreviewSerializer(Serializer):
    inventory = OptionalId(source="id", help_text="Null for a new year, until it is imported.")
    facility = CharField()
    year = IntegerField()
    new_facility = BooleanField()
    new_year = BooleanField()
    copied_from = IntegerField(allow_null=True, help_text="Whose operations a new year takes.")
    operations = OperationPreviewSerializer(many=True)
    untouched = ListField(child=CharField(), help_text="Operations that the file does not name.")
    changes = DifferenceSerializer(many=True)
    unit = one_of(SYSTEMS, source="units.ton")
    totals_before = TotalsInOwnUnit(TotalSerializer(), source="before")
    totals_after = TotalsInOwnUnit(TotalSerializer(), source="after")


class PreviewSerializer(Serializer):
    """It counts everything, and lists the first so many."""

    tickets = BooleanField(help_text="The file was read as scale tickets.")
    rows = IntegerField()
    stale = BooleanField(help_text="It was made again, as somebody changed these inventories.")
    changes_anything = BooleanField()
    fault_count = IntegerField()
    faults = SheetFaultSerializer(many=True)
    questions = QuestionSerializer(many=True)
    notes = ListField(child=CharField())
    inventory_count = IntegerField()
    inventories = InventoryPreviewSerializer(many=True)
    counts = DictField(child=IntegerField(), help_text="Operations, by outcome.")
