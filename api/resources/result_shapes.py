"""What inventory.payload returns, described for the schema. A test holds the two together."""

from typing import Any

from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DictField,
    Field,
    IntegerField,
    Serializer,
)

from api.fields import Number, OptionalId
from api.queries import SYSTEMS
from factors.pollutants import POLLUTANTS
from factors.result import Origin
from inventory.findings import Severity
from inventory.permits.outlook import Use, Verdict
from inventory.permits.terms import Basis, Period

# mypy: disable-error-code="assignment"
# (Fields here are named `label` and `source`, as are attributes of every serializer.)


def one_of(values: Any, **kwargs: Any) -> ChoiceField:
    return ChoiceField([str(value) for value in values], **kwargs)


class ByPollutant(DictField):
    def __init__(self, child: Field, help_text: str = "", **kwargs: Any) -> None:
        keys = f"By pollutant: {', '.join(POLLUTANTS)}."
        super().__init__(child=child, help_text=f"{keys} {help_text}".strip(), **kwargs)


class TotalSerializer(Serializer):
    value = Number(allow_null=True, help_text="Null is no data, which is not zero.")
    complete = BooleanField(help_text="If false there is a gap, and `value` is the known part.")
    filled = BooleanField(help_text="Part of it is an estimate or upper bound, in place of a gap.")


class FigureSerializer(TotalSerializer):
    uncontrolled = Number(allow_null=True)
    fugitive = Number(allow_null=True)
    stack = Number(allow_null=True)
    shares = DictField(child=Number(), help_text=f"Percent, by origin: {', '.join(Origin)}.")


class FactorSerializer(Serializer):
    value = Number(allow_null=True, help_text="Null is no data.")
    origin = one_of(Origin)
    rating = CharField()
    note = CharField()


class StepSerializer(Serializer):
    label = CharField()
    text = CharField()


class ComparisonSerializer(Serializer):
    label = CharField()
    emissions = ByPollutant(FigureSerializer())


class OfOperation(Serializer):
    operation = CharField(help_text="Its name.")
    operation_id = CharField()


class LineSerializer(OfOperation):
    code = CharField()
    source = CharField()
    edition = CharField(allow_null=True)
    reference = CharField()
    scc = CharField(allow_null=True)
    stage = CharField()
    amount = Number(allow_null=True)
    amount_unit = CharField()
    passes = Number()
    factor_unit = CharField()
    factors = ByPollutant(FactorSerializer())
    control = CharField()
    emissions = ByPollutant(FigureSerializer())
    comparison = ComparisonSerializer(
        allow_null=True, help_text="By the newest edition, or by AP-42 beside a model."
    )
    working = StepSerializer(many=True)


class FindingSerializer(Serializer):
    code = CharField()
    severity = one_of(Severity, help_text="An error blocks submission.")
    message = CharField()
    operation = CharField(allow_null=True, help_text="Its name. Null is the whole year.")
    operation_id = CharField(allow_null=True)
    field = CharField(help_text="What mends it.")
    explanation = CharField(help_text="The preparer's answer to a warning.")
    earlier_message = CharField(
        help_text="What the warning said when it was explained, if it now says otherwise."
    )


class PotentialLineSerializer(OfOperation):
    bound = CharField(allow_null=True, help_text="What sets the amount.")
    emissions = ByPollutant(FigureSerializer())
    hourly = ByPollutant(TotalSerializer())
    hourly_at_capacity = BooleanField(help_text="Otherwise it is the mean over 8,760 hours.")
    working = StepSerializer(many=True)


class PotentialSerializer(Serializer):
    basis = one_of(Basis)
    totals = ByPollutant(FigureSerializer())
    hourly_unit = CharField()
    hourly = ByPollutant(TotalSerializer())
    working = StepSerializer(many=True)
    operations = PotentialLineSerializer(many=True)


class ReadingSerializer(TotalSerializer):
    verdict = one_of(Verdict)
    margin = Number(allow_null=True, help_text="Negative once past the threshold.")
    growth_percent = Number(allow_null=True, help_text="How much more throughput would reach it.")
    more_receipts = Number(allow_null=True)


class ScreeningSerializer(Serializer):
    """Screening only: the agency decides what applies."""

    program = CharField()
    pollutant = CharField()
    threshold = Number()
    against = one_of(["potential", "actual"])
    citation = CharField()
    note = CharField()
    with_fugitives = ReadingSerializer()
    without_fugitives = ReadingSerializer(allow_null=True)


class StandardSerializer(Serializer):
    program = CharField()
    verdict = one_of(Verdict)
    text = CharField()
    citation = CharField()


class WindowSerializer(Serializer):
    month = IntegerField()
    used = Number(allow_null=True)
    complete = BooleanField()
    missing = BooleanField(help_text="This month itself lacks data.")


class LimitUseSerializer(Serializer):
    id = CharField(allow_null=True)
    title = CharField()
    operation_id = CharField(allow_null=True)
    measure = CharField()
    period = one_of(Period)
    unit = CharField()
    allowed = Number(allow_null=True)
    used = Number(allow_null=True)
    percent = Number(allow_null=True)
    state = one_of(Use)
    note = CharField()
    months = WindowSerializer(many=True)


class OutlookSerializer(Serializer):
    potential = PotentialSerializer()
    screenings = ScreeningSerializer(many=True)
    standards = StandardSerializer(many=True)
    limits = LimitUseSerializer(many=True)


class ResultSerializer(Serializer):
    facility = CharField(help_text="Its name.")
    year = IntegerField(allow_null=True)
    unit = one_of(SYSTEMS, help_text="`ton` is the short ton.")
    totals = ByPollutant(FigureSerializer())
    operations = LineSerializer(many=True)
    findings = FindingSerializer(many=True)
    outlook = OutlookSerializer(allow_null=True)


class DifferenceSerializer(Serializer):
    subject = CharField(help_text="An operation's name, or a word such as Facility or Year.")
    operation_id = OptionalId(source="operation")
    field = CharField(help_text="In words.")
    before = CharField(help_text="Blank where there was nothing.")
    after = CharField()
