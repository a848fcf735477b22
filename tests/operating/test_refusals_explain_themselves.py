from unittest.mock import patch

import pytest
from django.db import OperationalError
from django.test import Client

MB = 2**20
pytestmark = pytest.mark.django_db


def test_health_needs_no_login_host_name_or_tls(client, settings):
    settings.SECURE_SSL_REDIRECT = True
    assert client.get("/healthz", HTTP_HOST="probe.example").status_code == 200


def test_health_fails_with_the_database(client):
    with patch("dustbook.middleware.connection.cursor", side_effect=OperationalError):
        assert client.get("/healthz").status_code == 503


def test_a_missing_page_keeps_the_navigation(client_of, preparer):
    response = client_of(preparer).get("/nowhere/")
    assert response.status_code == 404
    assert "Page not found" in response.text
    assert "Facilities" in response.text


def test_an_unknown_host_name_is_told_the_setting(client):
    response = client.get("/login/", HTTP_HOST="other.example")
    assert response.status_code == 400
    assert "DUSTBOOK_SITE_URL" in response.text


def test_a_stale_form_says_that_nothing_was_saved():
    response = Client(enforce_csrf_checks=True).post("/login/", {"username": "preparer"})
    assert response.status_code == 403
    assert "Nothing was saved" in response.text


@pytest.mark.parametrize(("error", "status"), [(ValueError, 500), (OperationalError, 503)])
def test_a_failure_shows_none_of_its_detail(client_of, preparer, error, status):
    client = client_of(preparer)
    client.raise_request_exception = False
    with patch("jobs.views.get_object_or_404", side_effect=error("internal detail")):
        response = client.get(f"/jobs/{'0' * 8}-0000-0000-0000-{'0' * 12}/")
    assert response.status_code == status
    assert "Go to the home page" in response.text
    assert "internal detail" not in response.text


def test_an_oversized_request_is_refused_unread(client):
    page = client.post("/login/", CONTENT_LENGTH=60 * MB)
    assert page.status_code == 413
    assert "You sent 60 MB" in page.text
    reply = client.post("/api/v1/imports/", CONTENT_LENGTH=60 * MB)
    assert (reply.status_code, reply.json()["errors"][0]["code"]) == (413, "too_large")


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("a=1&" * 5_000, 200, "Sign in"),
        ("a=1&" * 20_001, 413, "20,000 fields"),
        ("a=" + "1" * 11 * MB, 413, "10 MB"),
    ],
    ids=["thousands of fields", "too many fields", "too much text"],
)
def test_a_form_may_be_large_but_not_endless(client, body, status, words):
    response = client.post("/login/", body, "application/x-www-form-urlencoded")
    assert response.status_code == status
    assert words in response.text


def test_a_chunked_body_is_not_taken_for_an_empty_one(client):
    response = client.post("/login/", CONTENT_LENGTH="", HTTP_TRANSFER_ENCODING="chunked")
    assert response.status_code == 411


@pytest.mark.parametrize("path", ["/login/", "/nowhere/"])
def test_pages_allow_nothing_inline_or_foreign(client, path):
    policy = client.get(path)["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1, 192.0.2.2", "192.0.2.2"),
        (2, "192.0.2.1, 192.0.2.2", "192.0.2.1"),
        (1, "nonsense", "127.0.0.1"),
    ],
)
def test_only_our_own_proxies_name_the_client(client, settings, proxies, forwarded, address):
    settings.PROXIES = proxies
    request = client.get("/login/", HTTP_X_FORWARDED_FOR=forwarded).wsgi_request
    assert request.META["REMOTE_ADDR"] == address
