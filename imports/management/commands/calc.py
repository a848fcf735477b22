import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils.module_loading import import_string

from factors.units import System
from imports.answers import ANY, COLUMN, Answers
from imports.calculating import calculate_file
from imports.grids.grid import MAX_BYTES
from imports.reading.dates import ORDERS, read_year
from imports.reading.notation import MARKS
from imports.remarks import Remarks, SheetFault, Unreadable
from imports.terminal import render_text
from inventory.payload import encode, report_payload
from inventory.report import Report
from reports.errors import TooLarge

FORMATS = ("table", "json", "csv", "pdf", "xlsx")
# By name, so that only the one in use is loaded: WeasyPrint alone takes a second.
_WRITERS = {
    "csv": "reports.csv_export.render_csv",
    "pdf": "reports.pdf.render_pdfs",
    "xlsx": "reports.workbook.render_workbook",
}
_OPTIONS = {  # By the topic of a fault: how to answer it here.
    COLUMN: "Use --column 'HEADING=COLUMN', or --column 'HEADING=ignore'.",
    "sheet": "Use --sheet NAME.",
    "decimal_mark": "Use --decimal-mark point or --decimal-mark comma.",
    "date_order": "Use --date-order mdy or --date-order dmy.",
    "unit": "Use --unit, as in --unit lb.",
    "ton": "--units says what kind of facility the sheet describes; to get only the results in "
    "the other system, use --output-units.",
    "blank": "Use --value '=skip' to leave such rows out.",
    "repeats": "Use --value '=once' to count such an amount once, or --value '=add'.",
    "negative": "Use --value '=subtract' for corrections, or --value '=count' for loads.",
}


def _pair(text: str) -> tuple[str, str]:
    words, equals, meaning = text.rpartition("=")
    if not (equals and meaning):
        raise argparse.ArgumentTypeError(f"write TEXT=MEANING, not “{text}”")
    return words, meaning


def _year(text: str) -> int:
    try:
        return read_year(text)
    except ValueError as problem:
        raise argparse.ArgumentTypeError(str(problem)) from None


class Command(BaseCommand):
    help = "Calculate an activity sheet or scale tickets, with no database or server."
    requires_system_checks = []
    suppressed_base_arguments = {
        *("--version", "--verbosity", "--settings", "--pythonpath", "--traceback"),
        *("--no-color", "--force-color"),
    }

    def add_arguments(self, parser: CommandParser) -> None:
        systems = [system.value for system in System]
        add = parser.add_argument
        add("file", metavar="FILE", help="CSV, TSV, XLSX, XLS or ODS; - for standard input")
        add("--format", choices=FORMATS, help="by default that of --output’s ending, or table")
        add("--output", metavar="PATH", type=Path, help="by default standard output")
        add("--units", choices=systems, default="", help="the kind of facility; us by default")
        add("--output-units", choices=systems, help="report in this system instead")
        add("--working", action="store_true", help="add each operation’s working to the table")
        add = parser.add_argument_group("where the file leaves doubt").add_argument
        add("--sheet", default="", metavar="NAME")
        add("--encoding", default="", metavar="NAME", help="such as cp1250")
        add("--decimal-mark", default="", choices=MARKS)
        add("--date-order", default="", choices=ORDERS)
        add("--unit", default="", help="of amounts that name none")
        add("--facility", default="", metavar="NAME", help="of rows that name none")
        add("--year", type=_year, help="of rows that name none; the year whose tickets count")
        pairs: dict[str, Any] = {"type": _pair, "action": "append", "default": []}
        add("--column", metavar="HEADING=COLUMN", help="such as 'Wt=amount'", **pairs)
        add("--value", metavar="TEXT=MEANING", help="such as 'Wagon=straight'", **pairs)

    def handle(self, *args: Any, **options: Any) -> None:
        name, output = options["file"], options["output"]
        ending = output.suffix.lower().lstrip(".") if output else ""
        form = options["format"] or (ending if ending in FORMATS else "table")
        if form in ("pdf", "xlsx") and not output and self.stdout.isatty():
            raise CommandError(f"Name a file for the {form.upper()}: --output report.{form}")
        if output and output.resolve() == Path(name).resolve():
            raise CommandError("--output names the sheet itself, which would be overwritten.")
        given = {field: options[field] for field in Answers.__struct_fields__ if field in options}
        remarks = Remarks(
            Answers(**given, columns=dict(options["column"]), values={ANY: dict(options["value"])})
        )
        units = options["output_units"] and System(options["output_units"])
        working = form != "table" or options["working"]
        try:
            reports = calculate_file(_read(name), name.strip("-"), remarks, units, working=working)
            pieces = _render(reports, form, options["working"])
        except Unreadable as refusal:
            self._tell(remarks)
            self._refuse(name, list(refusal.faults), remarks)
        except TooLarge as problem:
            raise CommandError(str(problem)) from None
        self._tell(remarks)
        self._write(pieces, output)

    def _tell(self, remarks: Remarks) -> None:
        for note in remarks.notes:
            self.stderr.write(f"Note: {note}", style_func=str)

    def _refuse(self, name: str, faults: list[SheetFault], remarks: Remarks) -> None:
        self.stderr.write("\n".join(f"{name}: {fault}" for fault in faults), style_func=str)
        for topic in dict.fromkeys(fault.topic for fault in faults if fault.topic):
            self.stderr.write(_OPTIONS.get(topic) or _value_option(topic, remarks), style_func=str)
        count = f"{len(faults):,} fault{'s' if faults[1:] else ''}"
        self.stderr.write(f"{count}. Nothing was calculated.")
        sys.exit(1)

    def _write(self, pieces: list[bytes], output: Path | None) -> None:
        if output is None:
            sys.stdout.buffer.writelines(pieces)
            return
        try:
            with output.open("wb") as file:
                file.writelines(pieces)
        except OSError as problem:
            raise CommandError(f"{output} cannot be written: {problem.strerror}.") from None


def _read(name: str) -> bytes:
    """One byte more than the reader takes, so that it refuses a larger file without reading it."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with Path(name).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as problem:
        raise Unreadable.because(f"The file cannot be read: {problem.strerror}.") from None


def _render(reports: Iterator[Report], form: str, working: bool) -> list[bytes]:
    if form == "table":
        texts = (render_text(report, working=working) for report in reports)
        return [(("\n\n" if n else "") + text).encode() for n, text in enumerate(texts)]
    if form == "json":
        entries = (encode(report_payload(report)) for report in reports)
        lines = [(b",\n" if n else b"\n") + entry for n, entry in enumerate(entries)]
        return [b'{"inventories": [', *lines, b"\n]}\n"]
    content = import_string(_WRITERS[form])(list(reports))
    return [content.encode() if isinstance(content, str) else content]


def _value_option(topic: str, remarks: Remarks) -> str:
    question = next((q for q in remarks.questions if q.topic == topic and not q.answer), None)
    if question is None or question.text is None:
        return "Check the options."
    choices = list(question.choices)
    meaning = "|".join(choices) if 0 < len(choices) < 8 else topic.split("_")[0].upper()
    return f"Correct the file, or say what it means: --value '{question.text}={meaning}'"
