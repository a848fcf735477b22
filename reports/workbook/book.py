"""The workbook's sheets and their columns."""

from collections.abc import Sequence
from math import ceil

from xlsxwriter import Workbook

from factors.pollutants import FILTERABLE, LABELS
from factors.result import Origin
from inventory.report import Report
from reports.sheet_rows import CALCULATED
from reports.text import shorten
from reports.workbook.table import Column, Table

QUANTITY, QUANTITY_UNIT = f"{CALCULATED}amount", f"{CALCULATED}unit"

PAGE_WIDTH = 190  # Characters that stay legible across a landscape page.
_WORDS = {"facility": 22, "operation": 22, "source": 34, "note": 40, "citation": 40}
_WIDTHS = {"amount": 15, "unit": 11, "edition": 12, "fill": 13, "scc": 13, "facility_kind": 18}

OPERATION = Column("operation", "Operation", 24, "text")
POLLUTANT = Column("pollutant", "Pollutant", 16)
PER = Column("per", "Unit", 11)
UNIT = Column("unit", "Unit", 11)
STATUS = Column("status", "Data", 18)
PARTS = [
    Column(part, part.capitalize(), 13, "mass") for part in ("uncontrolled", "fugitive", "stack")
]
FACTOR = [Column("factor", "Factor", 11, "factor"), Column("factor_unit", "Factor unit", 12)]
CONTROL = [
    Column("capture", "Capture, %", 11, "number"),
    Column("control", "Control, %", 11, "number"),
]
EMITTED = Column("tons", "Emitted", 12, "result")

SUMMARY = [
    *(POLLUTANT, EMITTED, UNIT, STATUS, *PARTS),
    *(Column(origin, origin.capitalize(), 10, "share") for origin in Origin),
    Column("gaps", "Lines with a gap", 10, "number"),
    Column("exported", "Emitted, as exported", 12, "mass"),
]
OPERATIONS = [
    *(OPERATION, Column("code", "ID", 9), Column("scc", "SCC", 12)),
    Column("source", "Source and reference", 40, "text"),
    *(Column("amount", "Throughput", 13, "amount"), PER),
    Column("control", "Control, as exported", 22, "text"),
    *(Column(code, LABELS[code], 10, "result") for code in FILTERABLE),
    *(UNIT, STATUS, Column("handled", "Counts as handled", 12, "amount")),
]
EMISSIONS = [
    *(OPERATION, POLLUTANT, Column("amount", "Throughput", 12, "amount")),
    Column("passes", "Passes", 8, "number"),
    *(*FACTOR, Column("rating", "Rating", 8), Column("origin", "Kind of factor", 11)),
    Column("backed_out", "Built-in backed out, %", 9, "number"),
    *(*CONTROL, Column("release", "Leaves by", 10), *PARTS, EMITTED, UNIT),
    Column("status", "Data", 12),
]
PARAMETERS = [
    *(OPERATION, Column("label", "Parameter", 40, "text")),
    *(Column("value", "Value", 14, "number"), Column("unit", "Unit", 18)),
]
POTENTIAL = [
    *(OPERATION, POLLUTANT, Column("bound", "Bounded by", 18, "text")),
    *(Column("amount", "Largest throughput", 13, "amount"), PER),
    Column("control", "Enforceable control, %", 12, "number"),
    *(Column("actual", "Actual", 12, "mass"), Column("tons", "Potential", 12, "result"), UNIT),
    *(Column("hourly", "Hourly rate", 11, "mass"), Column("hourly_unit", "Unit", 7), STATUS),
]
SCREENING = [
    *(
        Column("title", "Threshold or limit", 34, "text"),
        Column("against", "Held against", 26, "text"),
    ),
    *(Column("allowed", "Level", 12, "amount"), Column("used", "Facility", 12, "mass"), UNIT),
    *(Column("margin", "Margin", 12, "mass"), Column("verdict", "Result, as exported", 15)),
    Column("note", "Citation and notes", 50, "text"),
]
NOTES = [
    *(Column("kind", "Kind", 14), OPERATION, Column("text", "Note", 80, "text")),
    Column("explanation", "Preparer’s explanation", 40, "text"),
]
CONSTANTS = [
    Column("name", "One of these", 20),
    Column("value", "Is", 18, "number"),
    Column("unit", "Of these", 34),
]


class Book:
    """With several inventories, each table starts with the facility and the year."""

    def __init__(self, workbook: Workbook, reports: Sequence[Report], columns: list[str]) -> None:
        self.workbook = workbook
        self._whose = []
        self._subject = f"{len(reports):,} inventories"
        if len(reports) == 1:
            inputs = reports[0].inputs
            self._subject = f"{shorten(inputs.site.name, 80)} {inputs.year or ''}".strip()
        else:
            self._whose = [Column("facility", "Facility", 24, "text"), Column("year", "Year", 7)]
        self.standing = _standing(reports)

        self.summary = self._table(
            "Summary",
            SUMMARY,
            "Annual emissions inventory",
            f"{self.standing}. PM, PM-10 and PM-2.5 are filterable; primary adds condensables.",
            "Blue cells are inputs: amounts, controls and parameters on Activity, factors on "
            "Emissions, bushel weights on Constants. Every total follows them.",
            "Change rows, but add none: a new row on Activity counts only once you import the "
            "workbook and export it again.",
            "ND is no data, which is not zero. An incomplete total is only the known part; "
            "a filled one rests on an estimate or an upper bound.",
        )
        self.operations = self._table(
            "Operations",
            OPERATIONS,
            "Operations",
            "Throughput adds up an operation’s rows on Activity. An amount of “auto” adds up "
            "the last column: received, shipped, cleaned and dried.",
        )
        replaced = "built_in_efficiency" in columns
        self.emissions = self._table(
            "Emissions",
            [column for column in EMISSIONS if replaced or column.key != "backed_out"],
            "Emissions",
            "Emitted = throughput × passes × factor × (1 − capture × control), "
            "at 2,000 lb a short ton or 1,000 kg a tonne.",
        )
        self.activity = _activity_table(workbook, columns)
        self.parameters = self._table(
            "Parameters",
            PARAMETERS,
            "Parameters",
            "What the equations take, in their own units. Change the black ones on Activity.",
        )
        self.potential = self._table(
            "Potential",
            POTENTIAL,
            "Potential to emit",
            "It follows factors, efficiencies and a rated capacity that bounds it. Blue bounds "
            "are as exported: the PDF has their working.",
        )
        self.screening = self._table(
            "Screening",
            SCREENING,
            "Thresholds and permit limits",
            "This is screening, not a legal determination. Black figures follow the other "
            "sheets; blue ones, and the results, are as exported.",
        )
        self.notes = self._table(
            "Notes", NOTES, "Gaps, findings and references", "As exported: these do not follow."
        )
        self.constants = Table(workbook, "Constants", CONSTANTS, ["Bushel weights and units"])

    def hide_unused(self) -> None:
        for table in (self.parameters, self.potential, self.screening):
            if table.empty:
                table.sheet.hide()

    def _table(self, name: str, columns: list[Column], title: str, *notes: str) -> Table:
        preamble = [f"{title}: {self._subject}", *notes]
        return Table(self.workbook, name, [*self._whose, *columns], preamble)


def whose(report: Report) -> dict[str, str | int | None]:
    return {"facility": report.inputs.site.name, "year": report.inputs.year}


def _standing(reports: Sequence[Report]) -> str:
    if not all(report.certification for report in reports):
        return (
            "Includes drafts" if any(r.certification for r in reports) else "Draft, not certified"
        )
    what = f"certified version {reports[0].version}" if len(reports) == 1 else "certified reports"
    return f"Working copy of {what}, not the copy of record"


def _activity_table(workbook: Workbook, names: list[str]) -> Table:
    """It can be far wider than a page, so the operation's name repeats on each."""
    columns = [_activity_column(name) for name in names]
    table = Table(workbook, "Activity", columns, sparse=True)
    table.sheet.fit_to_pages(ceil(sum(column.width for column in columns) / PAGE_WIDTH), 0)
    table.sheet.repeat_columns(names.index("operation"))
    table.sheet.freeze_panes(1, names.index("operation") + 1)
    return table


def _activity_column(name: str) -> Column:
    if name in _WORDS or name.endswith(("basis", "device", "reference")):
        return Column(name, name, max(_WORDS.get(name, 24), len(name) + 3), "text")
    style = {"amount": "number", QUANTITY: "amount"}.get(name, "plain")
    return Column(name, name, _WIDTHS.get(name, len(name) + 3), style)
