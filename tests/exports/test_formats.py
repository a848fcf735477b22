import csv
import re
import tracemalloc

import pytest

from factors.catalogue import catalogue
from inventory import eis_codes
from inventory.inputs import Outlet, Routing
from reports.epa.cers import cers_zip
from reports.epa.ff10 import COLUMNS, ff10_rows
from reports.epa.readiness import Format, NotReady, cautions_of, needs_of

HOPPER = "elevator.receiving-hopper-truck"


def test_the_codes_we_offer_are_epas(code_lists):
    for ours, name in (
        (eis_codes.UNIT_TYPES, "UnitTypeCode"),
        (eis_codes.MATERIALS, "CalculationMaterialCode"),
        (eis_codes.CONTROL_MEASURES, "ControlMeasureCode"),
        (eis_codes.RELEASE_POINT_TYPES, "ReleasePointTypeCode"),
    ):
        assert ours.items() <= code_lists[name].items()


def test_ff10_has_the_77_columns(epa):
    listed = re.search(r"country_cd,\S+", (epa / "exports.md").read_text("utf-8"))[0]
    assert list(COLUMNS) == listed.split(",")


def test_a_retired_scc_of_the_catalogue_draws_a_caution(epa, operation, report_of):
    rows = csv.DictReader((epa / "scc.csv").read_text("utf-8").splitlines())
    retired = {row["scc"] for row in rows if row["last_inventory_year"]}
    sources = [source for source in catalogue().newest if source.scc in retired]
    assert sources
    for source in sources:
        assert f"retired SCC {source.scc}" in cautions_of(report_of(operation(source.key)))[-1]


def test_users_text_stays_text(operation, report_of, export):
    name = '=A & <B> "C", D; E!\x00\x0b\ufffe\r\nÉ ]]></CERS> and a long tail'
    facility, _, rows = export(report_of(operation(HOPPER, name=name, code="A, B; C"), name=name))
    cleaned = '=A & <B> "C", D; E! É ]]></CERS> and a long tail'
    assert facility.findtext(".//FacilitySiteName") == cleaned
    assert facility.findtext(".//UnitDescription") == cleaned
    assert rows[0]["facility_name"] == "'=A & <B> 'C', D; E. É ]]></CERS> and a"
    assert rows[0]["unit_id"] == "A, B; C"


def test_a_description_cannot_add_a_header_line():
    text = "".join(ff10_rows([], year=2025, description="A\n#YEAR=1999,=1+1"))
    assert text.splitlines()[2:4] == ["#YEAR=2025", "#DESC=A #YEAR=1999=1+1"]


@pytest.mark.parametrize(
    ("details", "cers", "ff10"),
    [
        ({}, [], []),
        ({"state": "kansas"}, [], []),
        ({"state": "Kan."}, ["state"], []),
        ({"state": "MO"}, ["county_fips"], ["county_fips"]),
        ({"county_fips": ""}, ["county_fips"], ["county_fips"]),
        ({"county_fips": "99001"}, ["county_fips"], ["county_fips"]),
        ({"latitude": None, "longitude": None}, ["latitude"], ["latitude"]),
        ({"street": "\x07", "naics": ""}, ["street", "naics"], []),
        ({"program_system_code": ""}, ["program_system_code"], []),
        ({"agency_identifier": ""}, ["agency_identifier"], ["agency_identifier"]),
        ({"agency_identifier": "A\tB"}, ["agency_identifier"], ["agency_identifier"]),
        ({"agency_identifier": "1" * 16}, [], ["agency_identifier"]),
        ({"agency_identifier": "A!1"}, [], ["agency_identifier"]),
        ({"agency_identifier": "=1+1"}, [], ["agency_identifier"]),
        ({"country": "CA", "county_fips": ""}, ["country"], ["country"]),
    ],
)
def test_each_format_names_what_it_needs_of_a_facility(operation, report_of, details, cers, ff10):
    report = report_of(operation(HOPPER), **details)
    assert [need.field for need in needs_of(report, Format.CERS)] == cers
    assert [need.field for need in needs_of(report, Format.FF10)] == ff10


def test_operations_name_what_they_need(operation, report_of):
    report = report_of(
        operation(HOPPER, name="Empty", throughputs=()),
        operation("own.factor", name="Own", parameters={"factor_pm": "1"}),
        operation("pile.drop", name="Pile", parameters={"moisture": "2"}),
        operation(HOPPER, name="Long", code="X" * 16),
        routing={"Long": Routing(stack=Outlet(code='S"1', type_code="2"))},
    )
    assert [(need.operation, need.field) for need in needs_of(report, Format.FF10)] == [
        ("Empty", "amount"),
        ("Own", "scc"),
        ("Pile", "wind_speed"),
        ("Long", "code"),
        ("", "release_points"),
    ]


def test_a_year_without_a_figure_makes_no_file(operation, report_of, export):
    for report in (report_of(), report_of(operation("feed.mixer"))):
        with pytest.raises(NotReady) as refusal:
            export(report)
        assert [need.field for need in refusal.value.needs] == ["operations"]


@pytest.mark.parametrize("format", Format)
def test_memory_is_flat_at_ten_times_the_facilities(operation, report_of, envelope, format):
    report = report_of(*(operation(HOPPER, name=f"Pit {n}") for n in range(3)))

    def peak(count):
        reports = (report for _ in range(count))
        if format is Format.CERS:
            pieces = cers_zip(reports, envelope)
        else:
            pieces = ff10_rows(reports, year=2025, description="")
        tracemalloc.start()
        try:
            assert sum(map(len, pieces))
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    # The text written grows by more than twice this, so keeping it would fail.
    small, large = peak(30), peak(300)
    assert large - small < 300_000
