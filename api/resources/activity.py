"""What describes an operation, alike in a stored year and in `calculate/`."""

from collections.abc import Container
from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema_field
from msgspec.structs import replace
from rest_framework import serializers

from api.fields import Choice, Fields, Number, Strict, Unit, Words
from factors.activity import BuiltIn, Fill, Release, Throughput
from factors.commodities import read_commodity
from factors.faults import Fault
from factors.methods import PARAMETER_NAMES

MOST_THROUGHPUTS = 10_000  # In one request.


@extend_schema_field({"type": ["string", "number"]})
class ParameterValue(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        if isinstance(data, Decimal):
            return f"{Number().to_internal_value(data):f}"
        return super().to_internal_value(data)


class Parameters(Words):
    def __init__(self, **kwargs: Any) -> None:
        help_text = (
            "Those that the source declares, by name. A bare number is in the parameter's first "
            "unit; text may name another: `2.2 m/s`. They are kept, and returned, as text."
        )
        super().__init__(child=ParameterValue(max_length=400), help_text=help_text, **kwargs)


class AmountSerializer(Strict):
    amount = Number()
    unit = Unit()
    commodity = serializers.CharField(
        max_length=60, required=False, allow_blank=True, help_text="It gives bushels their weight."
    )
    bushel_weight = Number(required=False, allow_null=True, help_text="lb/bu, if not the usual.")
    month = serializers.IntegerField(min_value=1, max_value=12, required=False, allow_null=True)


def as_throughput(fields: Fields) -> Throughput:
    amount = Throughput(**fields)
    return replace(amount, commodity=read_commodity(amount.commodity))


class ActivitySerializer(Strict):
    source = serializers.CharField(  # type: ignore[assignment]
        max_length=60, help_text="A key from `sources/`."
    )
    edition = serializers.CharField(
        max_length=30,
        required=False,
        allow_blank=True,
        help_text="Blank follows the newest edition that lists the source.",
    )
    parameters = Parameters(required=False)
    throughputs = AmountSerializer(  # type: ignore[call-arg]
        many=True, required=False, max_length=MOST_THROUGHPUTS, help_text="All of the year's."
    )
    derived = serializers.BooleanField(
        required=False, help_text="Handled tonnage follows from the other operations."
    )
    idle = serializers.BooleanField(required=False, help_text="It did not operate.")
    passes = Number(required=False, help_text="Transfer points or times through. By default, 1.")
    fill = Choice(Fill, allow_blank=True, help_text="How gaps are filled. Null follows the year.")
    capture_efficiency = Number(source="capture", required=False, help_text="Percent.")
    built_in = Choice(
        BuiltIn,
        allow_blank=True,
        help_text="Whether the devices replace the control that the factor includes, or follow it.",
    )
    built_in_efficiency = Number(required=False, allow_null=True, help_text="Percent.")
    release = Choice(Release, allow_blank=True, help_text="Null follows source and devices.")
    capacity = Number(required=False, allow_null=True, help_text="Rated, in an hour.")
    capacity_unit = Unit(required=False, allow_blank=True)
    capacity_commodity = serializers.CharField(max_length=60, required=False, allow_blank=True)
    note = serializers.CharField(max_length=2000, required=False, allow_blank=True)


def fault_path(fault: Fault, parameters: Container[str], devices: str) -> str:
    """Where in an operation's body a fault lies. The calculator names sheet columns."""
    if fault.field in PARAMETER_NAMES or fault.field in parameters:
        return f"parameters.{fault.field}"
    if fault.throughput is not None:
        return f"throughputs.{fault.throughput}.{fault.field}"
    if fault.field.startswith("control_efficiency"):
        return devices
    return "throughputs" if fault.field == "amount" else fault.field
