"""The methods' equations as formulas, in pounds per the factor's US unit.

A method that is not listed here still works: its factors are written as numbers.
"""

from collections.abc import Callable
from decimal import Decimal
from itertools import permutations

import msgspec

from factors.catalogue import Source, catalogue
from factors.methods.base import Values
from factors.methods.outlet_loading import GRAINS_PER_POUND
from factors.methods.own_factor import NAMES
from factors.pollutants import FILTERABLE, LABELS, PM
from factors.units import convert
from reports.workbook.table import times

GRAMS_PER_POUND = "453.59237"


class Terms(msgspec.Struct, frozen=True):
    source: Source
    per: str
    values: Values
    cells: dict[str, str]  # Where each parameter that was given stands.
    constant: Callable[[str, Decimal, str], str]  # Lists a label, value and unit; gives its cell.


class Equations(msgspec.Struct, frozen=True):
    factors: dict[str, str] = {}
    divisor: str = ""  # Of the method's bridge.


def _truck_mix(terms: Terms) -> Equations:
    hopper, straight = (
        catalogue().get(f"elevator.receiving-{kind}-truck", terms.source.edition_key)
        for kind in ("hopper", "straight")
    )
    share, factors = f"{terms.cells['hopper_share']}/100", {}
    for code in FILTERABLE:
        by_hopper, by_straight = hopper.rates[code].value, straight.rates[code].value
        if by_hopper is not None and by_straight is not None:
            a = terms.constant(f"{LABELS[code]} factor, hopper truck", by_hopper, "lb/ton")
            b = terms.constant(f"{LABELS[code]} factor, straight truck", by_straight, "lb/ton")
            factors[code] = f"({share}*{a}+(1-{share})*{b})"
    return Equations(factors)


def _traffic(cells: dict[str, str]) -> tuple[str, str]:
    """The mean weight, and the tons hauled per mile driven."""
    empty, loaded = cells.get("empty_weight"), cells.get("loaded_weight")
    length = cells.get("road_length")
    hauled = f"(({loaded}-{empty})/(2*{length}))" if empty and loaded and length else ""
    return cells.get("vehicle_weight") or f"(({empty}+{loaded})/2)", hauled


def _unpaved(terms: Terms) -> Equations:
    cells, constants = terms.cells, terms.source.constants
    weight, hauled = _traffic(cells)
    rest = f"({weight}/3)^{constants['b']}*(365-{cells.get('wet_days', 0)})/365"
    factors = {
        code: f"{k}*({cells['silt']}/12)^{a}*{rest}" for code, (k, a) in constants["k_a"].items()
    }
    return Equations(factors, hauled)


def _paved(terms: Terms) -> Equations:
    cells, constants = terms.cells, terms.source.constants
    weight, hauled = _traffic(cells)
    a, b = constants["exponents"]
    rest = f"{cells['silt_loading']}^{a}*{weight}^{b}*(1-{cells.get('wet_days', 0)}/1460)"
    factors = {c: f"{k}*{rest}*1.609344/{GRAMS_PER_POUND}" for c, k in constants["k"].items()}
    return Equations(factors, hauled)


def _pile_drop(terms: Terms) -> Equations:
    cells, constants = terms.cells, terms.source.constants
    a, b = constants["exponents"]
    rest = f"{constants['scale']}*({cells['wind_speed']}/5)^{a}/({cells['moisture']}/2)^{b}"
    return Equations({code: f"{k}*{rest}" for code, k in constants["k"].items()})


def _outlet_loading(terms: Terms) -> Equations:
    cells = terms.cells
    hourly = f"{cells['outlet_loading']}/{GRAINS_PER_POUND}*{cells['airflow']}*60"
    return Equations({PM: hourly}, cells.get("handling_rate", ""))


def _own_factor(terms: Terms) -> Equations:
    emitted, per = terms.values.get("factor_unit", "lb/ton").split("/")
    ratio = convert(convert(Decimal(1), emitted, "lb"), terms.per, per)
    return Equations(
        {
            code: times(terms.cells[name], ratio)
            for code, name in NAMES.items()
            if name in terms.cells
        }
    )


def _corn_pit(terms: Terms) -> Equations:
    m, h = terms.cells["grain_flow"], terms.cells["drop_height"]
    tests = terms.source.constants["tests"]
    # An edge of the tests' convex hull has every test on its left.
    edges = [
        f"{x2 - x1}*({h}-{y1})>={y2 - y1}*({m}-{x1})"
        for (x1, y1), (x2, y2) in permutations(tests, 2)
        if all((x2 - x1) * (y - y1) >= (y2 - y1) * (x - x1) for x, y in tests)
    ]
    return Equations(
        {
            code: _if_tested(edges, f"{a}+{b}*{m}+{c}*{h}-{d}*{m}*{h}")
            for code, (a, b, c, d) in terms.source.constants["coefficients"].items()
        }
    )


def _baffled_pit(terms: Terms) -> Equations:
    m, constants = terms.cells["grain_flow"], terms.source.constants
    (low, high), (a, b) = constants["flow_range"], constants["coefficients"][PM]
    return Equations({PM: _if_tested([f"{m}>={low}", f"{m}<={high}"], f"{a}-{b}*{m}")})


def _if_tested(conditions: list[str], grams_per_tonne: str) -> str:
    """The calculator refuses a model outside its tests; here that is #N/A."""
    return f"IF(AND({','.join(conditions)}),({grams_per_tonne})/500,NA())"


def _natural_gas(terms: Terms) -> Equations:
    heat = Decimal(terms.source.constants["btu_per_scf"])
    return Equations(divisor=terms.constant("Heat content", heat, "Btu/scf"))


def _propane(terms: Terms) -> Equations:
    sulfur = terms.cells.get("sulfur")
    return Equations(
        {"SO2": f"{terms.source.constants['so2_per_sulfur']}*{sulfur}"} if sulfur else {}
    )


EQUATIONS: dict[str, Callable[[Terms], Equations]] = {
    "truck-mix": _truck_mix,
    "unpaved-road": _unpaved,
    "paved-road": _paved,
    "pile-drop": _pile_drop,
    "outlet-loading": _outlet_loading,
    "own-factor": _own_factor,
    "corn-pit": _corn_pit,
    "corn-pit-baffled": _baffled_pit,
    "natural-gas": _natural_gas,
    "propane": _propane,
}
