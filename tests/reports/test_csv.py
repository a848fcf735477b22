import csv
import io

from reports.csv_export import render_csv
from tests.reports.samples import case, metric_store, report_of


def rows(*reports):
    return list(csv.DictReader(io.StringIO(render_csv(reports))))


def test_it_ends_in_the_totals_of_example_1():
    *lines, total = rows(report_of(*case("country-elevator")))
    assert len(lines) == 7
    assert (total["facility"], total["calculated_total_of"]) == ("Total", "Example Elevator 2025")
    assert (total["calculated_PM-FIL"], total["calculated_PM10-FIL"]) == ("9.598", "3.782")
    assert "calculated_NOX" not in total


def test_an_operation_with_several_rows_is_counted_once():
    corn, soybeans, *_ = rows(report_of(*case("bushels")))
    assert (corn["calculated_amount"], soybeans["calculated_amount"]) == ("97000", "")


def test_gaps_and_fills_are_named():
    total = rows(report_of(*case("feed-mill")))[-1]
    assert total["calculated_PM25-FIL"] == "ND"
    assert "PM-FIL" in total["calculated_incomplete"].split()
    flaker = next(
        r for r in rows(report_of(*case("special-methods"))) if r["operation"] == "Flaker"
    )
    assert "PM25-FIL" in flaker["calculated_filled"].split()


def test_a_metric_facility_gets_tonnes():
    intake = rows(metric_store())[0]
    assert (intake["calculated_PM-FIL"], intake["calculated_unit"]) == ("1.75", "tonne")
