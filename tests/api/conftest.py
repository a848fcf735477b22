import json
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from accounts.tokens import issue_token
from submissions.actions.signing import submit_inventory
from submissions.preparing import propose


class Api:
    """A client with a token. Paths are below /api/v1/, and numbers come back as Decimals."""

    def __init__(self, user, writable=True):
        self.token = issue_token(user=user, name="tests", writable=writable)
        self.client = Client(headers={"Authorization": f"Token {self.token}"})

    def send(self, method, path, body=None, **kwargs):
        url = path if path.startswith("http") else f"/api/v1/{path}"
        text = body if isinstance(body, str | bytes) else "" if body is None else json.dumps(body)
        return self.client.generic(method, url, text, "application/json", **kwargs)

    def expect(self, status, method, path, body=None):
        response = self.send(method, path, body)
        assert response.status_code == status, response.content
        return json.loads(response.content, parse_float=Decimal) if response.content else None

    def get(self, path):
        return self.expect(200, "GET", path)

    def rows(self, path):
        return self.get(path)["results"]

    def add(self, path, **body):
        return self.expect(201, "POST", path, body)

    def post(self, path, **body):
        return self.expect(200, "POST", path, body)

    def patch(self, path, **body):
        return self.expect(200, "PATCH", path, body)

    def delete(self, path):
        return self.expect(204, "DELETE", path)

    def upload(self, path, name, content, status=201, **fields):
        file = SimpleUploadedFile(name, content)
        response = self.client.post(f"/api/v1/{path}", {"file": file, **fields})
        assert response.status_code == status, response.content
        return json.loads(response.content, parse_float=Decimal)

    def faults(self, method, path, body=None):
        """What a 400 says, by field."""
        errors = self.expect(400, method, path, body)["errors"]
        return {error["attr"]: error["detail"] for error in errors}

    def code(self, status, method, path, body=None):
        return self.expect(status, method, path, body)["errors"][0]["code"]

    def pm10(self, inventory):
        [row] = self.rows(f"totals/?facility={inventory.facility_id}&year={inventory.year}")
        return row["totals"]["PM10-FIL"]["value"]


@pytest.fixture(autouse=True)
def no_rate_limit(settings):
    settings.API_RATE = None


@pytest.fixture
def api_of():
    return Api


@pytest.fixture
def api(preparer):
    return Api(preparer)


@pytest.fixture
def year(inventory):
    return f"inventories/{inventory.pk}/"


@pytest.fixture
def dryer(inventory):
    """The id of Example 1's column dryer: 10,000 tons, 0.275 tons of PM-10."""
    return str(inventory.entries.get(operation__name="Dryer").operation_id)


@pytest.fixture
def sign(certifier):
    def submit(inventory):
        inventory.refresh_from_db()
        return submit_inventory(
            user=certifier, inventory=inventory, shown=propose(inventory).digest
        )

    return submit


@pytest.fixture
def submission(sign, inventory):
    return sign(inventory)


@pytest.fixture
def ids(api, api_of, agency_admin, agency, organization, facility, inventory, year, dryer, sign):
    """One of everything, by the word before its id in a path. Version 2 of 2025 is in draft."""
    device = {"name": "Spare", "kind": "cyclone", "efficiency": 80}
    factor = {"factor_pm": 1, "citation": "Example stack test"}
    threshold = {"program": "Example", "pollutant": "PM-FIL", "amount": 25, "unit": "ton"}
    threshold |= {"against": "actual", "citation": "Example rule", "agency_id": str(agency.pk)}
    api.patch(f"{year}operations/{dryer}/", capacity=100, capacity_unit="ton")
    made = {
        "control-devices": api.add(f"{year}control-devices/", **device),
        "permit-limits": api.add(
            f"{year}permit-limits/", amount=55000, unit="ton", period="rolling"
        ),
        "release-points": api.add(
            f"facilities/{facility.pk}/release-points/", code="S1", type_code="2"
        ),
        "saved-factors": api.add("saved-factors/", name="Vendor", parameters=factor),
        "thresholds": api_of(agency_admin).add("thresholds/", **threshold),
        "throughputs": api.rows(f"{year}throughputs/")[0],
        "files": api.upload(f"{year}files/", "test.txt", b"Example stack test"),
    }
    submission = sign(inventory)
    api_of(agency_admin).add(f"submissions/{submission.pk}/comments/", text="Noted.")
    api.post(f"{year}amend/", reason="A ticket was missed.")
    sheet = b"operation,source,amount,unit\nDryer,elevator.drying-column,20000,ton\n"
    made["imports"] = api.upload("imports/", "year.csv", sheet, inventory=inventory.pk)
    rows = {"facilities": facility, "inventories": inventory, "submissions": submission}
    rows |= {"agencies": agency, "organizations": organization}
    return {
        **{word: row["id"] for word, row in made.items()},
        **{word: str(row.pk) for word, row in rows.items()},
        **{"operations": dryer, "sources": "elevator.receiving-truck-mix", "years": 2025},
    }
