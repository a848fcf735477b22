import datetime

import pytest
from axes.models import AccessAttempt
from django.contrib.auth import get_user
from django.db.models import F
from django.urls import reverse

from accounts.passwords import reset_link
from tests.accounts.steps import NEW_PASSWORD, new_password, sign_in
from tests.cast import PASSWORD


def lock_out(client, address="192.0.2.1"):
    names = ["preparer", "Preparer", "PREPARER", "preparer", "preparer"]
    return [sign_in(client, name, "wrong", address=address).status_code for name in names]


def pass_minutes(minutes):
    AccessAttempt.objects.update(
        attempt_time=F("attempt_time") - datetime.timedelta(minutes=minutes)
    )


def test_after_five_wrong_passwords_even_the_right_one_is_refused(client, preparer):
    assert lock_out(client) == [200, 200, 200, 200, 429]
    response = sign_in(client)
    assert (response.status_code, response["Retry-After"]) == (429, "900")
    assert "15 minutes" in response.text
    assert get_user(client).is_anonymous


def test_trying_during_the_wait_does_not_lengthen_it(client, preparer):
    lock_out(client)
    pass_minutes(14)
    assert sign_in(client, password="wrong").status_code == 429
    pass_minutes(2)
    assert sign_in(client).status_code == 302


@pytest.mark.parametrize(
    ("failed_at", "tries_at", "status"),
    [
        ("192.0.2.1", "192.0.2.2", 302),
        ("2001:db8:0:1::1", "2001:db8:0:1::2", 429),
        ("2001:db8:0:1::1", "2001:db8:0:2::1", 302),
        ("::ffff:192.0.2.1", "::ffff:192.0.2.2", 302),
    ],
)
def test_only_the_network_that_failed_is_locked_out(client, preparer, failed_at, tries_at, status):
    lock_out(client, failed_at)
    assert sign_in(client, address=tries_at).status_code == status


def test_a_colleague_at_the_same_address_is_not_locked_out(client, preparer, viewer):
    lock_out(client)
    assert sign_in(client, "viewer").status_code == 302


def test_a_password_reset_ends_the_wait(client, preparer):
    lock_out(client)
    client.post(reset_link(preparer), new_password())
    assert sign_in(client, password=NEW_PASSWORD).status_code == 302


def test_confirming_a_password_counts_too_and_no_password_is_recorded(client_of, preparer):
    client, url = client_of(preparer), reverse("password-change")
    for _ in range(5):
        client.post(url, {"password": "nearly-right", **new_password()})
    assert client.post(url, {"password": PASSWORD, **new_password()}).status_code == 429
    preparer.refresh_from_db()
    assert preparer.check_password(PASSWORD)
    recorded = AccessAttempt.objects.get().post_data
    assert "nearly-right" not in recorded
    assert NEW_PASSWORD not in recorded


def test_behind_a_proxy_only_its_word_on_the_address_counts(client, preparer, settings):
    settings.PROXIES = 1
    client.defaults["HTTP_X_FORWARDED_FOR"] = "198.51.100.7"
    lock_out(client)
    client.defaults["HTTP_X_FORWARDED_FOR"] = "198.51.100.8, 198.51.100.7"
    assert sign_in(client).status_code == 429
    client.defaults["HTTP_X_FORWARDED_FOR"] = "198.51.100.8"
    assert sign_in(client).status_code == 302
