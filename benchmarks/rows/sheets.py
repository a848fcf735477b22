"""A long workbook: `calc` beside LibreOffice, and importing it beside `calc`."""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from django.db.models import Sum

from accounts.models import Organization, User
from benchmarks import office
from benchmarks.bench import Bench
from benchmarks.generating import set_up
from benchmarks.installation import DUSTBOOK, Installation
from benchmarks.measuring import Figure, check, check_tons, compare, run, verdict
from benchmarks.workbooks import write_workbooks
from imports.actions import confirm_import, start_import
from inventory.models import Throughput, Totals
from jobs.runner import run_pending

SHAPES = {"monthly": 12, "yearly": 1}  # Rows for each operation.
MOST_MEMORY = 300


def measure(bench: Bench) -> Iterator[Figure]:
    for shape, periods in SHAPES.items():
        yield from _measure(bench, f"{bench.sheet_rows:,} {shape} rows", periods)


def _measure(bench: Bench, rows: str, periods: int) -> Iterator[Figure]:
    files = Installation(bench.home, "sheets")
    files.empty()
    plain, formulas, output = (files.folder / n for n in ("rows.xlsx", "sums.xlsx", "out.txt"))
    expected = files.call(write_workbooks, plain, formulas, bench.sheet_rows, periods)
    calc = office.Office(files.folder) if office.PROGRAM else None
    ours, theirs, imports = [], [], []
    for _ in range(bench.repeats):
        ours.append(run([*DUSTBOOK, "calc", plain, "--output", output], files.environment))
        check_tons(_calculated(output), expected, "calc", digits=4)
        if calc:
            theirs.append(calc.convert("csv", formulas))
            check_tons(
                (calc.output / "sums.csv").read_text().split(",")[1], expected, "LibreOffice"
            )
        database = bench.scratch()
        database.call(set_up)
        imports.append(database.call(_import, plain, bench.sheet_rows, expected))

    seconds, peak = median(s for s, _ in ours), max(peak for _, peak in ours)
    if calc:
        yield compare(f"`calc` on {rows}, beside LibreOffice", seconds, median(theirs), 1 / 3)
    else:
        yield Figure(f"`calc` on {rows}", f"{seconds:.1f} s", "LibreOffice is not installed")
    small = verdict(peak < MOST_MEMORY)
    yield Figure("Its peak memory", f"{peak:.0f} MB", target=f"< {MOST_MEMORY} MB", verdict=small)
    yield compare("Importing them, beside `calc`", median(map(sum, imports)), seconds, 2)
    yield compare("Of that, after the preview", median(s for _, s in imports), seconds)


def _calculated(output: Path) -> float:
    totals = (line.split() for line in output.read_text().splitlines() if line.startswith("Total"))
    return sum(float(pm10) for _, _, pm10, _ in totals)


def _import(path: Path, rows: int, expected: float) -> tuple[float, float]:
    """Seconds from the upload to its preview, and from confirming that to the end."""
    user, organization = User.objects.get(username="preparer"), Organization.objects.get()
    start = time.perf_counter()
    upload = start_import(
        user=user, organization=organization, name=path.name, content=path.read_bytes()
    )
    run_pending()
    previewed = time.perf_counter()
    confirm_import(user=user, upload=upload)
    run_pending()
    done = time.perf_counter()
    check(Throughput.objects.count() == rows, "Not every row was imported")
    check_tons(Totals.objects.aggregate(tons=Sum("pm10_fil"))["tons"], expected, "The import")
    return previewed - start, done - previewed
