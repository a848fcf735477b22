import json
from decimal import Decimal

import pytest
from django.test import Client

from accounts.tokens import issue_token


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
