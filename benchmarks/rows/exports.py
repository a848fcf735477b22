"""An agency's year for EPA, with all the data beside a tenth of it."""

import csv
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

from django.conf import settings
from django.test import Client

from accounts.models import Agency, User
from benchmarks import plant
from benchmarks.bench import Bench
from benchmarks.measuring import Figure, check, check_tons, compare, peak_memory, verdict

FORMATS = {"CERS": "cers.zip", "FF10": "ff10.csv"}
# How "linear" and "flat" are judged: a tenth over, and a quarter over.
LINEAR, FLAT = 11, 1.25


def measure(bench: Bench) -> Iterator[Figure]:
    for name, file in FORMATS.items():
        (small, small_peak), (large, peak) = (
            bench.installation(size).call(_export, file, size)
            for size in (bench.facilities // 10, bench.facilities)
        )
        yield compare(f"An agency's year as {name}, ten times the data", large, small, LINEAR)
        ratio = peak / small_peak
        sizes = (f"{peak:.0f} MB", f"{small_peak:.0f} MB", f"{ratio:.2f}")
        yield Figure("Its peak memory", *sizes, f"≤ {FLAT}", verdict(ratio <= FLAT))


def _export(name: str, facilities: int) -> tuple[float, float]:
    """Through the whole of Django, but in this process, whose memory is then the server's."""
    client = Client(headers={"host": "localhost"})
    reviewer = User.objects.get(username="reviewer")
    client.force_login(reviewer, "django.contrib.auth.backends.ModelBackend")
    client.get("/review/")  # Loads the code.
    address = f"/agencies/{Agency.objects.get().pk}/exports/{plant.FILED_YEAR}/{name}"
    path: Path = settings.DATA_DIR / name
    start = time.perf_counter()
    response = client.get(address)
    check(response.status_code == 200 and response.streaming, f"{address} was refused")
    with path.open("wb") as file:
        file.writelines(response)
    outcome = time.perf_counter() - start, peak_memory()
    (_check_cers if name.endswith(".zip") else _check_ff10)(path, facilities)
    path.unlink()
    return outcome


def _check_cers(path: Path, facilities: int) -> None:
    ending, found = b"FacilitySite>", 0
    with zipfile.ZipFile(path) as archive:
        for name in (name for name in archive.namelist() if name.endswith(".xml")):
            with archive.open(name) as file:
                while lines := file.readlines(2**20):
                    found += b"".join(lines).count(ending)
    # Each is opened and closed, in the facility inventory and in the point emissions.
    check(found == facilities * 4, f"CERS holds {found / 4} of {facilities} facilities")


def _check_ff10(path: Path, facilities: int) -> None:
    with path.open() as file:
        rows = csv.DictReader(line for line in file if not line.startswith("#"))
        tons = sum(float(row["ann_value"]) for row in rows if row["poll"] == "PM10-PRI")
    expected = sum(pattern.pm10(plant.FILED_YEAR) for pattern in plant.PATTERNS)
    check_tons(tons, expected * facilities / len(plant.PATTERNS), "FF10's PM-10")
