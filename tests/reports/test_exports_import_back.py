"""What we export, the reader takes back unchanged, and no user's text runs on the way."""

import csv
import io
import re
from decimal import Decimal

import pytest
from msgspec.structs import replace

from factors.activity import Throughput
from factors.units import System
from imports.reader import read_sheet
from inventory.inputs import Site
from reports.csv_export import render_csv, safe_cell
from reports.workbook import render_workbook
from tests.reports import samples
from tests.reports.samples import FILTER, SHEETS, case, operation, report_of
from tests.reports.spreadsheets import load, rows_of

AWKWARD = (
    "=1+1",
    "+1",
    "-North pit",
    "@SUM(A1)",
    "'=1+1",
    "'t Molentje",
    "{=1+1}",
    "<r><t>Pit</t></r>",
    "https://example.org",
    'Pit "A", east; [amount]',
    "_x0041_ & 北海道",
    "007",
)


def awkward_report():
    return report_of(
        *(
            operation(
                text, "elevator.handling", 5, code=text[:20].strip(), note=text, devices=(device,)
            )
            for text in AWKWARD
            for device in [replace(FILTER, name=text, basis=text)]
        ),
        site=Site(name="=2+2"),
    )


def precise_report():
    amounts = ("1.500", "12345.678", "0.12345678901234567", "0")
    throughputs = tuple(Throughput(Decimal(amount), "ton") for amount in amounts)
    return report_of(operation("Legs", "elevator.handling", throughputs=throughputs))


REPORTS = {
    **{sheet: lambda sheet=sheet: [report_of(*case(sheet))] for sheet in SHEETS},
    "awkward text": lambda: [awkward_report()],
    "many digits": lambda: [precise_report()],
    "no year": lambda: [report_of(*case("feed-mill"), year=None)],
    "several": lambda: [samples.permitted_elevator(), samples.metric_store()],
    **{units: lambda units=units: [sound(samples.every_method(units))] for units in System},
}


def sound(report):
    """Without the operations that the reader would refuse."""
    pairs = zip(report.inputs.activities, report.result.lines, strict=True)
    return report_of(*(a for a, line in pairs if not line.faults), site=report.inputs.site)


def stated(inputs):
    """All but the identifiers, which a sheet does not carry."""
    activities = [
        replace(a, operation="", devices=tuple(replace(d, id="") for d in a.devices))
        for a in inputs.activities
    ]
    limits = [replace(limit, id="", operation="") for limit in inputs.permit.limits]
    return inputs.site.name, inputs.site.units, inputs.year, activities, limits


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
@pytest.mark.parametrize("name", REPORTS)
def test_an_export_imports_back_unchanged(name, kind):
    reports = REPORTS[name]()
    content = render_workbook(reports) if kind == "xlsx" else render_csv(reports).encode()
    read = read_sheet(content, f"export.{kind}").inputs
    assert [stated(inputs) for inputs in read] == [stated(report.inputs) for report in reports]


def test_no_text_becomes_a_formula_in_the_workbook():
    book = load(render_workbook([awkward_report()]), formulas=True)
    formulas = [c.value for s in book for row in s.rows for c in row if c.data_type == "f"]
    assert formulas
    assert not [f for f in formulas if re.search(r"1\+1|2\+2|@|North|example", f)]
    names = [row["operation"] for row in rows_of(book["Activity"])]
    assert {cell.data_type for cell in names} == {"s"}
    assert names[0].value == "=1+1"
    assert not any(cell.hyperlink for cell in names)


def test_no_text_becomes_a_formula_in_the_csv():
    cells = [c for row in csv.reader(io.StringIO(render_csv([awkward_report()]))) for c in row]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@"))]


@pytest.mark.parametrize("text", [" =1", "\t1", "\r1", "\n=1"])
def test_leading_space_does_not_hide_a_formula(text):
    assert safe_cell(text) == f"'{text}"
