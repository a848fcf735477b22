import re

import pytest

from inventory.inputs import Site
from reports.workbook import render_workbook, table
from tests.reports.samples import case, metric_store, permitted_elevator, report_of
from tests.reports.spreadsheets import load


def shown(report):
    return [s.title for s in load(render_workbook([report])) if s.sheet_state == "visible"]


def test_only_sheets_with_something_to_say_are_shown():
    usual = ["Summary", "Operations", "Emissions", "Activity", "Notes", "Constants"]
    assert shown(report_of(*case("country-elevator"))) == usual
    assert {"Parameters", "Potential", "Screening"} <= set(shown(permitted_elevator()))


def test_each_sheet_is_set_up_to_print():
    for sheet in load(render_workbook([metric_store()])):
        assert (sheet.page_setup.orientation, sheet.page_setup.paperSize) == ("landscape", 9)
        assert sheet.print_title_rows
        assert "Draft" in sheet.oddFooter.left.text


def test_the_cells_that_formulas_read_grow_in_step_with_the_facilities():
    def cells_read(count):
        activities = case("country-elevator-derived")
        reports = [report_of(*activities, site=Site(name=f"No. {n}")) for n in range(count)]
        book = load(render_workbook(reports), formulas=True)
        text = " ".join(c.value for s in book for row in s.rows for c in row if c.data_type == "f")
        spans = re.findall(r"\$[A-Z]+\$(\d+):\$[A-Z]+\$(\d+)", text)
        assert len(spans) == text.count(":")
        return sum(int(last) - int(first) + 1 for first, last in spans)

    assert cells_read(6) == 3 * cells_read(2)


def test_more_rows_than_a_sheet_holds_are_refused_and_not_dropped(monkeypatch):
    monkeypatch.setattr(table, "LAST_ROW", 12)
    with pytest.raises(table.TooLarge, match="fewer facilities"):
        render_workbook([report_of(*case("country-elevator"))])
