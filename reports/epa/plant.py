"""A report in EPA's terms: units, processes, controls and release points.

Both formats are written from this, so they agree. It divides the calculator's figures among
SCCs and release points, and calculates no emissions of its own.
"""

import hashlib
import math
import re
from collections.abc import Iterator
from decimal import Decimal

import msgspec
from django.utils.text import slugify

from factors.activity import Activity, Device
from factors.catalogue import catalogue
from factors.controls import device_name, removal, vents
from factors.numbers import ZERO, significant
from factors.pollutants import CONDENSABLE, LABELS, PRIMARY
from factors.result import Line, Origin, Rate
from inventory.eis_codes import FUGITIVE, VERTICAL
from inventory.inputs import Inputs, Outlet, Routing, Site
from inventory.report import Report
from reports.epa import codes

_PLAIN_ID = re.compile(r"[A-Za-z0-9]([A-Za-z0-9 ._-]{0,18}[A-Za-z0-9])?")


class Emission(msgspec.Struct, frozen=True, kw_only=True):
    """One pollutant of one process, in short tons."""

    pollutant: str
    tons: Decimal
    stack: Decimal
    fugitive: Decimal
    factor: Decimal | None  # Pounds per unit of the amount, before the added controls.
    removal: Decimal  # The fraction of what is captured.
    method: str
    remark: str


class Process(msgspec.Struct, frozen=True, kw_only=True):
    id: str
    scc: str
    amount: Decimal  # Times the passes, so that amount x factor is the uncontrolled figure.
    emissions: tuple[Emission, ...]


class Control(msgspec.Struct, frozen=True):
    id: str
    measure: str
    device: Device


class Unit(msgspec.Struct, frozen=True, kw_only=True):
    """An operation. It is one process, or two if it is a truck mix."""

    activity: Activity
    line: Line
    type_code: str
    material: str
    controls: tuple[Control, ...]
    stack: Outlet | None  # None if nothing leaves by one.
    fugitive_point: Outlet
    processes: tuple[Process, ...]

    @property
    def id(self) -> str:
        return self.line.code

    @property
    def outlet(self) -> Outlet:
        """Where the dust that has passed the controls leaves."""
        return self.stack or self.fugitive_point

    @property
    def months(self) -> list[Decimal] | None:
        """Each month's fraction of the year, if all of the amount is dated."""
        amount = self.line.amount
        dated = sum(amount.months.values(), ZERO)
        if not amount.value or significant(dated, 12) != significant(amount.value, 12):
            return None
        return [amount.months.get(month, ZERO) / dated for month in range(1, 13)]

    @property
    def hours(self) -> Decimal | None:
        amount = self.line.amount
        # More than a leap year's hours are those of several machines together.
        known = amount.unit == "h" and amount.value and amount.value <= 366 * 24
        return amount.value if known else None

    def releases(self, emission: Emission) -> list[tuple[Outlet, Decimal]]:
        """Where a pollutant goes, in tons. A true zero is stated at the unit's own outlet."""
        if self.outlet == self.fugitive_point or not emission.tons:
            return [(self.outlet, emission.tons)]
        parts = ((self.outlet, emission.stack), (self.fugitive_point, emission.fugitive))
        return [(outlet, tons) for outlet, tons in parts if tons]


def units_of(report: Report) -> list[Unit]:
    inputs = report.inputs
    stack, fugitive = _default_outlets(inputs)
    units = []
    for activity, line in zip(inputs.activities, report.result.lines, strict=True):
        routing = inputs.routing.get(line.operation, Routing())
        units.append(
            Unit(
                activity=activity,
                line=line,
                type_code=routing.unit_type_code or codes.unit_type(line),
                material=routing.material_code or codes.material(line, inputs.site),
                controls=tuple(_controls(activity)),
                stack=(routing.stack or stack) if _has_stack(activity, line) else None,
                fugitive_point=routing.fugitive_point or fugitive,
                processes=tuple(_processes(activity, line)),
            )
        )
    return units


def exported(line: Line) -> list[str]:
    """The pollutants that have a figure. Half of a primary figure would be read as the whole."""
    return [
        code
        for code, figure in line.emissions.items()
        if figure.tons is not None and (figure.complete or _factor(line, code) is not None)
    ]


def position(outlet: Outlet, site: Site) -> tuple[Decimal, Decimal]:
    """Latitude and longitude: the point's own, or else the facility's."""
    for place in (outlet, site):
        if place.latitude is not None and place.longitude is not None:
            return place.latitude, place.longitude
    raise ValueError(f"{site.name} has no coordinates.")


def velocity(outlet: Outlet) -> Decimal | None:
    """Feet per second."""
    if outlet.flow is None or not outlet.diameter:
        return None
    return outlet.flow / 60 / (Decimal(math.pi) * outlet.diameter**2 / 4)


def _has_stack(activity: Activity, line: Line) -> bool:
    """The figures tell, as they were signed. With none above zero, the equipment does."""
    figures = line.emissions.values()
    if any(figure.tons for figure in figures):
        return any(figure.stack for figure in figures)
    editions = catalogue().editions_of(line.source)
    return any(vents(activity, s) for s in editions if s.edition_key == line.edition)


def _default_outlets(inputs: Inputs) -> tuple[Outlet, Outlet]:
    routes = inputs.routing.values()
    taken = {p.code.upper() for route in routes for p in (route.stack, route.fugitive_point) if p}

    def free(code: str) -> str:
        candidates = (code, *(f"{code}{n}" for n in range(2, len(taken) + 2)))
        return next(candidate for candidate in candidates if candidate not in taken)

    return (
        Outlet(code=free("STACK"), description="Stacks and vents, by default", type_code=VERTICAL),
        Outlet(code=free("FUGITIVE"), description="Fugitive dust, by default", type_code=FUGITIVE),
    )


def _controls(activity: Activity) -> Iterator[Control]:
    for place, device in enumerate(activity.devices, 1):
        # A device is a new row every year. Its name is what lasts, so the ID comes from that.
        name = device.name or f"{activity.code} {device_name(device)} {place}"
        if not _PLAIN_ID.fullmatch(name) or "  " in name:
            digest = hashlib.sha256(name.encode()).hexdigest()
            name = f"{slugify(name)[:13].strip('-_') or 'control'}-{digest[:6]}"
        yield Control(name, device.measure_code or codes.control_measure(device), device)


def _processes(activity: Activity, line: Line) -> Iterator[Process]:
    pollutants = [] if activity.idle else exported(line)
    for number, scc in enumerate(line.scc_parts or [line.scc], 1):
        if scc and line.scc_share(scc):
            yield Process(
                id=str(number),
                scc=scc,
                amount=(line.amount.value or ZERO) * line.passes * line.scc_share(scc),
                emissions=tuple(_emission(activity, line, code, scc) for code in pollutants),
            )


def _emission(activity: Activity, line: Line, code: str, scc: str) -> Emission:
    figure, factor, share = line.emissions[code], _factor(line, code), line.scc_share(scc, code)
    size = PRIMARY.get(code, code)
    removed = removal(activity.devices, size)
    if factor:  # No device removes the condensable part of a primary figure.
        removed *= (line.rates[size].value or ZERO) / factor
    fills = [rate.note for rate in _rates(line, code) if rate.origin is Origin.FILLED]
    remarks = [f"No published {LABELS[size]} factor, so filled ({note})." for note in fills]
    if not figure.complete:
        remarks.append("Incomplete: part of the amount is unknown.")
    return Emission(
        pollutant=code,
        tons=(figure.tons or ZERO) * share,
        stack=(figure.stack or ZERO) * share,
        fugitive=(figure.fugitive or ZERO) * share,
        factor=None if factor is None else factor * share / line.scc_share(scc),
        removal=removed,
        method=codes.method(
            line, controlled=bool(removed and activity.capture), filled=bool(fills)
        ),
        remark=" ".join(remarks),
    )


def _rates(line: Line, code: str) -> list[Rate]:
    parts = (PRIMARY[code], CONDENSABLE) if code in PRIMARY else (code,)
    return [line.rates[part] for part in parts if part in line.rates]


def _factor(line: Line, code: str) -> Decimal | None:
    values = [rate.value for rate in _rates(line, code)]
    return None if None in values else sum(filter(None, values), ZERO)
