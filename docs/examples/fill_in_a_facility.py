"""Fill in a facility's year through the API, print its totals and save its report.

    DUSTBOOK_URL=http://127.0.0.1:8000 DUSTBOOK_TOKEN=... python3 fill_in_a_facility.py

The figures are those of AP-42 9.9.1.3, Example 1. Running it again doubles nothing.
It needs only Python's standard library, and a read-write token.
"""

import json
import os
import sys
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

API = os.environ.get("DUSTBOOK_URL", "http://127.0.0.1:8000").rstrip("/") + "/api/v1/"
TOKEN = os.environ.get("DUSTBOOK_TOKEN") or sys.exit("Set DUSTBOOK_TOKEN to an API token.")

YEAR = 2025
FACILITY = {
    "name": "Example Elevator (API)",
    "kind": "country-elevator",
    "street": "1 Example Road",
    "city": "Exampleton",
    "state": "KS",
}
OPERATIONS = [  # Name, source, short tons.
    ("Hopper trucks in", "elevator.receiving-hopper-truck", 40_000),
    ("Straight trucks in", "elevator.receiving-straight-truck", 10_000),
    ("Cleaner", "elevator.cleaning-vibrating", 40_000),
    ("Dryer", "elevator.drying-column", 10_000),
    ("Trucks out", "elevator.shipping-truck", 8_000),
    ("Rail out", "elevator.shipping-railcar", 40_000),
]


def fetch(path: str, body: dict[str, Any] | None = None) -> bytes:
    """GET, or with a body, POST."""
    headers = {"Authorization": f"Token {TOKEN}", "Content-Type": "application/json"}
    data = None if body is None else json.dumps(body).encode()
    try:
        with urlopen(Request(API + path, data, headers), timeout=120) as response:
            return response.read()
    except HTTPError as refusal:
        errors = json.load(refusal)["errors"]
        sys.exit("\n".join(f"{error['attr'] or path}: {error['detail']}" for error in errors))


def find(path: str, **filters: Any) -> list[Any]:
    """The first page, which is enough here. For more, follow the reply's `next`."""
    return json.loads(fetch(f"{path}?{urlencode(filters)}"))["results"]


def first_or_add(found: list[Any], path: str, **body: Any) -> str:
    return (found[0] if found else json.loads(fetch(path, body)))["id"]


facility = first_or_add(find("facilities/", name=FACILITY["name"]), "facilities/", **FACILITY)
years = find("inventories/", facility=facility, year=YEAR)
inventory = first_or_add(years, "inventories/", facility_id=facility, year=YEAR)
operations = f"inventories/{inventory}/operations/"
present = find(operations)


def operation(name: str, **body: Any) -> str:
    namesakes = [row for row in present if row["name"] == name]
    return first_or_add(namesakes, operations, name=name, **body)


amounts = [
    {"operation_id": operation(name, source=source), "amount": tons, "unit": "short ton"}
    for name, source, tons in OPERATIONS
]
# What the headhouse handles follows from the other operations.
operation("Headhouse", source="elevator.handling", derived=True)
fetch(f"inventories/{inventory}/throughputs/bulk/", {"replace": True, "throughputs": amounts})

for finding in find(f"inventories/{inventory}/findings/"):
    print(f"{finding['severity']}: {finding['message']}")

[row] = find("totals/", facility=facility, year=YEAR)
for pollutant, total in row["totals"].items():
    figure = "no data" if total["value"] is None else f"{total['value']} {row['unit']}"
    print(pollutant, figure + ("" if total["complete"] else " (has a gap)"))

Path("report.pdf").write_bytes(fetch(f"inventories/{inventory}/report.pdf"))
