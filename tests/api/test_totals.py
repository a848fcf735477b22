import csv
import io
from decimal import Decimal
from urllib.parse import quote

import pytest
from django.utils import timezone

from api import paging
from tests.cast import make_facility, make_inventory

DRYER = [("Dryer", "elevator.drying-column", 10000)]


@pytest.fixture
def store(preparer):
    place = {"country": "CA", "state": "SK", "county": "", "county_fips": ""}
    facility = make_facility(preparer, "Metric Store", units="metric", **place)
    return make_inventory(preparer, facility, 2024, DRYER)


def test_a_row_has_the_designed_shape_and_example_ones_totals(api, inventory):
    page = api.get("totals/?year=&facility=")
    [row] = page["results"]
    assert list(page) == ["next", "previous", "results"]
    assert (
        row.items()
        >= {
            "inventory": str(inventory.pk),
            "facility": "Example Elevator",
            "facility_id": str(inventory.facility_id),
            "year": 2025,
            "status": "draft",
            "version": 1,
            "unit": "ton",
        }.items()
    )
    for code, tons in {"PM-FIL": "9.598", "PM10-FIL": "3.782", "PM25-FIL": "0.6432"}.items():
        assert row["totals"][code] == {"value": Decimal(tons), "complete": True, "filled": False}
    assert "NOX" not in row["totals"]


def test_no_data_is_null_and_a_gap_or_a_fill_is_marked(api, preparer, facility):
    made = make_inventory(
        preparer, facility, operations=[("Mill", "feed.hammermill-cyclone", 2000)]
    )
    assert api.rows("totals/")[0]["totals"]["PM25-FIL"] == {
        "value": None,
        "complete": False,
        "filled": False,
    }
    api.patch(f"inventories/{made.pk}/", fill="upper-bound")
    totals = api.rows("totals/")[0]["totals"]
    assert totals["PM25-FIL"] == totals["PM10-FIL"] | {"filled": True}


def test_a_row_is_in_its_facilitys_unit_unless_one_is_asked_for(api, inventory, store):
    def pm10(query):
        return [(r["unit"], str(r["totals"]["PM10-FIL"]["value"])) for r in api.rows(query)]

    # A short ton is 0.90718474 tonnes.
    assert pm10("totals/") == [("ton", "3.782"), ("tonne", "0.249476")]
    assert pm10("totals/?unit=ton") == [("ton", "3.782"), ("ton", "0.275")]
    assert pm10("totals/?unit=tonne") == [("tonne", "3.43097"), ("tonne", "0.249476")]


@pytest.mark.parametrize(
    ("query", "years"),
    [
        ("year=2024", [2024]),
        ("facility=example elevator", [2025]),
        ("facility=Example", []),
        ("state=sk", [2024]),
        ("county=riley", [2025]),
        ("county=20161", [2025]),
        ("country=CA", [2024]),
        ("status=draft", [2025, 2024]),
        ("status=accepted", []),
        ("kind=quarry", []),
        ("year=2025&state=SK", []),
    ],
)
def test_filters(api, inventory, store, query, years):
    assert [row["year"] for row in api.rows(f"totals/?{query}")] == years


def test_changed_since_finds_what_was_edited(api, store, year, dryer):
    now = timezone.now().isoformat()
    assert api.rows(f"totals/?changed_since={quote(now)}") == []
    api.patch(f"{year}operations/{dryer}/", passes=2)
    for spelled in (quote(now), now):
        assert [row["year"] for row in api.rows(f"totals/?changed_since={spelled}")] == [2025]


def test_strangers_and_reviewers_see_no_draft(api_of, inventory, stranger, reviewer):
    for user in (stranger, reviewer):
        assert api_of(user).rows(f"totals/?facility={inventory.facility_id}") == []


def test_paging_neither_skips_nor_repeats_while_rows_come_and_go(api, preparer, facility):
    made = [make_inventory(preparer, facility, year, ()) for year in range(2010, 2017)]
    first = api.get("totals/?page_size=3")
    api.delete(f"inventories/{made[0].pk}/")
    api.delete(f"inventories/{made[2].pk}/")
    make_inventory(preparer, facility, 2001, ())
    second = api.get(first["next"])
    third = api.get(second["next"])
    pages = [[row["year"] for row in page["results"]] for page in (first, second, third)]
    assert pages == [[2010, 2011, 2012], [2013, 2014, 2015], [2016, 2001]]
    assert (first["previous"], third["next"]) == (None, None)
    assert api.get(third["previous"]) == second
    assert [row["year"] for row in api.rows(second["previous"])] == [2011]
    assert "cursor" in api.faults("GET", first["next"].replace("totals", "facilities"))


@pytest.mark.parametrize("path", ["{year}throughputs/", "{year}operations/", "commodities/"])
def test_small_pages_add_up_to_the_whole_list(api, year, path):
    path = path.format(year=year)
    rows, following = [], f"{path}?page_size=2"
    while following:
        page = api.get(following)
        rows, following = rows + page["results"], page["next"]
    assert rows == api.rows(path)


@pytest.mark.parametrize("path", ["totals/", "inventories/", "facilities/"])
def test_a_page_takes_a_fixed_number_of_queries(api, preparer, django_assert_max_num_queries, path):
    for number in range(6):
        make_inventory(preparer, make_facility(preparer, f"Elevator {number}"), operations=())
    api.get(path)
    with django_assert_max_num_queries(4):
        assert len(api.rows(path)) == 6


@pytest.mark.parametrize(
    ("by", "key", "tons"),
    [
        ("county", "20161", "3.782"),
        ("industry", "country-elevator", "4.057"),
        ("scc", "30200527", "0.55"),
        ("source", "elevator.drying-column", "0.55"),
        ("year", "2024", "0.275"),
    ],
)
def test_groups_add_up_their_parts(api, inventory, store, by, key, tons):
    groups = {group["key"]: group for group in api.rows(f"totals/?group_by={by}")}
    assert (groups[key]["unit"], groups[key]["totals"]["PM10-FIL"]["value"]) == (
        "ton",
        Decimal(tons),
    )


@pytest.mark.parametrize("by", ["facility", "county", "operation", "year"])
def test_groups_are_paged_and_lose_nothing(api, inventory, store, by):
    total, following = 0, f"totals/?group_by={by}&page_size=1"
    while following:
        page = api.get(following)
        total, following = total + page["results"][0]["totals"]["PM10-FIL"]["value"], page["next"]
    assert total == Decimal("4.057")


def test_groups_of_metric_facilities_are_in_tonnes(api, inventory, store):
    [group] = api.rows("totals/?group_by=facility&year=2024")
    assert (group["label"], group["year"], group["unit"]) == ("Metric Store", 2024, "tonne")


def read_csv(response):
    assert response["Content-Type"] == "text/csv; charset=utf-8"
    return list(csv.DictReader(io.StringIO(response.getvalue().decode())))


def test_csv_holds_every_row_and_no_formula(api, facility, inventory, store, monkeypatch):
    monkeypatch.setattr(paging, "LARGEST_PAGE", 1)
    api.patch(f"facilities/{facility.pk}/", name="=1+1")
    first, second = read_csv(api.send("GET", "totals/?format=csv"))
    assert (first["facility"], first["PM10-FIL"], first["PM10-FIL_complete"]) == (
        "'=1+1",
        "3.782",
        "true",
    )
    assert (second["unit"], second["NOX"]) == ("tonne", "")
    groups = read_csv(api.send("GET", "totals/?group_by=facility", headers={"Accept": "text/csv"}))
    assert {group["label"] for group in groups} == {"'=1+1", "Metric Store"}
    assert list(api.faults("GET", "totals/?format=csv&page_size=1")) == ["page_size"]


@pytest.mark.parametrize(
    "query", ["state=KS", "state=kansas", "county=Riley", "county=riley county"]
)
def test_a_state_or_county_is_found_however_it_is_spelled(api, preparer, inventory, query):
    make_inventory(
        preparer, make_facility(preparer, "Other", state="Kansas", county="Riley County")
    )

    assert len(api.rows(f"totals/?{query}")) == 2
