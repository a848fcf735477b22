import csv
import io

import pytest
from django.urls import reverse

from submissions.actions.reviewing import accept_submission
from tests.cast import make_facility, make_inventory


@pytest.fixture
def table(client_of, reviewer, agency):
    def rows(**query):
        response = client_of(reviewer).get(reverse("agency-totals-csv", args=[agency.pk]), query)
        reader = csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")))
        return {row["name"]: row for row in reader}

    return rows


@pytest.fixture
def mill(preparer, agency, sign):
    facility = make_facility(
        preparer, "Mill", agency=agency, kind="feed-mill", county="=1+1", county_fips=""
    )
    operations = [("Dryer", "elevator.drying-column", 20000), ("Mixer", "feed.mixer", 5)]
    return sign(make_inventory(preparer, facility, operations=operations))


def test_the_csv_marks_gaps_and_keeps_text_as_text(table, submission, mill):
    figures = {name: (row["PM10-FIL"], row["PM10-FIL complete"]) for name, row in table().items()}
    assert figures == {"Riley, KS": ("3.782", "true"), "'=1+1, KS": ("0.55", "false")}


def test_no_data_is_a_blank_cell(table, mill):
    assert sorted(row["PM10-FIL"] for row in table(by="source").values()) == ["", "0.55"]


def test_totals_can_be_in_tonnes_and_of_accepted_years_only(table, reviewer, submission, mill):
    accept_submission(user=reviewer, submission=submission)
    row = table(by="year", status="accepted", units="metric")["2025"]
    assert (row["unit"], row["inventories"]) == ("tonne", "1")
    assert float(row["PM10-FIL"]) == pytest.approx(3.782 * 0.90718474, rel=1e-5)


@pytest.mark.parametrize("by", ["year", "county", "industry", "source"])
def test_the_page_has_a_chart_and_marks_the_sum(client_of, reviewer, agency, submission, mill, by):
    page = client_of(reviewer).get(reverse("agency-totals", args=[agency.pk]), {"by": by}).text
    assert '<span class="mark incomplete">incomplete</span> 4.332' in page
    assert "<svg" in page


def test_drafts_count_for_nothing(client_of, reviewer, agency, inventory, table):
    page = client_of(reviewer).get(reverse("agency-totals", args=[agency.pk])).text
    assert "Totals appear here once" in page
    assert table() == {}


def test_a_csv_is_never_of_another_year_than_asked(client_of, reviewer, agency, submission):
    url = reverse("agency-totals-csv", args=[agency.pk])
    assert client_of(reviewer).get(url, {"year": 1999}).status_code == 400
