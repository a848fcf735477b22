"""A report of 30 operations, beside LibreOffice printing the same report's workbook."""

from collections.abc import Iterator
from io import BytesIO
from itertools import cycle

from pypdf import PdfReader

from benchmarks import office, plant
from benchmarks.bench import Bench
from benchmarks.measuring import Figure, check, compare, duration, medians, timed, verdict
from imports.reader import read_sheet
from inventory.compiling import compile_report
from reports.pdf import render_pdf
from reports.workbook import render_workbook

OPERATIONS = 30
COPIES = 4


def measure(bench: Bench) -> Iterator[Figure]:
    yield from _rendering(bench)
    with bench.scene(tenth=True) as scene:
        address = f"/inventories/{scene.submitted}/report.pdf"
        first, again = scene.reviewer.ask(address), scene.reviewer.ask(address)
    same = first.content == again.content and again.content.startswith(b"%PDF")
    work = "A stored report, downloaded again"
    yield Figure(work, duration(again.seconds), target="the same bytes", verdict=verdict(same))


def _rendering(bench: Bench) -> Iterator[Figure]:
    if not office.PROGRAM:
        yield Figure("A PDF", "not measured: LibreOffice is not installed")
        return
    rows = [
        f"2025,{each.name} {number},{each.source},{each.tons},ton"
        for number, each in zip(range(1, OPERATIONS + 1), cycle(plant.OPERATIONS))
    ]
    sheet = "\n".join(["year,operation,source,amount,unit", *rows])
    report = compile_report(read_sheet(sheet.encode(), "Example Elevator.csv").inputs[0])
    folder = bench.scratch().folder
    calc, books = office.Office(folder), [folder / f"{n}.xlsx" for n in range(1 + COPIES)]
    for book in books:
        book.write_bytes(render_workbook([report]))

    def check_pdf(content: bytes) -> None:
        pages = PdfReader(BytesIO(content)).pages
        check(any(f"dryer {OPERATIONS}" in page.extract_text() for page in pages), "A PDF is short")

    check_pdf(render_pdf(report))  # This also warms the worker.
    works = {
        "ours": lambda: timed(lambda: render_pdf(report))[0],
        "one": lambda: calc.convert("pdf", books[0]),
        "several": lambda: calc.convert("pdf", *books),
    }
    times = medians(works, bench.repeats)
    check_pdf((calc.output / "0.pdf").read_bytes())
    work = f"A {OPERATIONS}-operation PDF, beside LibreOffice"
    yield compare(f"{work} started for it", times["ours"], times["one"], 1)
    warm = (times["several"] - times["one"]) / COPIES
    yield compare(f"{work} already running", times["ours"], warm)
