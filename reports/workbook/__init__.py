"""The report as a workbook whose formulas repeat the calculator's arithmetic.

Every formula carries the calculator's own figure as its cached value, and the tests hold the
two together by recalculating in LibreOffice.
"""

from collections.abc import Iterator, Sequence
from io import BytesIO

from xlsxwriter import Workbook

from inventory.report import Report
from reports.gaps import gap_notes
from reports.paper import paper_for
from reports.sheet_rows import sheet_rows
from reports.workbook.activity import activity_columns, guard_percentages, write_constants
from reports.workbook.book import Book, whose
from reports.workbook.operations import write_operations
from reports.workbook.outlook import write_outlook
from reports.workbook.summary import write_summary

_OPTIONS = {
    "constant_memory": True,
    "default_format_properties": {"font_name": "Arial", "font_size": 10},
}
_PAPER_CODES = {"letter": 1, "a4": 9}


def render_workbook(reports: Sequence[Report]) -> bytes:
    columns, rows = sheet_rows([report.inputs for report in reports])
    columns, remaining = activity_columns(columns), iter(rows)
    content = BytesIO()
    with Workbook(content, _OPTIONS) as workbook:
        book = Book(workbook, reports, columns)
        for report in reports:
            first = book.emissions.next_row
            operations = write_operations(book, report, remaining)
            totals = write_summary(book, report, range(first, book.emissions.next_row))
            if report.outlook:
                write_outlook(book, report, report.outlook, operations, totals)
            for note in _notes(report):
                book.notes.append({**whose(report), **note})
        write_constants(book, {report.result.units for report in reports})
        guard_percentages(book, columns)
        book.hide_unused()
        paper = paper_for(reports[0].inputs.site) if reports else "letter"
        for sheet in workbook.worksheets():
            sheet.set_paper(_PAPER_CODES[paper])
            sheet.set_footer(f"&L&8{book.standing}&C&8&A&R&8Page &P of &N")
    return content.getvalue()


def _notes(report: Report) -> Iterator[dict[str, str]]:
    lines = report.result.lines
    names = {line.operation: line.name for line in lines}
    for line in lines:
        for gap in gap_notes(line):
            yield {"kind": "Gap", "operation": line.name, "text": gap}
    for finding in report.findings:
        explanation = finding.explanation
        if finding.earlier_message:
            explanation += f" (Written when the warning read: {finding.earlier_message})"
        yield {
            "kind": finding.severity.capitalize(),
            "operation": names.get(finding.operation, ""),
            "text": finding.message,
            "explanation": explanation,
        }
    for citation in dict.fromkeys(line.citation for line in lines if line.citation):
        yield {"kind": "Reference", "text": citation}
