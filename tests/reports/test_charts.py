from decimal import Decimal
from xml.etree import ElementTree

import pytest
from django.utils import translation

from factors.pollutants import FILTERABLE
from factors.summary import Summary, Total
from reports.templatetags.charts import bar_chart, limit_chart, operation_chart, year_chart
from tests.reports.samples import case, operation, permitted_elevator, report_of


def texts(svg):
    return [text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def bars(svg):
    return ElementTree.fromstring(svg).findall(".//{*}rect[@class='bar']")


def chart_of(*activities, units="us"):
    return operation_chart(report_of(*activities).result.lines, units)


def only_pm(tons, **marks):
    return {"PM-FIL": Total(Decimal(tons), **{"complete": True} | marks)}


def test_bars_are_to_scale():
    svg = bar_chart([("A", only_pm(8)), ("B", only_pm(2))], "us", "Two")
    long, short = (float(bar.get("width").rstrip("%")) for bar in bars(svg))
    assert long == 4 * short


def test_the_largest_operation_comes_first_and_a_screen_reader_gets_the_figures():
    root = ElementTree.fromstring(chart_of(*case("country-elevator")))
    assert root.get("aria-label") == "Emissions by operation, in tons"
    assert root.findtext("{*}desc").startswith("Headhouse: PM 4.514, PM-10 2.516, PM-2.5 0.4292.")


def test_a_metric_chart_is_in_tonnes():
    assert {"Tonnes", "0.9072"} <= set(texts(bar_chart([("A", only_pm(1))], "metric", "One")))


def test_no_data_has_words_and_no_bar():
    svg = chart_of(operation("Mixer", "feed.mixer", 100))
    assert texts(svg).count("no data") == len(FILTERABLE)
    assert bars(svg) == []


def test_gaps_and_fills_are_marked_without_colour():
    rows = [("A", only_pm(8, complete=False)), ("B", only_pm(2, filled=True))]
    svg = bar_chart(rows, "us", "Marked")
    assert {"≥\u00a08", "2*", "* filled by an estimate or upper bound"} <= set(texts(svg))
    assert [bool(bar.get("stroke-dasharray")) for bar in bars(svg)] == [False, True]


def test_the_smallest_of_many_are_added_up_and_keep_their_gap():
    rows = [(f"No. {n}", only_pm(n)) for n in range(1, 6)] + [("Unknown", {})]
    shown = texts(bar_chart(rows, "us", "Many", most=3))
    assert [t for t in shown if t.startswith("No.")] == ["No. 4", "No. 5"]
    assert shown[shown.index("4 others") + 1] == "≥\u00a06"


def test_a_long_name_keeps_both_ends_and_markup_stays_text():
    name = "<b>Transfer</b> conveyor from the north annex to the headhouse, leg 12"
    svg = chart_of(operation(name, "elevator.handling", 1))
    label = next(text for text in texts(svg) if "…" in text)
    assert label.startswith("<b>Transfer") and label.endswith("leg 12")
    assert ElementTree.fromstring(svg).findtext(".//{*}title") == name


def test_years_without_an_inventory_are_shown_as_missing():
    svg = year_chart([Summary(year, only_pm(1), ()) for year in (2025, 2020, 2022)], "us")
    years = [text for text in texts(svg) if text.startswith("20")]
    assert years == ["2020", "2021", "2022", "2023 to 2024", "2025"]
    assert len(bars(svg)) == 3


def test_a_limit_chart_marks_the_missing_month_and_the_windows_it_falls_in():
    svg = limit_chart(permitted_elevator().outlook.limits[0], "us")
    # June is missing. The window that ends with December is the year's own total.
    assert [n for n, bar in enumerate(bars(svg), 1) if bar.get("stroke")][:6] == [
        6,
        7,
        8,
        9,
        10,
        11,
    ]
    assert texts(svg).count("?") == 1
    assert {"Limit", "80%", "Last twelve months; limit 80,000 tons"} <= set(texts(svg))


def test_coordinates_do_not_follow_the_language():
    expected = chart_of(*case("country-elevator"))
    with translation.override("de"):
        assert chart_of(*case("country-elevator")) == expected


@pytest.mark.parametrize("chart", [operation_chart, year_chart])
def test_nothing_to_draw_gives_nothing(chart):
    assert chart([], "us") == ""
