import pytest
from django.contrib.auth import get_user
from django.core.management import CommandError, call_command
from django.urls import reverse

from accounts.tokens import authenticate_token, issue_token
from inventory.models import Facility
from tests.accounts.steps import invite, member_url, sign_in, team_url
from tests.cast import make_user


@pytest.fixture(
    params=[("organization", "owner", "viewer"), ("agency", "agency_admin", "reviewer")]
)
def cast(request):
    """A team, its admin, and a member whose username is their role."""
    return [request.getfixturevalue(name) for name in request.param]


def roles(team):
    return dict(team.memberships.values_list("user", "role"))


def test_an_admin_hands_over_and_leaves(client_of, cast):
    team, admin, member = cast
    client_of(admin).post(member_url("member", team, member), {"role": "admin"})
    client_of(admin).post(member_url("member-remove", team, admin))
    assert roles(team) == {member.pk: "admin"}


@pytest.mark.parametrize("page", ["member", "member-remove"])
def test_the_last_admin_stays(client_of, cast, page):
    team, admin, member = cast
    url = member_url(page, team, admin)
    response = client_of(admin).post(url, {"role": member.username}, follow=True)
    assert "is the only admin" in response.text
    assert roles(team)[admin.pk] == "admin"


def test_a_deactivated_admin_does_not_count(client_of, organization, owner):
    make_user("deputy", organization=organization, role="admin")
    call_command("deactivate", "deputy")
    client_of(owner).post(member_url("member-remove", organization, owner))
    assert owner.pk in roles(organization)


@pytest.mark.parametrize("page", ["member", "member-remove"])
@pytest.mark.parametrize("each_other", [True, False])
def test_two_admins_at_once_leave_one(at_once, client_of, organization, owner, page, each_other):
    admins = [owner, make_user("deputy", organization=organization, role="admin")]
    urls = [member_url(page, organization, user) for user in admins]
    pairs = zip(map(client_of, admins), reversed(urls) if each_other else urls, strict=True)
    at_once(*(lambda c=client, u=url: c.post(u, {"role": "viewer"}) for client, url in pairs))
    assert list(roles(organization).values()).count("admin") == 1


def test_a_member_may_look_and_leave_but_no_more(client_of, cast):
    team, admin, member = cast
    client = client_of(member)
    assert admin.email in client.get(reverse("people"), follow=True).text
    assert client.post(member_url("member", team, member), {"role": "admin"}).status_code == 403
    assert client.post(member_url("member-remove", team, admin)).status_code == 403
    client.post(member_url("member-remove", team, member))
    assert roles(team) == {admin.pk: "admin"}


def test_another_teams_admin_finds_nobody(client_of, cast, stranger):
    team, _, member = cast
    client, own = client_of(stranger), stranger.memberships.get().organization
    pk = team.memberships.get(user=member).pk
    assert client.get(team.get_absolute_url()).status_code == 404
    assert client.post(team_url("member-remove", team, pk)).status_code == 404
    assert client.post(team_url("member-remove", own, pk)).status_code == 404


def test_a_removed_member_loses_access_at_once(client_of, organization, owner, viewer):
    client, secret = client_of(viewer), issue_token(user=viewer, name="Nightly")
    client_of(owner).post(member_url("member-remove", organization, viewer))
    assert client.get(organization.get_absolute_url()).status_code == 404
    assert authenticate_token(secret) is None


def test_a_consultants_token_opens_only_what_remains(
    client_of, organization, owner, stranger, facility
):
    stranger.memberships.create(organization=organization, role="viewer")
    secret = issue_token(user=stranger, name="Nightly")
    assert list(Facility.objects.of(authenticate_token(secret).user)) == [facility]
    client_of(owner).post(member_url("member-remove", organization, stranger))
    assert not Facility.objects.of(authenticate_token(secret).user)


def test_deactivating_ends_sessions_tokens_and_invitations(client, client_of, organization, owner):
    session, secret = client_of(owner), issue_token(user=owner, name="Nightly")
    link = invite(session, organization, "admin")
    call_command("deactivate", "owner")
    assert session.get(reverse("profile")).url.startswith("/login/")
    assert client.get(link).status_code == 404
    sign_in(client, "owner")
    assert get_user(client).is_anonymous

    call_command("deactivate", "owner", "--undo")
    sign_in(client, "owner")
    assert get_user(client) == owner
    assert authenticate_token(secret) is None


def test_the_operator_names_an_admin_for_a_team_left_without_one(cast, stranger, capsys):
    team, admin, member = cast
    call_command("deactivate", admin.username)
    assert f"{team} has no active admin" in capsys.readouterr().err
    with pytest.raises(CommandError, match="is in no organization or agency named"):
        call_command("makeadmin", "stranger", "--of", team.name)
    call_command("makeadmin", member.username, "--of", team.name)
    assert roles(team)[member.pk] == "admin"
