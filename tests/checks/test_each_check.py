"""Each check, on a year that trips it and on the nearest year that does not."""

import re
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import pytest

from factors.activity import Fill
from factors.units import System
from inventory.checks import CHECKS
from inventory.permits.terms import Limit
from inventory.report import Report
from tests.checks.years import alarms, changed, codes, example, year
from tests.factors.builders import HOPPER, device, load, op

DOCS = Path(__file__).resolve().parents[2] / "docs" / "checks.md"
PIT, DRYER, LEGS = "Hopper trucks in", "Dryer", "Headhouse"
OWN = {"factor_pm": 0.1, "factor_pm10": 0.02, "factor_pm25": 0.01}
CITED = OWN | {"citation": "Stack test", "scc": "30200530"}
BAGHOUSE = {"outlet_loading": 0.005, "airflow": 9000, "fill": Fill.UPPER_BOUND, "scc": "30200552"}
NOWHERE = {"street": "", "latitude": None}


class Case(NamedTuple):
    trips: Report
    passes: Report
    operation: str
    field: str
    says: str


def with_(*added, **setting):
    return year(example(*added), **setting)


def controlled(*devices, name=PIT, **fields):
    return with_(changed(name, devices=devices, **fields))


def road(**fields):
    stated = {"silt": 8, "vehicle_weight": 25, "scc": "30502011"} | fields
    return op("road.unpaved", 100, "mile", name="Road", **stated)


def baghouse(amount, unit, **fields):
    return op("measured.outlet-loading", amount, unit, name="Baghouse", **BAGHOUSE, **fields)


def own(**fields):
    return op("own.factor", 100, name="Belt", **fields)


def alone(kind, source, *others, **fields):
    return year(
        [op(source, 1000, name="Mill", fill=Fill.UPPER_BOUND, **fields), *others], kind=kind
    )


def flaking(tons):
    return op("soybean.flaking", tons, name="Flaking", fill=Fill.UPPER_BOUND)


def limited(tons):
    return with_(limits=[Limit(amount=Decimal(tons), unit="ton")])


def corn(weight):
    return with_(changed(DRYER, [load(300000, "bu", "corn", weight=weight)]))


CASES = {
    "no-operations": Case(year([]), with_(), "", "operations", "no operations"),
    "operation-refused": Case(
        controlled(device(99), name="Cleaner"),
        controlled(device(99)),
        "Cleaner",
        "control_efficiency",
        "count it twice",
    ),
    "parameter-missing": Case(
        with_(op("elevator.receiving-truck-mix", 100, name="Pit 2")),
        with_(op("elevator.receiving-truck-mix", idle=True, name="Pit 2")),
        "Pit 2",
        "hopper_share",
        "Give the share",
    ),
    "no-amount": Case(
        with_(changed(DRYER, [])), with_(changed(DRYER, idle=True)), DRYER, "amount", "no amount"
    ),
    "handled-incomplete": Case(
        with_(changed(LEGS, derived=True), baghouse(100, "h", stage="receiving")),
        with_(changed(LEGS, derived=True), baghouse(100, "h")),
        LEGS,
        "amount",
        "leaves out Baghouse",
    ),
    "gap-in-total": Case(
        with_(op("feed.flaker", 100, name="Flaker")),
        with_(op("feed.flaker", 100, name="Flaker", fill=Fill.ESTIMATE)),
        "",
        "fill",
        "no PM-2.5 factor for Flaker",
    ),
    "values-filled": Case(
        year([op("feed.flaker", 100, fill=Fill.ESTIMATE)], kind="feed-mill"),
        with_(changed(PIT, fill=Fill.ESTIMATE)),
        "",
        "fill",
        "100% of PM-2.5",
    ),
    "address-missing": Case(with_(**NOWHERE), with_(street=""), "", "street", "street address"),
    "agency-id-missing": Case(
        with_(agency_identifier=""),
        with_(agency_identifier="", agency=""),
        "",
        "agency_identifier",
        "Example Air Agency",
    ),
    "details-missing": Case(with_(naics=""), with_(naics="", country="FR"), "", "naics", "NAICS"),
    "edition-superseded": Case(
        with_(changed(PIT, edition="ap42-1998", fill=Fill.ESTIMATE)),
        with_(changed(PIT, edition="ap42-2003")),
        PIT,
        "edition",
        "superseded by AP-42 9.9.1 (2003)",
    ),
    "edition-old": Case(
        alone("soybean-mill", "soybean.flaking"),
        alone("feed-mill", "feed.flaker"),
        "",
        "operations",
        "no newer ones",
    ),
    "whole-plant-with-parts": Case(
        alone("oat-mill", "oat.whole-plant", op("oat.cleaning", 900, name="Cleaner")),
        alone("oat-mill", "oat.whole-plant", op("oat.cleaning", idle=True), road()),
        "Mill",
        "source",
        "already covers Cleaner",
    ),
    "research-model": Case(
        with_(op("model.corn-pit-baffled", 9, name="Pit 2", grain_flow=88, fill=Fill.ESTIMATE)),
        with_(op(HOPPER, 9, name="Pit 2")),
        "Pit 2",
        "source",
        "agency",
    ),
    "outside-range": Case(
        with_(road(silt=25.3)), with_(road(silt=25.2)), "Road", "silt", "1.8 to 25.2%"
    ),
    "factor-without-basis": Case(
        with_(own(**OWN)), with_(own(**CITED)), "Belt", "citation", "no stated basis"
    ),
    "scc-missing": Case(
        with_(road(scc="")), with_(road(scc=""), country="CA"), "Road", "scc", "Road has no SCC"
    ),
    "sizes-out-of-order": Case(
        controlled(device(99, pm10=90, pm25=90)),
        controlled(device(99, pm10=98, pm25=95)),
        PIT,
        "control_efficiency_pm10",
        "0.0156 tons of PM-10 but only 0.007 tons of PM",
    ),
    "finer-controlled-better": Case(
        controlled(device(99, pm10=98)),
        controlled(device(95.3, "wet-suppression", pm10=95.8)),
        PIT,
        "control_efficiency_pm25",
        "left blank takes the general efficiency",
    ),
    "efficiency-implausible": Case(
        controlled(device(85, "oil")),
        controlled(device(80, "oil")),
        PIT,
        "control_efficiency",
        "above 80%",
    ),
    "efficiency-without-basis": Case(
        controlled(device(99, basis=" ")),
        controlled(device(99)),
        PIT,
        "control_basis",
        "The fabric filter on Hopper trucks in",
    ),
    "oil-above-limit": Case(
        controlled(device(60, "oil", oil_rate=Decimal(201))),
        controlled(device(60, "oil", oil_rate=Decimal(200))),
        PIT,
        "oil_rate",
        "201 ppm",
    ),
    "roller-mill-uncontrolled": Case(
        alone("wheat-mill", "wheat.roller-mill"),
        alone("wheat-mill", "wheat.roller-mill", devices=(device(99.9),)),
        "Mill",
        "control_efficiency",
        "70 lb/ton",
    ),
    "fraction-for-percent": Case(
        controlled(device(0.99)), controlled(device(99)), PIT, "control_efficiency", "type 99."
    ),
    "us-unit-assumed": Case(
        with_(road(), units=System.METRIC),
        with_(road(vehicle_weight="25 tonne"), units=System.METRIC),
        "Road",
        "vehicle_weight",
        "“25 tonne” or “25 short ton”",
    ),
    "bushel-weight-implausible": Case(
        corn(25.4), corn(52), DRYER, "bushel_weight", "corn at 25.4 lb/bu (usually 56)"
    ),
    "year-and-months": Case(
        with_(changed(DRYER, [load(90, "ton", "corn"), load(90, "ton", "corn", month=10)])),
        with_(changed(DRYER, [load(90, "ton", "wheat"), load(90, "ton", "corn", month=10)])),
        DRYER,
        "amount",
        "of corn",
    ),
    "above-capacity": Case(
        with_(changed(DRYER, 8761, capacity=load(1))),
        with_(changed(DRYER, 8760, capacity=load(1))),
        DRYER,
        "amount",
        "allows 8,760 tons",
    ),
    "too-many-hours": Case(
        with_(baghouse(8761, "h")), with_(baghouse(8760, "h")), "Baghouse", "amount", "8,760 hours"
    ),
    "elevator-stage-missing": Case(
        year(example(without=[LEGS])),
        year(example(without=[LEGS]), kind="feed-mill"),
        "",
        "operations",
        "has no handling",
    ),
    # 50,000 tons received, and room for 900,000 bu x 60 lb = 27,000 tons.
    "more-than-received": Case(
        with_(changed(DRYER, 78000)),
        with_(changed(DRYER, 77000)),
        DRYER,
        "amount",
        "50,000 tons received and 27,000 tons of storage",
    ),
    "handled-below-received": Case(
        with_(changed(LEGS, 25000)),
        with_(changed(LEGS, 25000, passes=2)),
        LEGS,
        "amount",
        "less than the 50,000 tons received",
    ),
    "derived-twice": Case(
        with_(changed(LEGS, derived=True), op("elevator.handling", name="Annex", derived=True)),
        with_(changed(LEGS, derived=True), op("elevator.handling", 900, name="Annex")),
        "Annex",
        "amount",
        "Headhouse and Annex",
    ),
    "all-straight-trucks": Case(
        year(example(changed("Straight trucks in", 50000), without=[PIT])),
        with_(changed("Straight trucks in", 49000), changed(PIT, 1000)),
        "Straight trucks in",
        "source",
        "hopper trucks",
    ),
    "unit-slip": Case(
        with_(changed(DRYER, 10000, "tonne"), last=example()),
        with_(changed(DRYER, 11000), last=example()),
        DRYER,
        "amount",
        "short tons and tonnes",
    ),
    "large-change": Case(
        with_(changed(DRYER, 7900), last=example()),
        with_(changed(DRYER, 8000), last=example()),
        DRYER,
        "amount",
        "fell 21%, from 10,000 tons to 7,900 tons",
    ),
    "stage-missing": Case(
        with_(changed(LEGS, derived=True), own(**CITED)),
        with_(changed(LEGS, derived=True), own(**CITED, stage="other")),
        "Belt",
        "stage",
        "not in the tonnage handled",
    ),
    "months-missing": Case(
        with_(changed(PIT, [load(4000, month=month) for month in range(1, 11)])),
        with_(changed(DRYER, [load(5000, month=month) for month in (10, 11)])),
        PIT,
        "amount",
        "November and December",
    ),
    "whole-plant-with-others": Case(
        alone("oat-mill", "oat.whole-plant", own(**CITED)),
        alone("oat-mill", "oat.whole-plant", road()),
        "Mill",
        "source",
        "may already cover Belt",
    ),
    "receipts-differ": Case(
        alone("soybean-mill", "soybean.receiving", flaking(900)),
        alone("soybean-mill", "soybean.receiving", flaking(1000)),
        "Flaking",
        "amount",
        "900 tons as received, but Mill 1,000 tons",
    ),
    "limit-exceeded": Case(limited(49999), limited(50000), "", "limits", "50,000 tons"),
    "limit-near": Case(limited(62500), limited(62501), "", "limits", "80%"),
}
# A whole-plant factor is always of an old edition.
ALSO_RAISED = {f"whole-plant-with-{kind}": ["edition-superseded"] for kind in ("parts", "others")}


@pytest.mark.parametrize("code", CHECKS)
def test_a_check_trips_alone_and_points_to_the_field_that_mends_it(code):
    case = CASES[code]

    (finding,) = [finding for finding in case.trips.findings if finding.code == code]

    assert (finding.operation, finding.field) == (case.operation, case.field)
    assert case.says in finding.message
    assert case.operation in finding.message
    assert [other for other in alarms(case.trips) if other != code] == ALSO_RAISED.get(code, [])


@pytest.mark.parametrize("code", CHECKS)
def test_a_check_passes_the_nearest_sound_year(code):
    assert code not in codes(CASES[code].passes)


def test_the_docs_list_every_check_with_its_severity():
    rows = re.findall(r"^\| `([a-z-]+)` \| (error|warning|note) \|", DOCS.read_text("utf-8"), re.M)

    assert sorted(rows) == sorted((code, check.severity) for code, check in CHECKS.items())


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_a_check_states_its_rule_in_one_sentence(check):
    assert re.fullmatch(r"[A-Z]((?!\. ).)+\.", check.run.__doc__)
