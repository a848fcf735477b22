import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse
from django_otp.plugins.otp_static.models import StaticToken

from accounts.models import Agency
from accounts.second_factor import is_on, step_owed
from accounts.tokens import issue_token
from tests.accounts.steps import (
    app_code,
    shown_key,
    shown_recovery_codes,
    sign_in,
    turn_on_two_step,
)
from tests.cast import PASSWORD

CODE_PAGE, SETUP_PAGE = "/login/code/", "/account/two-step/setup/"


@pytest.fixture
def enrolled(client_of, preparer):
    """The preparer's browser just after set-up, the app's key, and the recovery codes."""
    client = client_of(preparer)
    return client, *turn_on_two_step(client)


@pytest.fixture
def required(facility):
    Agency.objects.filter(pk=facility.agency_id).update(requires_second_factor=True)


def sent_to(client):
    """Where a request for an ordinary page is sent instead, if anywhere."""
    response = client.get(reverse("tokens"))
    return response.url.split("?")[0] if response.status_code == 302 else None


def gets_in_with(code):
    client = Client()
    sign_in(client)
    client.post(CODE_PAGE, {"code": code})
    return sent_to(client) is None


def test_signing_in_takes_the_password_and_then_a_code(client, enrolled):
    _, key, _ = enrolled
    code_page = sign_in(client, next="/factors/").url
    assert sent_to(client) == CODE_PAGE
    code = app_code(key, 1)
    assert client.post(code_page, {"code": f"{code[:3]} {code[3:]}"}).url == "/factors/"
    assert sent_to(client) is None
    assert not gets_in_with(code)


def test_turning_it_on_stops_other_browsers(client_of, preparer):
    here, elsewhere = client_of(preparer), client_of(preparer)
    assert shown_key(here) != shown_key(elsewhere)
    turn_on_two_step(here)
    assert (sent_to(here), sent_to(elsewhere)) == (None, CODE_PAGE)


@pytest.mark.parametrize("fault", [{"password": "wrong"}, {"code": "none"}])
def test_turning_it_on_takes_the_password_and_a_code(client_of, preparer, fault):
    client = client_of(preparer)
    key = shown_key(client)
    response = client.post(SETUP_PAGE, {"password": PASSWORD, "code": app_code(key)} | fault)
    assert not is_on(preparer)
    assert key in response.text


def test_a_wrong_code_brings_a_pause(client, enrolled, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 600
    _, key, _ = enrolled
    sign_in(client)
    assert "That code is wrong" in client.post(CODE_PAGE, {"code": "none"}).text
    assert "Try again in" in client.post(CODE_PAGE, {"code": app_code(key, 1)}).text
    assert sent_to(client) == CODE_PAGE


def test_a_recovery_code_works_once_and_is_not_stored(enrolled):
    _, _, codes = enrolled
    assert len(set(codes)) == 10
    assert not StaticToken.objects.filter(token__in=[codes[0], codes[0].replace("-", "")])
    assert gets_in_with(codes[0].upper())
    assert not gets_in_with(codes[0])


def test_new_recovery_codes_cancel_the_old(enrolled):
    client, _, old = enrolled
    new = shown_recovery_codes(client.post(reverse("two-step"), {"password": PASSWORD}))
    assert gets_in_with(new[0])
    assert not gets_in_with(old[0])


def test_a_new_phone_replaces_the_old_only_once_it_works(enrolled):
    client, _, old_codes = enrolled
    shown_key(client)
    client.post(SETUP_PAGE, {"password": PASSWORD, "code": "none"})
    assert gets_in_with(old_codes[0])
    key, _ = turn_on_two_step(client)
    assert gets_in_with(app_code(key, 1))
    assert not gets_in_with(old_codes[1])


def test_the_password_alone_changes_nothing(client, enrolled, preparer):
    sign_in(client)
    data = {"password": PASSWORD, "turn_off": "", "name": "Mine", "access": "write"}
    for url in [SETUP_PAGE, reverse("two-step"), reverse("tokens")]:
        assert client.post(url, data).url.startswith(CODE_PAGE)
    assert is_on(preparer)
    assert not preparer.api_tokens.exists()
    client.post("/logout/")
    assert sent_to(client) == "/login/"


def test_an_htmx_request_moves_the_whole_page(client, enrolled):
    sign_in(client)
    headers = {"HX-Request": "true", "HX-Current-URL": "http://testserver/factors/"}
    response = client.post(reverse("profile"), headers=headers)
    assert response["HX-Redirect"] == f"{CODE_PAGE}?next=%2Ffactors%2F"


def test_the_code_page_never_leads_to_another_site(enrolled):
    client, _, _ = enrolled
    assert client.get(CODE_PAGE, {"next": "//example.org/"}).url == "/"


def test_turning_it_off_takes_the_password(enrolled, preparer):
    client, _, _ = enrolled
    client.post(reverse("two-step"), {"password": "wrong", "turn_off": ""})
    assert is_on(preparer)
    client.post(reverse("two-step"), {"password": PASSWORD, "turn_off": ""})
    assert not is_on(preparer)


def test_the_operator_helps_someone_who_lost_their_phone(client, enrolled):
    call_command("resetlink", "preparer")
    sign_in(client)
    assert sent_to(client) == CODE_PAGE
    call_command("resetlink", "preparer", "--lost-phone")
    assert sent_to(client) is None


@pytest.mark.parametrize(
    ("who", "page"),
    [
        ("reviewer", SETUP_PAGE),
        ("viewer", SETUP_PAGE),
        ("stranger", None),
        ("other_reviewer", None),
    ],
)
def test_an_agencys_requirement_reaches_open_sessions(request, client_of, facility, who, page):
    client = client_of(request.getfixturevalue(who))
    assert sent_to(client) is None
    Agency.objects.filter(pk=facility.agency_id).update(requires_second_factor=True)
    assert sent_to(client) == page


def test_where_it_is_required_it_cannot_be_turned_off(client_of, preparer, required):
    client = client_of(preparer)
    assert "Example Air Agency requires" in client.get(SETUP_PAGE).text
    turn_on_two_step(client)
    assert sent_to(client) is None
    response = client.post(reverse("two-step"), {"password": PASSWORD, "turn_off": ""})
    assert response.status_code == 403
    assert is_on(preparer)


def test_the_api_takes_a_token_but_no_session_that_owes_a_step(client_of, preparer, required):
    client, url = client_of(preparer), "/api/v1/totals/"
    token = {"Authorization": f"Token {issue_token(user=preparer, name='Nightly')}"}
    assert client.get(url).status_code == 401
    assert client.get(url, headers=token).status_code == 200
    turn_on_two_step(client)
    assert client.get(url).status_code == 200
    assert client_of(preparer).get(url).status_code == 401


def test_the_check_costs_one_query(preparer, facility, django_assert_num_queries):
    with django_assert_num_queries(1):
        assert step_owed(preparer) is None
