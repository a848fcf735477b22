import pytest
from django.test import Client

TRIAL = {"operations": [{"source": "elevator.drying-column"}]}


@pytest.mark.parametrize(
    "header", ["", "Token", "Token wrong", "Token a b", "Token é", "Basic eA=="]
)
def test_without_a_valid_token_the_answer_is_401_and_never_a_redirect(client, db, header):
    response = client.get("/api/v1/totals/", headers={"Authorization": header})
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Token")
    assert response.json()["type"] == "client_error"


def test_a_revoked_token_stops_working(api, preparer):
    preparer.api_tokens.all().delete()
    assert api.code(401, "GET", "totals/") == "authentication_failed"


def test_a_removed_member_loses_access_at_once(api, preparer, year):
    preparer.memberships.all().delete()
    assert api.rows("totals/") == []
    assert api.code(404, "GET", year) == "not_found"


def test_a_read_only_token_reads_and_calculates_but_cannot_write(api_of, preparer, year):
    api = api_of(preparer, writable=False)
    assert api.get(year)["year"] == 2025
    assert api.post("calculate/", **TRIAL)["unit"] == "ton"
    for method, path in [("PATCH", year), ("DELETE", year), ("POST", "facilities/")]:
        assert api.code(403, method, path, {}) == "read_only_token"


def test_a_session_reads_and_needs_its_csrf_token_to_write(preparer, year):
    client = Client(enforce_csrf_checks=True)
    client.force_login(preparer, "django.contrib.auth.backends.ModelBackend")
    url, body = f"/api/v1/{year}", {"fill": "estimate"}
    assert client.get(url).status_code == 200
    assert client.patch(url, body, "application/json").status_code == 403
    client.cookies["csrftoken"] = secret = "a" * 32
    response = client.patch(url, body, "application/json", headers={"X-CSRFToken": secret})
    assert response.json()["fill"] == "estimate"


def test_organizations_are_ones_own_and_agencies_are_all(api, api_of, stranger, reviewer):
    [organization] = api.rows("organizations/")
    assert (organization["name"], organization["role"]) == ("Example Grain Company", "preparer")
    api_of(stranger).expect(404, "GET", f"organizations/{organization['id']}/")
    assert [(a["due_month"], a["role"]) for a in api.rows("agencies/")] == [(4, None)]
    assert api_of(reviewer).rows("agencies/")[0]["role"] == "reviewer"
