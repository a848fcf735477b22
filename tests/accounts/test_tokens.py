import datetime

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from accounts.models import ApiToken
from accounts.tokens import authenticate_token, issue_token
from tests.accounts.steps import shown_secret


@pytest.mark.parametrize(("access", "writable"), [("read", False), ("write", True)])
def test_a_token_is_shown_once_and_not_stored(client_of, viewer, access, writable):
    client = client_of(viewer)
    secret = shown_secret(client.post(reverse("tokens"), {"name": "Upload", "access": access}))
    token = authenticate_token(secret)
    assert (token.user, token.name, token.writable) == (viewer, "Upload", writable)
    assert secret not in client.get(reverse("tokens")).text
    assert secret not in str(list(ApiToken.objects.values()))
    assert authenticate_token(token.digest) is None


def test_only_its_owner_sees_or_revokes_a_token(client_of, preparer, owner):
    secret = issue_token(user=preparer, name="Nightly")
    url = reverse("token-revoke", args=[preparer.api_tokens.get().pk])
    assert "Nightly" not in client_of(owner).get(reverse("tokens")).text
    assert client_of(owner).post(url).status_code == 404
    assert authenticate_token(secret)
    client_of(preparer).post(url)
    assert authenticate_token(secret) is None


@pytest.mark.parametrize("secret", ["", "dustbook_", "\0", "é\udc80"])
def test_anything_else_is_no_token(preparer, secret):
    issue_token(user=preparer, name="Nightly")
    assert authenticate_token(secret) is None


def test_an_inactive_users_token_is_refused(preparer):
    secret = issue_token(user=preparer, name="Nightly")
    preparer.is_active = False
    preparer.save()
    assert authenticate_token(secret) is None


def test_use_costs_one_query_and_is_noted_now_and_then(preparer, django_assert_num_queries):
    secret = issue_token(user=preparer, name="Nightly")
    start = timezone.now()
    ApiToken.objects.update(last_used_at=start - datetime.timedelta(days=1))
    authenticate_token(secret)
    assert ApiToken.objects.get().last_used_at >= start
    with django_assert_num_queries(1):
        assert authenticate_token(secret).user == preparer


@pytest.mark.parametrize(("options", "writable"), [([], True), (["--read-only"], False)])
def test_the_command_prints_the_token_alone(preparer, capsys, options, writable):
    call_command("token", "preparer", *options)
    [line] = capsys.readouterr().out.splitlines()
    token = authenticate_token(line)
    assert (token.user, token.writable) == (preparer, writable)


def test_the_command_refuses_an_unknown_user(db):
    with pytest.raises(CommandError, match="no user named 'nobody'") as refusal:
        call_command("token", "nobody")
    assert refusal.value.returncode == 1
