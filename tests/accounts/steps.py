"""What people do on the account pages."""

import base64
import html
import re

from django.urls import reverse
from django_otp.oath import totp

from tests.cast import PASSWORD

NEW_PASSWORD = "threshing-floor-1786"


def sign_in(client, username="preparer", password=PASSWORD, *, address="192.0.2.1", **fields):
    data = {"username": username, "password": password, **fields}
    return client.post("/login/", data, REMOTE_ADDR=address)


def new_password(password=NEW_PASSWORD):
    return {"new_password": password, "new_password_again": password}


def newcomer(username="newcomer", **fields):
    return {"username": username, **new_password(), **fields}


def team_url(name, team, *more):
    return reverse(name, args=[team.kind, team.pk, *more])


def member_url(name, team, user):
    return team_url(name, team, team.memberships.get(user=user).pk)


def shown_secret(response):
    assert "no-store" in response["Cache-Control"]
    return html.unescape(re.search(r'id="secret">(.+?)<', response.text)[1])


def invite(client, team, role, email=""):
    return shown_secret(client.post(team_url("invite", team), {"role": role, "email": email}))


def shown_key(client):
    return re.search(r'id="key">(.+?)<', client.get(reverse("two-step-setup")).text)[1]


def app_code(key, steps_ahead=0):
    """What an authenticator app shows, given the key as the page prints it."""
    return f"{totp(base64.b32decode(key.replace(' ', '')), drift=steps_ahead):06}"


def shown_recovery_codes(response):
    return re.findall(r"<li><code>(.+?)</code>", response.text)


def turn_on_two_step(client):
    key = shown_key(client)
    response = client.post(reverse("two-step-setup"), {"password": PASSWORD, "code": app_code(key)})
    return key, shown_recovery_codes(response)
