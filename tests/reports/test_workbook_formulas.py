"""LibreOffice recalculates the workbook, as exported and after a reader's changes."""

import csv
from decimal import Decimal

import pytest
from msgspec.structs import replace

from factors.pollutants import LABELS
from factors.units import System
from reports.workbook import render_workbook
from tests.reports import samples
from tests.reports.samples import CASES, SHEETS, case, operation, report_of
from tests.reports.spreadsheets import find, load, recalculate, rows_of

with (CASES / "expected.csv").open() as file:
    EXPECTED = list(csv.DictReader(file))

PIT = {"operation": "Truck pit"}
# name: (workbook, sheet, row, heading, new value)
CHANGES = {
    "throughput": ("country-elevator-derived", "Activity", PIT, "amount", 60000),
    "unit": ("country-elevator-derived", "Activity", PIT, "unit", "tonne"),
    "cleared": ("country-elevator-derived", "Activity", PIT, "amount", None),
    "mix": ("country-elevator-derived", "Activity", PIT, "hopper_share", 100),
    "tried": ("country-elevator-derived", "Activity", PIT, "control_efficiency", 50),
    "twice": ("country-elevator", "Activity", {"operation": "Cleaner"}, "control_efficiency", 50),
    "own-weight": ("bushels", "Activity", {"commodity": "corn"}, "bushel_weight", 58),
    "usual-weight": ("bushels", "Constants", {"One of these": "corn"}, "Is", 58),
    "efficiency": ("bushels", "Activity", {"operation": "Legs"}, "control_efficiency", 80),
    "factor": ("feed-mill", "Emissions", {"Operation": "Hammermill"}, "Factor", 0.1),
    "silt": ("roads-piles-fuel", "Activity", {"operation": "Haul road"}, "silt", 12),
    "wind": ("methods-us", "Activity", {"operation": "Pile"}, "wind_speed", "4.4704 m/s"),
    "untested": ("special-methods", "Activity", {"operation": "Corn pit"}, "drop_height", 38),
    "capacity": ("permitted", "Activity", {"operation": "Pit"}, "capacity", 100),
}


@pytest.fixture(scope="module")
def exported():
    books = {sheet: [report_of(*case(sheet))] for sheet in SHEETS}
    books |= {f"methods-{units}": [samples.every_method(units)] for units in System}
    books["permitted"] = [samples.permitted_elevator()]
    books["several"] = [
        samples.metric_store(),
        report_of(),
        report_of(operation("Idle", "feed.mixer", idle=True), operation("Mixer", "feed.mixer", 5)),
        samples.permitted_elevator(),
    ]
    return {name: render_workbook(reports) for name, reports in books.items()}


@pytest.fixture(scope="module")
def recalculated(exported, tmp_path_factory):
    books = {name: load(content, formulas=True) for name, content in exported.items()}
    for name, (original, sheet, where, heading, value) in CHANGES.items():
        books[name] = load(exported[original], formulas=True)
        find(books[name], sheet, **where)[heading].value = value
    for sheet in SHEETS:
        books[f"{sheet}-doubled"] = book = load(exported[sheet], formulas=True)
        for row in rows_of(book["Activity"]):
            if row["amount"].value != "auto":
                row["amount"].value *= 2
    return recalculate(books, tmp_path_factory.mktemp("workbooks"))


def about(value, tolerance):
    return pytest.approx(value, rel=tolerance) if isinstance(value, int | float) else value


def total(book, pollutant, heading="Emitted"):
    return find(book, "Summary", Pollutant=pollutant)[heading].value


def line(book, name, pollutant, heading="Emitted"):
    return find(book, "Emissions", Operation=name, Pollutant=pollutant)[heading].value


@pytest.mark.parametrize(("suffix", "times"), [("", 1), ("-doubled", 2)])
@pytest.mark.parametrize("sheet", SHEETS)
def test_each_case_gives_its_expected_figures(recalculated, sheet, suffix, times):
    book = recalculated[sheet + suffix]
    expected = [row for row in EXPECTED if row["sheet"] == sheet]
    assert expected
    for row in expected:
        where = {"Pollutant": LABELS[row["pollutant"]]}
        if row["operation"]:
            found = find(book, "Emissions", Operation=row["operation"], **where)
        else:
            found = find(book, "Summary", **where)
        tons = float(row["short_tons"]) * times if row["short_tons"] else "ND"
        assert found["Emitted"].value == about(tons, 1e-5), row
        assert found["Data"].value.startswith("complete") == (row["complete"] == "true"), row


def test_every_cached_value_is_what_its_formula_gives(exported, recalculated):
    for name, content in exported.items():
        for sheet in load(content):
            for cell in (cell for row in sheet.rows for cell in row):
                fresh = recalculated[name][sheet.title][cell.coordinate].value
                assert fresh == about(cell.value, 1e-9), (name, cell)


def test_a_throughput_moves_its_line_and_the_derived_tonnage(recalculated):
    book = recalculated["throughput"]
    assert line(book, "Headhouse", "PM-10", "Throughput") == 158000
    more = 10000 * (0.8 * 0.0078 + 0.2 * 0.059 + 0.034) / 2000
    assert total(book, "PM-10") == pytest.approx(3.782 + more)
    assert total(book, "PM-10", "Emitted, as exported") == pytest.approx(3.782)


def test_a_unit_is_followed(recalculated):
    tons = line(recalculated["unit"], "Truck pit", "PM", "Throughput")
    assert tons == pytest.approx(50000 / 0.90718474)


def test_a_cleared_amount_is_a_gap_and_not_zero(recalculated):
    book = recalculated["cleared"]
    assert line(book, "Truck pit", "PM") == "ND"
    assert line(book, "Headhouse", "PM", "Data") == total(book, "PM", "Data") == "incomplete"


@pytest.mark.parametrize("change", ["own-weight", "usual-weight"])
def test_a_bushel_weight_is_followed(recalculated, change):
    tons = (2_500_000 * 58 + 900_000 * 60) / 2000
    assert line(recalculated[change], "Pit 1", "PM") == pytest.approx(tons * 0.035 / 2000)


def test_an_efficiency_is_followed(recalculated):
    expected = 88000 / 0.90718474 * 0.061 * 0.2 / 2000
    assert line(recalculated["efficiency"], "Legs", "PM") == pytest.approx(expected)


def test_a_control_can_be_tried_where_there_was_none(recalculated):
    expected = 50000 * (0.8 * 0.035 + 0.2 * 0.18) * 0.5 / 2000
    assert line(recalculated["tried"], "Truck pit", "PM", "Stack") == pytest.approx(expected)


def test_a_control_counted_twice_gives_no_total(recalculated):
    assert line(recalculated["twice"], "Cleaner", "PM", "Control, %") == "counted twice"
    assert total(recalculated["twice"], "PM") == "#VALUE!"


def test_a_factor_is_followed_and_so_is_the_footnote_on_it(recalculated):
    assert line(recalculated["factor"], "Hammermill", "PM") == pytest.approx(3.5)
    assert line(recalculated["factor"], "Hammermill", "PM-10") == pytest.approx(1.75)


@pytest.mark.parametrize(
    ("change", "name", "factor"),
    [
        ("mix", "Truck pit", 0.035),
        ("silt", "Haul road", 4.9 * (22 / 3) ** 0.45),
        ("wind", "Pile", 0.74 * 0.0032 * 2**1.3),
        ("untested", "Corn pit", "#N/A"),
    ],
)
def test_equations_follow_their_parameters(recalculated, change, name, factor):
    assert line(recalculated[change], name, "PM", "Factor") == about(factor, 1e-9)


def test_the_potential_follows_a_rated_capacity(recalculated):
    row = find(recalculated["capacity"], "Potential", Operation="Pit", Pollutant="PM")
    hourly = 100 * 0.035 * (1 - 0.8 * 0.99)
    assert row["Hourly rate"].value == pytest.approx(hourly)
    assert row["Potential"].value == pytest.approx(hourly * 8760 / 2000)


def test_a_signed_report_keeps_its_factor_if_the_catalogue_has_moved():
    report = report_of(*case("roads-piles-fuel")[:1])
    road = report.result.lines[0]
    rates = road.rates | {"PM-FIL": replace(road.rates["PM-FIL"], value=Decimal(7))}
    report = replace(report, result=replace(report.result, lines=(replace(road, rates=rates),)))
    assert line(load(render_workbook([report]), formulas=True), "Haul road", "PM", "Factor") == 7
