"""Short ways to state an operation to the calculator."""

import csv
from decimal import Decimal
from pathlib import Path

import pytest

from factors.activity import Activity, Device, Throughput
from factors.calculator import Setting, calculate
from factors.pollutants import FILTERABLE

SHARED = Path(__file__).resolve().parents[3] / "shared"
HOPPER = "elevator.receiving-hopper-truck"
STRAIGHT = "elevator.receiving-straight-truck"


def number(value):
    return None if value is None else Decimal(str(value))


def load(amount, unit="ton", commodity="", *, weight=None, month=None):
    return Throughput(number(amount), unit, commodity, number(weight), month)


def op(source, amount=None, unit="ton", *, name=None, **fields):
    """`amount` is a number or a list of loads. Unknown keywords are the method's parameters."""
    loads = [] if amount is None else amount if isinstance(amount, list) else [load(amount, unit)]
    own = {key: fields.pop(key) for key in Activity.__struct_fields__ if key in fields}
    for key in own.keys() & {"passes", "capture", "built_in_efficiency"}:
        own[key] = number(own[key])
    return Activity(
        operation=name or source,
        name=name or source,
        source=source,
        throughputs=tuple(loads),
        parameters={key: str(value) for key, value in fields.items()},
        **own,
    )


def device(efficiency, kind="fabric-filter", *, pm10=None, pm25=None, **fields):
    return Device(
        kind=kind,
        efficiency=number(efficiency),
        efficiency_pm10=number(pm10),
        efficiency_pm25=number(pm25),
        **{"basis": "Stack test"} | fields,
    )


def line_of(activity, **setting):
    return calculate([activity], Setting(**setting)).lines[0]


def pounds(line, codes=FILTERABLE):
    tons = [line.emissions[code].tons for code in codes]
    return [None if value is None else float(value * 2000) for value in tons]


def near(*values):
    return [None if value is None else pytest.approx(value, rel=1e-11, abs=0) for value in values]


def refused(activity, **setting):
    """The fields at fault. A refused operation must have no figure at all."""
    line = line_of(activity, **setting)
    assert all(figure.tons is None for figure in line.emissions.values())
    return [fault.field for fault in line.faults]


def working(line):
    return [f"{step.label}: {step.text}" for step in line.working]


def shared_rows(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"The reference data ../shared/{name} is not here.")
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
