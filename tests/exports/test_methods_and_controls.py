"""Expected values are worked by hand from the published factors."""

from decimal import Decimal

import pytest

from factors.activity import BuiltIn, Device, Fill, Throughput
from factors.catalogue import catalogue
from factors.units import System
from inventory.inputs import Outlet, Routing
from reports.epa.readiness import gaps_of

HOPPER = "elevator.receiving-hopper-truck"  # 0.035, 0.0078 and 0.0013 lb/ton
CYCLONE = Device(name="Cyclone", kind="cyclone", efficiency=Decimal(80))
FILTER = Device(name="Baghouse", kind="fabric-filter", efficiency=Decimal(99))
OIL = Device(name="Oil", kind="oil", efficiency=Decimal(60))


def texts(tree, tag):
    return [node.text for node in tree.iter(tag)]


def emissions(point, tag="TotalEmissions"):
    nodes = point.iter("ReportingPeriodEmissions")
    return {node.findtext("PollutantCode"): node.findtext(tag) for node in nodes}


def cells(rows, pollutant, *columns):
    return [tuple(row[name] for name in columns) for row in rows if row["poll"] == pollutant]


def test_a_truck_mix_is_split_into_its_two_sccs(operation, report_of, export):
    mix = operation("elevator.receiving-truck-mix", 50000, parameters={"hopper_share": "80"})
    _, point, rows = export(report_of(mix))

    # 40,000 x 0.035 and 10,000 x 0.18, over 2,000.
    assert cells(rows, "PM-FIL", "scc", "ann_value") == [("30200552", "0.7"), ("30200551", "0.9")]
    assert cells(rows, "PM10-PRI", "ann_value") == [("0.156",), ("0.295",)]
    assert texts(point, "CalculationParameterValue") == ["40000", "10000"]
    hopper, straight = point.iter("UnitEmissionsProcess")
    assert emissions(hopper, "EmissionFactor")["PM-FIL"] == "0.035"
    assert emissions(straight, "EmissionFactor")["PM10-FIL"] == "0.059"


def test_a_mix_of_one_kind_of_truck_has_one_process(operation, report_of, export):
    mix = operation("elevator.receiving-truck-mix", parameters={"hopper_share": "0"})
    facility, _, _ = export(report_of(mix))
    assert texts(facility, "SourceClassificationCode") == ["30200551"]


def test_a_filled_size_of_a_mix_is_split_like_the_size_it_came_from(operation, report_of, export):
    mix = operation(
        "elevator.receiving-truck-mix",
        50000,
        parameters={"hopper_share": "80"},
        edition="ap42-1998",
        fill=Fill.ESTIMATE,
    )
    _, _, rows = export(report_of(mix))
    # 17% of 0.156 and of 0.295.
    assert cells(rows, "PM25-FIL", "ann_value") == [("0.02652",), ("0.05015",)]


def test_capture_and_a_series_divide_dust_between_stack_and_air(operation, report_of, export):
    fine = Device(
        name="Baghouse", kind="fabric-filter", efficiency=Decimal(99), efficiency_pm10=Decimal(95)
    )
    pit = operation(HOPPER, 200000, devices=(CYCLONE, fine), capture=Decimal(90))
    facility, point, rows = export(report_of(pit))

    # 3.5 tons of PM: 10% escapes, and 3.15 x 0.2 x 0.01 passes. PM-10: 0.78, 0.702 x 0.2 x 0.05.
    columns = ("rel_point_id", "erptype", "ann_value", "ann_pct_red", "control_measures")
    assert cells(rows, "PM-FIL", *columns) == [
        ("STACK", "2", "0.0063", "99.8", "75&127"),
        ("FUGITIVE", "1", "0.35", "", ""),
    ]
    assert cells(rows, "PM10-FIL", "ann_value") == [("0.00702",), ("0.078",)]
    assert emissions(point)["PM-FIL"] == "0.3563"
    assert set(texts(point, "EmissionCalculationMethodCode")) == {"28"}
    # PM-10's split: 0.00702 of 0.08502.
    assert texts(facility, "AveragePercentEmissions") == ["8.26", "91.74"]
    assert texts(facility, "ReleasePointApportionmentIsUncontrolled") == ["false", "true"]
    path = facility.find(".//FacilitySitePath")
    assert path.findtext("PercentPathEffectiveness") == "90"
    assert texts(path, "Identifier") == ["Pit", "Cyclone", "Baghouse"]
    assert texts(path, "SequenceNumber") == ["1", "2"]
    assert texts(path, "PercentControlMeasuresReductionEfficiency")[:2] == ["99.8", "99"]


def test_oil_is_a_control_on_a_fugitive_point(operation, report_of, export):
    facility, _, rows = export(report_of(operation(HOPPER, devices=(OIL,), capture=Decimal(50))))
    assert cells(rows, "PM-FIL", "erptype", "ann_value", "ann_pct_red") == [("1", "0.01225", "30")]
    assert texts(facility, "ReleasePointApportionmentIsUncontrolled") == ["false"]
    assert texts(facility, "ControlMeasureCode") == ["217"]


def test_a_shared_device_is_one_control_on_two_paths(operation, report_of, export):
    pits = (operation(HOPPER, name=name, devices=(FILTER,)) for name in "AB")
    facility, _, _ = export(report_of(*pits))
    assert texts(facility, "ControlDescription") == ["Baghouse"]
    assert texts(facility, "PathName") == ["A", "B"]


def test_long_device_names_that_begin_alike_keep_apart(operation, report_of, export):
    names = (f"Baghouse on the north side, number {n}" for n in (1, 2))
    devices = tuple(Device(name=name, efficiency=Decimal(50)) for name in names)
    facility, _, _ = export(report_of(operation(HOPPER, devices=devices)))
    ids = facility.xpath("//SiteControlIdentification/Identifier/text()")
    assert [len(identifier) for identifier in set(ids)] == [20, 20]


def test_a_control_in_the_factor_counts_no_efficiency(operation, report_of, export):
    facility, point, _ = export(report_of(operation("elevator.cleaning-vibrating")))
    assert set(texts(point, "EmissionCalculationMethodCode")) == {"8"}
    assert facility.findtext(".//ProcessComment") == "Control: Cyclone (in the factor)."


def test_a_replaced_control_is_backed_out_of_the_stated_factor(operation, report_of, export):
    cleaner = operation(
        "elevator.cleaning-vibrating",
        devices=(FILTER,),
        built_in=BuiltIn.REPLACE,
        built_in_efficiency=Decimal(80),
    )
    _, point, _ = export(report_of(cleaner))
    assert emissions(point, "EmissionFactor")["PM-FIL"] == "0.375"  # 0.075 / 0.2
    assert emissions(point)["PM-FIL"] == "0.001875"


OWN = {"factor_pm": "1", "scc": "30200899"}
TESTED = {"outlet_loading": "0.005", "airflow": "14000", "scc": "30200530"}
MODEL = {"grain_flow": "100", "drop_height": "50"}


@pytest.mark.parametrize(
    ("source", "parameters", "unit", "fields", "code"),
    [
        ("own.factor", OWN, "ton", {}, "10"),
        ("own.factor", OWN, "ton", {"devices": (FILTER,)}, "30"),
        ("measured.outlet-loading", TESTED, "h", {}, "4"),
        ("measured.outlet-loading", TESTED, "h", {"devices": (FILTER,), "built_in": "after"}, "24"),
        ("model.corn-pit", MODEL, "ton", {}, "41"),
        ("model.corn-pit", MODEL, "ton", {"devices": (FILTER,)}, "33"),
    ],
)
def test_the_method_code_says_whose_factor_it_is(
    operation, report_of, export, source, parameters, unit, fields, code
):
    report = report_of(operation(source, unit=unit, parameters=parameters, **fields))
    _, point, rows = export(report)
    assert emissions(point, "EmissionCalculationMethodCode")["PM-FIL"] == code
    assert cells(rows, "PM-FIL", "calc_method") == [(code,)]


def test_hours_are_the_amount_of_a_stack_test(operation, report_of, export):
    tested = operation("measured.outlet-loading", 2000, "h", parameters=TESTED)
    _, point, rows = export(report_of(tested))
    # 0.005 / 7,000 x 14,000 x 60 = 0.6 lb/h.
    assert emissions(point) == {"PM-FIL": "0.6"}
    assert point.findtext(".//CalculationParameterUnitofMeasure") == "HR"
    assert point.findtext(".//ActualHoursPerPeriod") == "2000"
    assert cells(rows, "PM-FIL", "annual_avg_hours_per_year") == [("2000",)]


def test_a_fill_is_marked_as_judgment(operation, report_of, export):
    own = operation("own.factor", parameters=OWN, fill=Fill.ESTIMATE)
    _, point, rows = export(report_of(own))
    assert cells(rows, "PM10-PRI", "ann_value", "calc_method") == [("0.125", "2")]
    assert "filled" in emissions(point, "EmissionsComment")["PM10-FIL"]


def test_a_filter_reduces_no_gas_and_no_condensable(operation, report_of, export):
    burner = operation("fuel.natural-gas", 20400, "MMBtu", devices=(CYCLONE,))
    _, point, rows = export(report_of(burner))
    assert point.findtext(".//CalculationParameterValue") == "20"
    assert point.findtext(".//CalculationParameterUnitofMeasure") == "E6FT3S"
    assert point.findtext(".//CalculationMaterialCode") == "209"
    columns = ("ann_value", "ann_pct_red", "calc_method")
    assert cells(rows, "NOX", *columns) == [("1", "", "8")]
    assert cells(rows, "PM-CON", *columns) == [("0.057", "", "8")]
    # 1.9 x 0.2 + 5.7 is 6.08 of 7.6.
    assert cells(rows, "PM25-PRI", *columns) == [("0.0608", "20", "28")]


def test_a_road_is_in_miles_at_a_metric_facility_too(operation, report_of, export):
    parameters = {"silt": "12", "vehicle_weight": "3 short ton", "scc": "30502011"}
    road = operation("road.unpaved", "1609.344", "km", parameters=parameters)
    _, point, _ = export(report_of(road, units=System.METRIC))
    assert point.findtext(".//CalculationParameterValue") == "1000"
    assert point.findtext(".//CalculationParameterUnitofMeasure") == "MILE"
    assert emissions(point)["PM-FIL"] == "2.45"


def test_tonnes_become_short_tons_and_passes_count(operation, report_of, export):
    pit = operation(HOPPER, "907.18474", "tonne", passes=Decimal(2))
    _, point, rows = export(report_of(pit, units=System.METRIC))
    assert point.findtext(".//CalculationParameterValue") == "2000"
    assert cells(rows, "PM-FIL", "ann_value") == [("0.035",)]


def test_an_idle_operation_is_shut_down_and_has_no_emissions(operation, report_of, export):
    dryer = operation("elevator.drying-column", name="Dryer", throughputs=(), idle=True)
    road = operation("road.unpaved", name="Road", throughputs=(), idle=True)
    facility, point, rows = export(report_of(operation(HOPPER), dryer, road))
    assert texts(facility, "UnitStatusCode") == ["OP", "TS", "TS"]
    assert texts(facility, "ReleasePointTypeCode") == ["1", "2"]  # The dryer keeps its stack.
    assert texts(point, "UnitDescription") == ["Pit"]
    assert {row["unit_id"] for row in rows} == {"Pit"}


def test_an_amount_of_zero_is_a_true_zero(operation, report_of, export):
    _, point, rows = export(report_of(operation(HOPPER, 0)))
    assert emissions(point)["PM-FIL"] == "0"
    assert cells(rows, "PM-FIL", "ann_value", "jan_value") == [("0", "")]


def test_months_are_given_only_where_all_of_the_amount_is_dated(operation, report_of, export):
    dated = tuple(Throughput(Decimal(t), "ton", month=m) for t, m in ((1000, 1), (2000, 10)))
    _, point, rows = export(report_of(operation(HOPPER, throughputs=dated)))
    months = ("jan_value", "feb_value", "oct_value")
    assert cells(rows, "PM-FIL", *months) == [("0.0175", "0", "0.035")]
    assert [node.text for node in point.find(".//OperatingDetails")] == ["33.33", "0", "0", "66.67"]

    partly = (*dated, Throughput(Decimal("0.001"), "ton"))
    _, point, rows = export(report_of(operation(HOPPER, throughputs=partly)))
    assert cells(rows, "PM-FIL", *months) == [("", "", "")]
    assert point.find(".//OperatingDetails") is None


def test_gaps_are_left_out_and_listed(operation, report_of, export):
    own = operation("own.factor", parameters=OWN | {"factor_condensable": "0.1"})
    report = report_of(own, operation("feed.mixer", name="Mixer"))
    _, point, rows = export(report)
    # A condensable part alone is no primary figure.
    assert list(emissions(point)) == [row["poll"] for row in rows] == ["PM-FIL", "PM-CON"]
    assert [(gap.name, gap.message) for gap in gaps_of(report)] == [
        ("Pit", "No data for PM-10, PM-2.5, Primary PM-10, Primary PM-2.5."),
        ("Mixer", "No data for PM, PM-10, PM-2.5, Primary PM-10, Primary PM-2.5."),
    ]


def test_a_tiny_value_keeps_its_digits_and_its_share(operation, report_of, export):
    best = Device(name="HEPA", efficiency=Decimal("99.9999999"))
    pit = operation(HOPPER, "0.002", devices=(best,), capture=Decimal(50))
    facility, _, rows = export(report_of(pit))
    assert cells(rows, "PM-FIL", "ann_value", "ann_pct_red") == [
        ("0.0000000000000000175", "99.9999999"),
        ("0.0000000175", ""),
    ]
    assert texts(facility, "AveragePercentEmissions") == ["0.01", "99.99"]


def test_a_stack_is_given_in_each_formats_units_and_widths(operation, report_of, export):
    measures = {"height": "100.55", "diameter": "2", "temperature": "-10.6", "flow": "6000"}
    place = {"latitude": "39.12345678", "longitude": "-100.12345678"}
    numbers = {name: Decimal(text) for name, text in (measures | place).items()}
    routing = {"Pit": Routing(stack=Outlet(code="fugitive", type_code="5", **numbers))}
    pit = operation(HOPPER, devices=(FILTER,), capture=Decimal(90))
    facility, _, rows = export(report_of(pit, routing=routing))

    columns = ("stkhgt", "stkdiam", "stktemp", "stkflow", "stkvel", "latitude", "longitude")
    assert cells(rows, "PM-FIL", "rel_point_id", *columns) == [
        ("fugitive", "101", "2", "-11", "100", "31.830989", "39.123457", "-100.1235"),  # 100 / pi
        ("FUGITIVE2", "", "", "", "", "", "39.2", "-96.6"),
    ]
    assert facility.findtext(".//ReleasePointExitGasFlowRateMeasure") == "6000"
    assert facility.findtext(".//ReleasePoint//LongitudeMeasure") == "-100.123457"


def test_every_source_of_the_catalogue_exports_the_calculators_totals(operation, report_of, export):
    traffic = {"vehicle_weight": "20", "scc": "30502011"}
    special = {
        "truck-mix": ("ton", {"hopper_share": "37"}),
        "corn-pit": ("ton", MODEL),
        "corn-pit-baffled": ("ton", {"grain_flow": "50"}),
        "unpaved-road": ("mile", traffic | {"silt": "8"}),
        "paved-road": ("mile", traffic | {"silt_loading": "8"}),
        "pile-drop": ("ton", {"wind_speed": "9", "moisture": "2", "scc": "30502007"}),
        "natural-gas": ("MCF", {}),
        "propane": ("gal", {"sulfur": "1"}),
        "outlet-loading": ("h", TESTED),
        "own-factor": ("ton", OWN),
    }
    activities = []
    for number, source in enumerate(catalogue().newest):
        unit, given = special.get(source.method, ("ton", {"scc": source.scc or "30200899"}))
        activities.append(
            operation(
                source.key,
                unit=unit,
                name=f"EU{number}",
                parameters=given,
                edition=source.edition_key,
                fill=Fill.UPPER_BOUND,
                devices=(CYCLONE,),
                capture=Decimal(85),
                built_in=BuiltIn.AFTER if source.built_in_control else BuiltIn.UNSTATED,
            )
        )
    report = report_of(*activities)
    _, point, rows = export(report)

    for code in ("PM-FIL", "PM10-FIL", "PM25-FIL", "PM-CON", "NOX"):
        in_cers = point.xpath("//*[PollutantCode=$code]/TotalEmissions/text()", code=code)
        in_ff10 = [row["ann_value"] for row in rows if row["poll"] == code]
        for values in (in_cers, in_ff10):
            total = report.result.totals[code].tons
            assert sum(map(Decimal, values)) == pytest.approx(total, rel=Decimal("0.00001"))
