"""Pages of totals and the queue's own page have such tests beside their others."""

from itertools import count

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from accounts.tokens import issue_token
from inventory.actions.operations import add_operation
from submissions.actions.signing import submit_inventory
from submissions.preparing import propose
from tests.cast import make_facility, make_inventory


def queries_of(request):
    request()  # A token's first use is noted.
    with CaptureQueriesContext(connection) as queries:
        assert request().status_code == 200
    return len(queries)


@pytest.fixture
def api(preparer):
    return Client(headers={"authorization": f"Token {issue_token(user=preparer, name='Test')}"})


@pytest.fixture
def grow(preparer, inventory):
    def add_more():
        for number in range(3):
            add_operation(user=preparer, inventory=inventory, source="elevator.bin-vent")
            make_inventory(preparer, make_facility(preparer, name=f"Elevator {number}"))

    return add_more


def test_a_save_by_api_takes_a_fixed_number(api, inventory, grow):
    row, tons = inventory.entries.first().throughputs.get(), count(1000)

    def save():
        path = f"/api/v1/inventories/{inventory.pk}/throughputs/{row.pk}/"
        return api.patch(path, {"amount": next(tons)}, content_type="application/json")

    few = queries_of(save)
    grow()
    assert queries_of(save) == few


def test_a_save_on_the_page_takes_a_fixed_number(client_of, preparer, inventory, grow):
    client, entry = client_of(preparer), inventory.entries.first()
    revisions = count(entry.revision)

    def save():
        revision = next(revisions)
        form = {"revision": revision, "0-unit": "ton", "0-m0": 1000 + revision}
        return client.post(f"/operations/{entry.pk}/amounts/", form, headers={"hx-request": "true"})

    few = queries_of(save)
    grow()
    assert queries_of(save) == few


@pytest.mark.parametrize("path", ["/facilities/?year=2025", "/inventories/{}/"])
def test_a_page_takes_a_fixed_number(client_of, preparer, inventory, grow, path):
    client, path = client_of(preparer), path.format(inventory.pk)
    few = queries_of(lambda: client.get(path))
    grow()
    assert queries_of(lambda: client.get(path)) == few


def test_one_facilitys_totals_take_one_query_beside_the_tokens(api, inventory):
    assert queries_of(lambda: api.get(f"/api/v1/totals/?facility={inventory.facility_id}")) == 2


def test_the_queue_by_api_takes_a_fixed_number(preparer, certifier, reviewer, agency):
    api = Client(headers={"authorization": f"Token {issue_token(user=reviewer, name='Test')}"})
    counts = []
    for name in ("First", "Second", "Third"):
        inventory = make_inventory(preparer, make_facility(preparer, name=name, agency=agency))
        submit_inventory(user=certifier, inventory=inventory, shown=propose(inventory).digest)
        counts.append(queries_of(lambda: api.get("/api/v1/review-queue/")))
    assert counts == [3, 3, 3]  # The token, the agency and the page.
