import pytest
from django.contrib.auth import get_user

from tests.accounts.steps import sign_in


@pytest.mark.parametrize("typed", ["preparer", "Preparer", " PREPARER "])
def test_a_username_is_taken_in_any_case(client, preparer, typed):
    assert sign_in(client, typed, next="/factors/").url == "/factors/"
    assert get_user(client) == preparer


@pytest.mark.parametrize("username", ["preparer", "nobody"])
def test_a_refusal_does_not_tell_whether_the_user_exists(client, preparer, username):
    assert "The username or the password is wrong." in sign_in(client, username, "wrong").text
    assert get_user(client).is_anonymous


def test_signing_in_never_leads_to_another_site(client, preparer):
    assert sign_in(client, next="https://example.org/").url == "/"


def test_signing_out_takes_a_post(client_of, preparer):
    client = client_of(preparer)
    assert client.get("/logout/").status_code == 405
    assert client.post("/logout/").url == "/login/"
    assert get_user(client).is_anonymous
