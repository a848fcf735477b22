import argparse
import os
import sys
from importlib import import_module
from pathlib import Path

import platformdirs

from benchmarks.installation import Installation
from benchmarks.measuring import Figure, Wrong

ROWS = ("sheets", "requests", "rollups", "growth", "pdf", "exports", "load")
SIZES = {  # In full, in a tiny run, and what it is.
    "facilities": (20_000, 50, "a multiple of 50; a tenth of them is generated too"),
    "sheet_rows": (100_000, 144, "throughput rows in the workbook"),
    "requests": (300, 2, "how often a request is timed"),
    "repeats": (3, 1, "how often a command or a PDF is timed"),
    "users": (50, 3, "in the load test"),
    "seconds": (60, 2, "of the load test"),
}


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description="See docs/performance.md.")
    add = parser.add_argument
    add("rows", nargs="*", metavar="ROW", help=f"of {', '.join(ROWS)}; by default all")
    add("--tiny", action="store_true", help="only see that it works; the figures mean nothing")
    add("--postgres", default="", metavar="URL", help="makes databases named NAME_benchmark_*")
    add("--home", type=Path, default=platformdirs.user_cache_path("dustbook-benchmarks"))
    add("--port", type=int, default=0, help="and the next one; by default free ones")
    for name, (full, _, meaning) in SIZES.items():
        add(f"--{name.replace('_', '-')}", type=int, help=f"{meaning}; default: {full}")
    options = parser.parse_args()
    for name, sizes in SIZES.items():
        if getattr(options, name) is None:
            setattr(options, name, sizes[options.tiny])
        elif getattr(options, name) < 1:
            parser.error(f"--{name.replace('_', '-')} must be at least 1.")
    if unknown := set(options.rows) - set(ROWS):
        parser.error(f"There is no row {', '.join(unknown)}. Choose from {', '.join(ROWS)}.")
    if options.facilities % 50:
        parser.error("--facilities must be a multiple of 50.")
    return options


def main() -> None:
    options = read_options()
    home = options.home.resolve()
    Installation(home, "scratch").enter()  # The rest imports models, so it comes after this.
    sizes = {name: getattr(options, name) for name in SIZES}
    bench = import_module("benchmarks.bench").Bench(home, options.postgres, options.port, **sizes)
    database = "PostgreSQL" if options.postgres else "SQLite"
    print(f"{database}, {os.cpu_count()} cores, load average {os.getloadavg()[0]:.1f}, {sizes}\n")
    print(Figure(*map(str.capitalize, Figure._fields)))
    print(Figure(*["---"] * len(Figure._fields)), flush=True)
    try:
        for row in options.rows or ROWS:
            for figure in import_module(f"benchmarks.rows.{row}").measure(bench):
                print(figure, flush=True)
    except Wrong as wrong:
        sys.exit(f"A wrong answer, so its time is not given. {wrong}")


if __name__ == "__main__":
    main()
