"""What differs between two states of a year, in words: for the history and for amendments."""

import calendar
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

import msgspec

from factors.activity import Activity, Throughput
from factors.catalogue import catalogue
from factors.controls import device_name
from factors.numbers import as_typed
from factors.units import UNITS
from inventory.inputs import Inputs, Routing

Facts = dict[str, str]

_LABELS = {
    "agency_identifier": "ID at the agency",
    "built_in": "Built-in control",
    "built_in_efficiency": "Efficiency of the built-in control, %",
    "capacity": "Rated capacity, an hour",
    "capture": "Capture, %",
    "code": "ID",
    "county_fips": "County FIPS code",
    "derived": "Amount derived",
    "efficiency": "Efficiency, %",
    "efficiency_pm10": "PM-10 efficiency, %",
    "efficiency_pm25": "PM-2.5 efficiency, %",
    "fill": "Gaps",
    "idle": "Did not operate",
    "naics": "NAICS code",
    "oil_rate": "Oil rate, ppm",
    "scc": "SCC",
}
_MONTHS = tuple(calendar.month_name)  # It would format a date for every lookup.
_UNTOUCHED = Activity(operation="", name="", source="")


class Difference(msgspec.Struct, frozen=True):
    subject: str  # "Facility", "Year", "Permit", or an operation's name.
    field: str
    before: str  # Blank where there was nothing.
    after: str
    operation: str = ""


def differences(before: Inputs, after: Inputs) -> list[Difference]:
    found = [
        *_compare("Facility", _facts(before.site, "id"), _facts(after.site, "id")),
        *_compare("Year", {"Gaps": before.fill}, {"Gaps": after.fill}),
        *_compare("Permit", _permit_facts(before), _permit_facts(after)),
    ]
    old = {activity.operation: activity for activity in before.activities}
    new = {activity.operation: activity for activity in after.activities}
    for operation, activity in (old | new).items():
        states = [
            (side.get(operation), inputs.routing.get(operation, Routing()))
            for side, inputs in ((old, before), (new, after))
        ]
        if states[0] != states[1]:
            was, now = (_operation_facts(*state) for state in states)
            if not (was and now):
                # Defaults say nothing about an operation that came or went.
                usual = _usual_facts().items()
                was, now = ({k: v for k, v in f.items() if (k, v) not in usual} for f in (was, now))
            found += _compare(activity.name, was, now, operation)
    return found


def _compare(
    subject: str, before: Facts, after: Facts, operation: str = ""
) -> Iterator[Difference]:
    for field in before | after:
        was, now = str(before.get(field, "")), str(after.get(field, ""))
        if was != now:
            yield Difference(subject, field, was, now, operation)


def _operation_facts(activity: Activity | None, routing: Routing) -> Facts:
    if activity is None:
        return {}
    facts = _facts(activity, "operation", "parameters", "throughputs", "devices")
    if editions := catalogue().editions_of(activity.source):
        facts["Source"] = f"{editions[0].name} ({activity.source})"
    facts |= {_label(name): text for name, text in activity.parameters.items()}
    for throughput in activity.throughputs:
        month = _MONTHS[throughput.month or 0]
        field = ", ".join(filter(None, ("Amount", throughput.commodity, month)))
        facts[field] = " + ".join(filter(None, (facts.get(field), _amount(throughput))))
    facts["Controls"] = ", then ".join(device_name(device) for device in activity.devices)
    for device in activity.devices:
        for field, text in _facts(device, "id", "name").items():
            facts[f"{device_name(device)}: {field}"] = text
    return facts | _facts(routing)


@cache
def _usual_facts() -> Facts:
    return _operation_facts(_UNTOUCHED, Routing())


def _permit_facts(inputs: Inputs) -> Facts:
    facts = _facts(inputs.permit, "limits")
    for limit in inputs.permit.limits:
        subject = inputs.activity(limit.operation).name if limit.operation else "the facility"
        measure = limit.limited_stage or limit.measure
        field = f"{limit.period.capitalize()} limit on {measure} of {subject}"
        text = " ".join(filter(None, (_text(limit.throughput), limit.reference)))
        facts[field] = "; ".join(sorted(filter(None, (facts.get(field), text))))
    # For these two, "no" is an answer and blank is none.
    unsure = ("serious_nonattainment", "built_after_1978")
    return facts | {_label(name): "no" for name in unsure if getattr(inputs.permit, name) is False}


def _facts(value: msgspec.Struct, *left_out: str) -> Facts:
    return {
        _label(name): "" if part is None or part == "" else _text(part)
        for name, part in zip(value.__struct_fields__, msgspec.structs.astuple(value), strict=True)
        if name not in left_out
    }


@lru_cache(maxsize=256)
def _label(name: str) -> str:
    return _LABELS.get(name) or name.replace("_", " ").capitalize()


def _text(value: Any) -> str:
    match value:
        case str():
            return str(value)
        case None | False:
            return ""
        case True:
            return "yes"
        case Decimal():
            return as_typed(value)
        case Throughput():
            return f"{_amount(value)} {value.commodity}".strip()
        case msgspec.Struct():
            return ", ".join(f"{field} {text}" for field, text in _facts(value).items() if text)
    return str(value)


def _amount(throughput: Throughput) -> str:
    weight = f" at {as_typed(throughput.bushel_weight)} lb/bu" if throughput.bushel_weight else ""
    unit = "short tons" if throughput.unit == "ton" else UNITS[throughput.unit].label
    return f"{as_typed(throughput.amount)} {unit}{weight}"
