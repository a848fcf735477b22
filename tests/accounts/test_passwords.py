import datetime
from unittest import mock

import pytest
from django.contrib.auth import get_user
from django.contrib.auth.tokens import default_token_generator
from django.core.management import call_command
from django.urls import reverse

from accounts.passwords import reset_link
from tests.accounts.steps import NEW_PASSWORD, new_password, sign_in
from tests.cast import PASSWORD


def has_password(user, password):
    user.refresh_from_db()
    return user.check_password(password)


def ask_for_link(client, who):
    return client.post(reverse("password-forgotten"), {"username_or_email": who}, follow=True)


def test_a_change_signs_out_every_other_browser(client_of, preparer):
    here, elsewhere = client_of(preparer), client_of(preparer)
    here.post(reverse("password-change"), {"password": PASSWORD, **new_password()})
    assert has_password(preparer, NEW_PASSWORD)
    assert get_user(here) == preparer
    assert get_user(elsewhere).is_anonymous


@pytest.mark.parametrize(
    ("current", "new", "message"),
    [
        ("wrong", NEW_PASSWORD, "That is not your password."),
        ("", NEW_PASSWORD, "This field is required."),
        (PASSWORD, "short", "too short"),
    ],
)
def test_a_bad_change_is_refused(client_of, preparer, current, new, message):
    data = {"password": current, **new_password(new)}
    assert message in client_of(preparer).post(reverse("password-change"), data).text
    assert has_password(preparer, PASSWORD)


@pytest.mark.parametrize("who", ["Preparer", "PREPARER@example.org"])
def test_a_mailed_link_resets_the_password_once(client, preparer, mailed_links, who):
    ask_for_link(client, who)
    [(address, link)] = mailed_links()
    assert address == "preparer@example.org"
    assert client.post(link, new_password()).url == "/login/"
    assert get_user(client).is_anonymous
    assert client.post(link, new_password("another-one-entirely")).status_code == 404
    assert has_password(preparer, NEW_PASSWORD)


def test_asking_reveals_nothing_and_floods_nobody(client, preparer, mailed_links):
    for who in ["preparer", "preparer", "nobody"]:
        assert "a link is on its way" in ask_for_link(client, who).text
    assert len(mailed_links()) == 1


def test_without_mail_the_operator_prints_a_link(client, preparer, capsys):
    assert "dustbook resetlink" in client.get(reverse("password-forgotten")).text
    call_command("resetlink", "preparer")
    client.post(capsys.readouterr().out.strip(), new_password())
    assert sign_in(client, password=NEW_PASSWORD).status_code == 302


@pytest.mark.parametrize("username", ["owner", "nobody", "%00", ""])
def test_a_link_opens_no_other_account(client, preparer, owner, username):
    link = reset_link(preparer).replace("user=preparer", f"user={username}")
    assert client.post(link, new_password()).status_code == 404


@pytest.mark.parametrize(("minutes", "status"), [(110, 200), (130, 404)])
def test_a_link_lasts_two_hours(client, preparer, minutes, status):
    link = reset_link(preparer)
    later = datetime.datetime.now() + datetime.timedelta(minutes=minutes)
    with mock.patch.object(default_token_generator, "_now", return_value=later):
        assert client.get(link).status_code == status
