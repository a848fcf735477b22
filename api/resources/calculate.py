"""The calculator, with nothing stored."""

from collections.abc import Iterator
from typing import Any

from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import serializers
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Endpoint
from api.errors import refusal
from api.fields import Choice, Fields, Number, Strict, StrictModel, Unit
from api.queries import SYSTEMS, UNIT, takes, year_field
from api.resources.activity import ActivitySerializer, as_throughput, fault_path
from api.resources.devices import ControlDeviceSerializer
from api.resources.facilities import STORAGE, stated_system
from api.resources.inventories import year_fill
from api.resources.permits import LIMIT_TERMS, PermitLimitSerializer
from api.resources.result_shapes import ResultSerializer
from factors.activity import Activity, BuiltIn, Device, Fill, Release, Throughput
from factors.commodities import read_commodity
from factors.units import MASS, System
from inventory.actions.devices import DEVICE_FIELDS
from inventory.actions.permits import PERMIT_FIELDS
from inventory.compiling import compile_report
from inventory.inputs import Inputs, Site
from inventory.kinds import KINDS
from inventory.models import ControlDevice, Inventory, PermitLimit
from inventory.models.base import NOT_NEGATIVE
from inventory.payload import report_payload
from inventory.permits.faults import limit_faults, weight_faults
from inventory.permits.terms import Basis, Limit, Period, Permit

Faults = Iterator[tuple[str, str]]
_DRYER = {"source": "elevator.drying-column", "throughputs": [{"amount": 10000, "unit": "ton"}]}


class ControlSerializer(StrictModel):
    class Meta:
        model = ControlDevice
        fields = DEVICE_FIELDS
        extra_kwargs = ControlDeviceSerializer.Meta.extra_kwargs | {
            name: {"required": False} for name in ("name", "kind")
        }


class LimitSerializer(StrictModel):
    operation = serializers.CharField(
        required=False, allow_null=True, help_text="Its name. Null is the whole facility."
    )
    unit = Unit()

    class Meta:
        model = PermitLimit
        fields = ["operation", *LIMIT_TERMS]
        extra_kwargs = PermitLimitSerializer.Meta.extra_kwargs


class PermitSerializer(StrictModel):
    peak_receipts_unit = Unit(MASS, required=False, allow_blank=True)
    limits = LimitSerializer(many=True, required=False, max_length=50)  # type: ignore[call-arg]

    class Meta:
        model = Inventory
        fields = [*PERMIT_FIELDS, "limits"]


class NamedActivitySerializer(ActivitySerializer):
    name = serializers.CharField(max_length=120, required=False, help_text="By default, `source`.")
    control_devices = ControlSerializer(  # type: ignore[call-arg]
        many=True, required=False, max_length=20, help_text="In series, first to last."
    )


class CalculationSerializer(Strict):
    operations = NamedActivitySerializer(  # type: ignore[call-arg]
        many=True, allow_empty=False, max_length=500
    )
    facility = serializers.CharField(max_length=200, required=False, help_text="A name.")
    year = year_field(required=False, allow_null=True)
    units = Choice(System, required=False, help_text="By default, `us`.")
    kind = Choice(KINDS, required=False, help_text="Checks and screening depend on it.")
    country = serializers.RegexField(r"^[A-Z]{2}$", required=False, help_text="ISO 3166-1.")
    storage_capacity = Number(required=False, allow_null=True, validators=NOT_NEGATIVE)
    storage_unit = Unit(STORAGE, required=False)
    fill = year_fill()
    permit = PermitSerializer(required=False)

    def to_internal_value(self, data: Any) -> Fields:
        self.context["system"] = stated_system(data)
        return super().to_internal_value(data)


class Calculate(Endpoint):
    # It changes nothing, so a read-only token will do.
    permission_classes = [IsAuthenticated]

    @extend_schema(
        operation_id="calculate",
        summary="Calculate without storing anything",
        request=CalculationSerializer,
        responses={200: ResultSerializer},
        examples=[OpenApiExample("A column dryer", {"operations": [_DRYER]}, request_only=True)],
    )
    @takes(unit=UNIT)
    def create(self, request: Request) -> Response:
        """Emissions with their working and findings. An operation's name serves as its id."""
        inputs = _inputs(self.read(CalculationSerializer))
        # Each step takes for granted what the one before it checks.
        for check in (_setting_faults, _operation_faults, _permit_faults):
            if faults := list(check(inputs)):
                raise refusal(faults)
        return Response(
            report_payload(compile_report(inputs), SYSTEMS.get(self.query.get("unit", "")))
        )


def _inputs(body: Fields) -> Inputs:
    activities = tuple(_activity(dict(fields)) for fields in body.pop("operations"))
    permit = _permit(dict(body.pop("permit", {})))
    year, fill = body.pop("year", None), Fill(body.pop("fill", ""))
    site = Site(name=body.pop("facility", ""), units=System(body.pop("units", "us")), **body)
    return Inputs(site=site, year=year, fill=fill, activities=activities, permit=permit)


def _activity(fields: Fields) -> Activity:
    name = fields.pop("name", fields["source"])
    return Activity(
        operation=name,
        name=name,
        throughputs=tuple(map(as_throughput, fields.pop("throughputs", ()))),
        devices=tuple(Device(**device) for device in fields.pop("control_devices", ())),
        capacity=_take_amount(fields, "capacity"),
        fill=Fill(fields.pop("fill", "")),
        built_in=BuiltIn(fields.pop("built_in", "")),
        release=Release(fields.pop("release", "")),
        **fields,
    )


def _permit(fields: Fields) -> Permit:
    return Permit(
        basis=Basis(fields.pop("potential_basis", Basis.CAPACITY)),
        peak_receipts=_take_amount(fields, "peak_receipts"),
        limits=tuple(_limit(dict(limit)) for limit in fields.pop("limits", ())),
        **fields,
    )


def _limit(fields: Fields) -> Limit:
    return Limit(
        operation=fields.pop("operation", None) or "",
        period=Period(fields.pop("period", Period.CALENDAR)),
        commodity=read_commodity(fields.pop("commodity", "")),
        **fields,
    )


def _take_amount(fields: Fields, name: str) -> Throughput | None:
    amount, unit = fields.pop(name, None), fields.pop(f"{name}_unit", "")
    commodity = read_commodity(fields.pop(f"{name}_commodity", ""))
    return None if amount is None else Throughput(amount, unit, commodity)


def _setting_faults(inputs: Inputs) -> Faults:
    names = set()
    for index, activity in enumerate(inputs.activities):
        if activity.name in names:
            yield f"operations.{index}.name", "Another operation has this name. Give each its own."
        names.add(activity.name)
        if activity.capacity and not activity.capacity.unit:
            yield f"operations.{index}.capacity_unit", "Give the unit of the rated capacity."
    for index, limit in enumerate(inputs.permit.limits):
        if limit.operation and limit.operation not in names:
            yield f"permit.limits.{index}.operation", "No operation has this name."


def _operation_faults(inputs: Inputs) -> Faults:
    for index, line in enumerate(inputs.calculate().lines):
        for fault in line.faults:
            path = fault_path(fault, inputs.activities[index].parameters, "control_devices")
            yield f"operations.{index}.{path}", fault.message


def _permit_faults(inputs: Inputs) -> Faults:
    permit = inputs.permit
    if permit.basis is Basis.FIVE_YEAR and inputs.site.kind != "country-elevator":
        yield "permit.potential_basis", "The five-year rule needs `kind` to be country-elevator."
    for fault in weight_faults(permit.peak_receipts) if permit.peak_receipts else ():
        yield f"permit.peak_receipts_{fault.field}", fault.message
    for index, limit in enumerate(permit.limits):
        for fault in limit_faults(limit, inputs):
            yield f"permit.limits.{index}.{fault.field}", fault.message
